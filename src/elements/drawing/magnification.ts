import type { Track } from '../../core/track.js';

/** Beyond 12 dB, quiet audio would pass for loud. */
const MAX_MAGNIFICATION = 4;

/**
 * One factor for all tracks, at which the loudest about fills its lane. Stems are mixed far below full scale,
 * and a factor each would hide which is louder.
 */
export function magnificationFor(tracks: readonly Track[], loudestElsewhere: number = 0): number {
  let loudest = Math.max(1 / MAX_MAGNIFICATION, loudestElsewhere);
  for (const { waveform } of tracks) {
    const [low, high] = waveform?.columns(undefined, 0, waveform.duration, 1) ?? [];
    loudest = Math.max(loudest, -low || 0, high || 0);
  }
  // In steps, so that the picture seldom changes while peaks are being computed.
  return Math.max(1, Math.floor(4 / loudest) / 4);
}
