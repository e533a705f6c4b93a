import type { CoreFeature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import { presentSaver, saverOf } from './autosave/saver.js';
import { originOf } from './origin.js';
import { projectLinkOf } from './project-link.js';

/** Serves `autosave` and `project`. Saved work comes first, and takes the place of the file. */
export function open(model: PlayerModel): CoreFeature {
  const link = projectLinkOf(model);
  let wasIdle = true;
  originOf(model);
  return {
    get busy() {
      return link.isBusy || Boolean(presentSaver(model)?.isHolding);
    },
    get error() {
      return link.error;
    },
    prepare() {
      // Only `load()` makes a player idle that has failed.
      if (link.error && !wasIdle && model.transport.phase === 'idle') link.forget();
      const saver = saverOf(model);
      saver?.resume();
      if (!saver?.isHolding) link.sync();
    },
    update() {
      wasIdle = model.transport.phase === 'idle';
      presentSaver(model)?.noteChanges();
    },
    close() {
      saverOf(model)?.suspend();
      if (link.isBusy || link.error) link.forget();
    },
  };
}
