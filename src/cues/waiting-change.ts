import type { PlayerModel } from '../core/player-model.js';

/** A change that waits for a beat or a bar. */
export interface WaitingChange {
  /** Resolves to `true` once it is made, or to `false` if it was cancelled. */
  readonly done: Promise<boolean>;
  /** Drops it, if it has not been made yet. */
  cancel(): void;
}

/**
 * @internal `wait` starts the waiting and gives what stops it; it calls `finish` later, never at once.
 * A player that is paused has no next beat, so `makeNow` is called then.
 */
export function waitingChange({ player }: PlayerModel, makeNow: () => void, wait: (finish: (isMade: boolean) => void) => () => void): WaitingChange {
  if (player.paused) {
    makeNow();
    return { done: Promise.resolve(true), cancel: () => undefined };
  }
  const listening = new AbortController();
  let resolve: (isMade: boolean) => void;
  const done = new Promise<boolean>((settle) => { resolve = settle; });
  const finish = (isMade: boolean): void => {
    if (listening.signal.aborted) return;
    listening.abort();
    stop();
    resolve(isMade);
  };
  const stop = wait(finish);
  player.addEventListener('pause', () => {
    finish(true);
    makeNow();
  }, { signal: listening.signal });
  return { done, cancel: () => finish(false) };
}
