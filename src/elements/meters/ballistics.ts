/** From the top of a meter, which is full scale, to its bottom. */
const RANGE_DB = 60;
const FALL_DB_PER_SECOND = 24;
const HOLD_MS = 1500;
const CLIP_HOLD_MS = 5000;

/** How one side of a meter moves: up at once, down slowly, with a mark that stays at the highest. Heights run from 0 to 1. */
export class Ballistics {
  level: number = 0;
  held: number = 0;
  clipped: boolean = false;
  #atMs = 0;
  #heldAtMs = 0;
  #clippedAtMs = -Infinity;

  hear(peak: number, nowMs: number): void {
    const height = Math.max(0, Math.min(1, 1 + (20 * Math.log10(peak)) / RANGE_DB));
    const fall = (Math.max(0, nowMs - this.#atMs) / 1000) * (FALL_DB_PER_SECOND / RANGE_DB);
    this.#atMs = nowMs;
    this.level = Math.max(height, this.level - fall);
    if (this.level >= this.held || nowMs - this.#heldAtMs > HOLD_MS) [this.held, this.#heldAtMs] = [this.level, nowMs];
    if (peak >= 1) this.#clippedAtMs = nowMs;
    this.clipped = nowMs - this.#clippedAtMs < CLIP_HOLD_MS;
  }

  /** The bar empties. The marks stay, to be read while paused. */
  rest(): void {
    this.level = 0;
  }
}
