import type { VisibleRange } from '../timeline/time-range.js';
import type { Source } from './source.js';
import type { TileAddress } from './tile-store.js';

const RESOLUTION_STEP = 4;
/** Each tile costs a seek, so even the finest are long. */
const MIN_TILE_FRAMES = 16_384;
const MIN_TILE_POINTS = 1024;
/** Peaks that are computed from what is played have holes. They are looked for in this many places. */
const PROBES = 64;

/** Whether a source's peaks are too coarse for a view of it that is `pixels` wide, or missing from it. */
export function lacksDetail({ waveform, hasPeaksFile, duration }: Source, { startSeconds, lengthSeconds }: VisibleRange, pixels: number): boolean {
  if (!waveform || waveform.framesPerPoint / waveform.sampleRate > lengthSeconds / pixels) return true;
  const [from, to] = [Math.max(0, startSeconds), Math.min(duration, startSeconds + lengthSeconds)];
  return !hasPeaksFile && to > from && waveform.columns(0, from, (to - from) / PROBES, PROBES).some(Number.isNaN);
}

/** The tiles that cover a stretch of a source, with one to four points for each pixel. */
export function tilesFor({ duration, sampleRate }: Source, stream: number, { startSeconds, lengthSeconds }: VisibleRange, secondsPerPixel: number): TileAddress[] {
  let framesPerPoint = 1;
  while (framesPerPoint * RESOLUTION_STEP <= secondsPerPixel * sampleRate) framesPerPoint *= RESOLUTION_STEP;
  const frameCount = Math.max(MIN_TILE_FRAMES, framesPerPoint * MIN_TILE_POINTS);
  const from = Math.max(0, startSeconds * sampleRate);
  const to = Math.min(Math.round(duration * sampleRate) - 1, Math.ceil((startSeconds + lengthSeconds) * sampleRate));
  const first = Math.floor(from / frameCount);
  const length = to < Math.floor(from) ? 0 : Math.floor(to / frameCount) - first + 1;
  return Array.from({ length }, (_, index) => ({ stream, sampleRate, framesPerPoint, frameCount, firstFrame: (first + index) * frameCount }));
}
