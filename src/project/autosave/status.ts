import type { PlayerModel } from '../../core/player-model.js';
import { describeThrown } from '../../errors/player-error.js';

/** `idle` means that nothing has changed yet. `full` and `blocked` last until a save succeeds. */
export type AutosaveState = 'off' | 'restoring' | 'idle' | 'saving' | 'saved' | 'full' | 'blocked';

const statuses = new WeakMap<PlayerModel, AutosaveStatus>();

/** How one player's autosave is doing, and who is told of it. */
export class AutosaveStatus {
  state: AutosaveState = 'off';
  error: Error | null = null;
  /** The `Autosave` object of the player. */
  target: EventTarget | undefined;

  set(state: AutosaveState, error: Error | null = null): void {
    if (state === this.state) return;
    this.state = state;
    this.error = error;
    // Never from inside a commit, where a listener's changes would be missed.
    queueMicrotask(() => {
      for (const type of error ? ['statechange', 'error'] : ['statechange']) this.target?.dispatchEvent(new Event(type));
    });
  }

  fail(cause: unknown): void {
    const isFull = (cause as Error | undefined)?.name === 'QuotaExceededError';
    const message = isFull ? 'The work is not saved, because the browser has no more room for this site.' : `The work is not saved, because the browser's storage cannot be used (${describeThrown(cause)}).`;
    if (this.state !== (isFull ? 'full' : 'blocked')) console.warn(`multitrack-player: ${message}`);
    this.set(isFull ? 'full' : 'blocked', new Error(message, { cause }));
  }
}

export function statusOf(model: PlayerModel): AutosaveStatus {
  const status = statuses.get(model) ?? new AutosaveStatus();
  statuses.set(model, status);
  return status;
}
