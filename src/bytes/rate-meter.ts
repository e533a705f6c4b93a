/** A longer pause is idle time, not a slow link. It is also about how far back the rate looks. */
const WINDOW_MS = 2000;

/** Counts bytes, and how fast they come while they do. */
export class RateMeter {
  byteCount: number = 0;
  #recentBytes: number = 0;
  #recentMs: number = 0;
  #lastMs: number = -Infinity;

  get bytesPerSecond(): number {
    return this.#recentMs && Math.round((1000 * this.#recentBytes) / this.#recentMs);
  }

  /** Adding 0 marks the start of a wait. */
  add(byteCount: number, nowMs: number = performance.now()): void {
    const gapMs = nowMs - this.#lastMs;
    this.byteCount += byteCount;
    this.#lastMs = nowMs;
    if (gapMs > WINDOW_MS) return;
    const kept = Math.exp(-gapMs / WINDOW_MS);
    this.#recentBytes = this.#recentBytes * kept + byteCount;
    this.#recentMs = this.#recentMs * kept + gapMs;
  }
}
