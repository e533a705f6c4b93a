import type { Player } from '../../core/player.js';

const USUAL_SAMPLE_RATE = 48_000;

/** The rate in which a timeline counts samples: the highest of its tracks'. */
export function frameRateOf({ tracks }: Player): number {
  return Math.max(0, ...tracks.map(({ sampleRate, waveform }) => sampleRate || (waveform?.sampleRate ?? 0))) || USUAL_SAMPLE_RATE;
}
