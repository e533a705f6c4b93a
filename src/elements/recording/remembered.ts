import { MAX_CORRECTION_SECONDS } from '../../record/recorder-settings.js';

/** The latency is the machine's, so all players of a site share it. */
const KEY = 'multitrack-player:correction';

/** The correction in seconds that was last set in the panel, or 0. */
export function rememberedCorrection(): number {
  try {
    const seconds = Number(localStorage.getItem(KEY));
    return Math.abs(seconds) <= MAX_CORRECTION_SECONDS ? seconds : 0;
  } catch {
    return 0;
  }
}

export function rememberCorrection(seconds: number): void {
  try {
    localStorage.setItem(KEY, String(seconds));
  } catch {
    // Storage is forbidden or full. The correction still holds for this visit.
  }
}
