import type { Track } from '../../core/track.js';
import type { VisibleRange } from '../timeline/time-range.js';
import type { TileAddress } from './tile-store.js';

/** A longer view would download and decode too much for a picture. */
const MAX_DETAILED_SECONDS = 300;
const RESOLUTION_STEP = 4;
/** Each tile costs a seek, so even the finest are long. */
const MIN_TILE_FRAMES = 16_384;
const MIN_TILE_POINTS = 1024;
/** Peaks that are computed from what is played have holes. They are looked for in this many places. */
const PROBES = 64;

/** Whether a track's peaks are too coarse for a view that is `pixels` wide, or missing from it. */
export function lacksDetail({ waveform, media, offset, duration }: Track, { startSeconds, lengthSeconds }: VisibleRange, pixels: number): boolean {
  if (lengthSeconds > MAX_DETAILED_SECONDS) return false;
  if (!waveform || waveform.framesPerPoint / waveform.sampleRate > lengthSeconds / pixels) return true;
  const [from, to] = [Math.max(0, startSeconds - offset), Math.min(duration, startSeconds + lengthSeconds - offset)];
  return !media.peaks && to > from && waveform.columns(0, from, (to - from) / PROBES, PROBES).some(Number.isNaN);
}

/** The tiles that cover a stretch of the timeline, with one to four points for each pixel. */
export function tilesFor({ offset, duration, sampleRate }: Track, stream: number, { startSeconds, lengthSeconds }: VisibleRange, secondsPerPixel: number): TileAddress[] {
  let framesPerPoint = 1;
  while (framesPerPoint * RESOLUTION_STEP <= secondsPerPixel * sampleRate) framesPerPoint *= RESOLUTION_STEP;
  const frameCount = Math.max(MIN_TILE_FRAMES, framesPerPoint * MIN_TILE_POINTS);
  const from = Math.max(0, (startSeconds - offset) * sampleRate);
  const to = Math.min(Math.round(duration * sampleRate) - 1, Math.ceil((startSeconds + lengthSeconds - offset) * sampleRate));
  const first = Math.floor(from / frameCount);
  const length = to < Math.floor(from) ? 0 : Math.floor(to / frameCount) - first + 1;
  return Array.from({ length }, (_, index) => ({ stream, sampleRate, framesPerPoint, frameCount, firstFrame: (first + index) * frameCount }));
}
