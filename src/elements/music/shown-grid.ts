// Pages without a tempo load this too, so it imports no code.
import type { TempoMap } from '../../music/tempo-map.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';

const MIN_STEP_PIXELS = 14;
const STEPS = ['16n', '8n', 'beat', '1m', '2m', '4m', '8m', '16m'];

/** The player's tempo map, while it shows its times in bars. */
export function shownTempoOf(host: MultitrackPlayer): TempoMap | undefined {
  return host.timeFormat === 'bars' ? host.core.music?.map : undefined;
}

/** The finest grid whose lines a pointer can tell apart. */
export function gridStepOf(tempo: TempoMap, atSeconds: number, secondsPerPixel: number): string {
  return STEPS.find((step) => tempo.lengthOf(step, atSeconds) >= MIN_STEP_PIXELS * secondsPerPixel) ?? '32m';
}
