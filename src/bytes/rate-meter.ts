/** A longer pause is idle time, not a slow link. */
const MAX_PAUSE_MS = 2000;

/** Counts bytes, and the time in which they were coming. */
export class RateMeter {
  byteCount: number = 0;
  #busyMs: number = 0;
  #lastMs: number = -Infinity;

  get bytesPerSecond(): number {
    return this.#busyMs && (1000 * this.byteCount) / this.#busyMs;
  }

  /** Adding 0 marks the start of a wait. */
  add(byteCount: number, nowMs: number = performance.now()): void {
    if (nowMs - this.#lastMs < MAX_PAUSE_MS) this.#busyMs += nowMs - this.#lastMs;
    this.byteCount += byteCount;
    this.#lastMs = nowMs;
  }
}
