import { setTimeout as sleep } from 'node:timers/promises';

/** Timers wake late; the link may make up for this much of it. */
const CATCH_UP_MS = 4;

/** One network link, which all replies share. */
export class Link {
  #freeAtMs = 0;

  constructor({ megabitsPerSecond = 20, latencyMs = 40 } = {}) {
    this.bytesPerMs = (megabitsPerSecond * 1000) / 8;
    this.latencyMs = latencyMs;
  }

  roundTrip() {
    return sleep(this.latencyMs);
  }

  /** Resolves when `byteCount` bytes, queued behind all others, have crossed. */
  async carry(byteCount) {
    const nowMs = performance.now();
    this.#freeAtMs = Math.max(this.#freeAtMs, nowMs - CATCH_UP_MS) + byteCount / this.bytesPerMs;
    if (this.#freeAtMs - nowMs >= 1) await sleep(this.#freeAtMs - nowMs);
  }
}
