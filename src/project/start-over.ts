import type { PlayerModel } from '../core/player-model.js';
import { presentSaver } from './autosave/saver.js';
import { returnToOrigin } from './origin.js';
import { projectLinkOf } from './project-link.js';

/** Goes back to what the page set up, with its `project` file, and discards the saved work. */
export async function startOver(model: PlayerModel): Promise<void> {
  model.transport.pause();
  model.seek(0);
  returnToOrigin(model);
  projectLinkOf(model).forget();
  await presentSaver(model)?.discard();
}
