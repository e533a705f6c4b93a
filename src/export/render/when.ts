import type { PlayerModel } from '../../core/player-model.js';

/** Settles as `work` does, or rejects as soon as `signal` is aborted. */
export function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(signal.reason);
    if (signal.aborted) giveUp();
    signal.addEventListener('abort', giveUp);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
  });
}

/** Waits for a commit of `model` after which `condition` holds. */
export async function afterCommit(model: PlayerModel, signal: AbortSignal, condition: () => boolean = () => true): Promise<void> {
  let stop: (() => void) | undefined;
  model.changed();
  try {
    await unlessAborted(new Promise<void>((resolve) => {
      stop = model.observers.add(() => condition() && resolve());
    }), signal);
  } finally {
    stop?.();
  }
}
