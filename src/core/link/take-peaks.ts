import type { ComputedPeaks } from '../../engine/protocol.js';
import { Waveform } from '../../peaks/waveform.js';
import type { TrackMedia } from '../track.js';

/** The outline of audio that is no longer at hand is let go once it has so many points. */
const MAX_STALE_POINTS = 16_384;

/** Adds to a track's computed outline, which stays as short as the window of an endless stream. */
export function takePeaks(media: TrackMedia, { channels, sampleRate, framesPerPoint, run }: ComputedPeaks): void {
  const old = media.computedPeaks;
  const firstPoint = Math.floor(((media.info?.start ?? 0) * sampleRate) / framesPerPoint);
  const waveform = old && firstPoint - old.firstPoint < MAX_STALE_POINTS ? old : new Waveform(channels, sampleRate, framesPerPoint, firstPoint);
  if (old && old !== waveform) waveform.merge(old);
  (media.computedPeaks = waveform).merge(run);
}
