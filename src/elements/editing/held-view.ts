import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { clamp } from '../timeline/time-range.js';
import { seekSliderOf } from './lanes.js';

/** A pointer this near to an edge of a zoomed timeline scrolls it, and faster the further out it is. */
const EDGE_PIXELS = 28;
const MOST_PAGES_PER_SECOND = 1.5;
/** A frame that comes later must not throw the view far away. */
const LONGEST_FRAME_MS = 100;

/** Keeps a timeline's scale while a drag changes its duration, and scrolls it when the drag reaches an edge. */
export class HeldView {
  /** Where the pointer is. */
  clientX: number;
  readonly #host: MultitrackPlayer;
  readonly #isZoomed: boolean;
  readonly #scrolled: () => void;
  readonly #pressX: number;
  #frame: number = 0;
  #lastMs: number | undefined;

  constructor(host: MultitrackPlayer, pressX: number, scrolled: () => void) {
    this.#host = host;
    this.#scrolled = scrolled;
    this.clientX = this.#pressX = pressX;
    this.#isZoomed = host.zoom > 1;
    host.heldRange = host.visibleRange;
    if (this.#isZoomed) this.#frame = requestAnimationFrame(this.#scroll);
  }

  /** A zoomed timeline stays as it is, and a whole one is fitted to its new duration. */
  release(): void {
    const host = this.#host;
    cancelAnimationFrame(this.#frame);
    // The duration is known after the commit that is now due.
    queueMicrotask(() => {
      const { startSeconds, lengthSeconds } = host.visibleRange;
      host.heldRange = undefined;
      if (this.#isZoomed && host.core.duration > 0) {
        if (Math.abs(host.visibleRange.lengthSeconds / lengthSeconds - 1) > 1e-9) host.zoom = Math.max(1, host.core.duration / lengthSeconds);
        host.visibleStart = startSeconds;
      }
      host.requestUpdate();
    });
  }

  readonly #scroll = (nowMs: number): void => {
    const host = this.#host;
    const elapsedMs = Math.min(LONGEST_FRAME_MS, nowMs - (this.#lastMs ?? nowMs));
    this.#lastMs = nowMs;
    this.#frame = requestAnimationFrame(this.#scroll);
    const { left, right } = seekSliderOf(host).getBoundingClientRect();
    // A drag that begins near an edge scrolls only if it goes further out.
    const depthPixels = this.clientX - clamp(this.clientX, Math.min(this.#pressX, left + EDGE_PIXELS), Math.max(this.#pressX, right - EDGE_PIXELS));
    const { startSeconds, lengthSeconds } = host.visibleRange;
    const pages = clamp(depthPixels / (2 * EDGE_PIXELS), -1, 1) * MOST_PAGES_PER_SECOND * (elapsedMs / 1000);
    const start = clamp(startSeconds + pages * lengthSeconds, 0, Math.max(startSeconds, (host.core.duration || 0) - lengthSeconds / 2));
    if (start === startSeconds) return;
    host.heldRange = { startSeconds: start, lengthSeconds };
    host.visibleStart = start;
    this.#scrolled();
  };
}
