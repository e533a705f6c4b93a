import { modelOf, type AnyPlayer } from '../../core/model-of.js';
import type { PlayerModel } from '../../core/player-model.js';
import { saverOf, type Saver } from './saver.js';
import { statusOf, type AutosaveState } from './status.js';

/**
 * Tells how a player's `autosave` is doing. A player has one, which the constructor gives each time.
 *
 * @fires {Event} statechange - `state` has changed.
 * @fires {Event} error - The work cannot be saved, and `error` says why.
 */
export class Autosave extends EventTarget {
  readonly #model: PlayerModel;

  constructor(player: AnyPlayer) {
    super();
    this.#model = modelOf(player, 'Autosave');
    return (statusOf(this.#model).target ??= this) as Autosave;
  }

  /** Whether the work is being restored, is saved, or cannot be saved. */
  get state(): AutosaveState {
    const { state } = statusOf(this.#model);
    return !this.#model.settings.autosave ? 'off' : state === 'off' ? 'restoring' : state;
  }

  /** Why the work is not saved while `state` is `full` or `blocked`, and otherwise `null`. */
  get error(): Error | null { return statusOf(this.#model).error; }

  /** Resolves once the player has looked for saved work, with whether it has restored any. */
  get ready(): Promise<boolean> { return saverOf(this.#model)?.ready ?? Promise.resolve(false); }

  /** Saves at once, and rejects with `error` if not all could be stored. */
  async save(): Promise<void> { await this.#saver().saveNow(); }

  /** Deletes the saved work and its files. The player stays as it is, and its next change is saved again. */
  async discard(): Promise<void> { await this.#saver().discard(); }

  #saver(): Saver {
    const saver = saverOf(this.#model);
    if (!saver) throw new DOMException('The player does not autosave. Set its autosave first.', 'InvalidStateError');
    return saver;
  }
}
