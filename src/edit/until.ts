import type { PlayerModel } from '../core/player-model.js';

/** Resolves after the first commit from now on that leaves `holds` true. */
export function until(model: PlayerModel, holds: () => unknown): Promise<void> {
  return new Promise((resolve) => {
    const stop = model.observers.add(() => {
      if (!holds()) return;
      stop();
      resolve();
    });
    model.changed();
  });
}
