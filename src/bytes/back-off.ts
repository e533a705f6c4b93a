import { PlayerError } from '../errors/player-error.js';
import type { Setback } from './request-errors.js';
import type { Timing } from './timing.js';

/** Paces the retries of an open file: the longer its trouble has lasted, the longer the wait. */
export class BackOff {
  readonly #timing: Timing;
  readonly #onReady: () => void;
  #troubleSinceMs: number | undefined;
  /** Until when the server asked to be left alone. */
  #quietUntilMs = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(timing: Timing, onReady: () => void) {
    this.#timing = timing;
    this.#onReady = onReady;
  }

  get isWaiting(): boolean {
    return this.#timer !== undefined;
  }

  /** Starts a wait. False means that the trouble has lasted too long to go on. */
  waitAfter({ retryAfterMs }: Setback): boolean {
    const { firstBackOffMs, maxBackOffMs, outageMs } = this.#timing;
    const now = performance.now();
    const troubleMs = now - (this.#troubleSinceMs ??= now);
    if (troubleMs > outageMs) return false;
    this.#quietUntilMs = Math.max(this.#quietUntilMs, now + Math.min(retryAfterMs, outageMs));
    // Jitter keeps the stems of a page, and its listeners, from all coming back at once.
    this.#wait(Math.min(maxBackOffMs, firstBackOffMs + troubleMs / 2) * (1 - Math.random() / 4));
    return true;
  }

  noteProgress(): void {
    this.#troubleSinceMs = undefined;
  }

  /** Ends the wait for a read that cannot afford it, except for what the server itself asked for. */
  hurry(): void {
    this.#wait(0);
  }

  /** For when no read waits any more: the next one starts afresh, and no timer is left. */
  reset(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#troubleSinceMs = undefined;
  }

  #wait(durationMs: number): void {
    clearTimeout(this.#timer);
    const waitMs = Math.max(durationMs, this.#quietUntilMs - performance.now());
    this.#timer = waitMs <= 0 ? undefined : setTimeout(() => {
      this.#timer = undefined;
      this.#onReady();
    }, waitMs);
  }
}

/** A server that has served the file and now keeps failing is a network fault, whatever status it gives. */
export function outageError({ message }: Setback): PlayerError {
  return new PlayerError('network', message);
}
