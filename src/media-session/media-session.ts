import type { Feature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import { SessionTenure } from './session-tenure.js';

/** The players that have sounded and still have audio, in the order in which they last started. */
const claimants = new Set<PlayerModel>();
let tenure: SessionTenure | undefined;

function handOver(): void {
  const last = [...claimants].at(-1);
  if (last !== tenure?.model) {
    tenure?.close();
    tenure = last && new SessionTenure(last);
  }
  tenure?.update();
}

/** Gives the system's media controls to the player that started last. */
export function open(model: PlayerModel): Feature {
  if (!navigator.mediaSession) return {};
  let hasStarted = false;
  return {
    update() {
      const { transport: { paused, sounding, phase }, settings: { muted } } = model;
      // A player that starts muted is background, and leaves the keys where they are until it is heard.
      const starts = !hasStarted && sounding && !muted;
      hasStarted = starts || (hasStarted && !paused);
      if (starts || phase === 'idle' || phase === 'failed') claimants.delete(model);
      if (starts) claimants.add(model);
      handOver();
    },
    close() {
      claimants.delete(model);
      handOver();
    },
  };
}
