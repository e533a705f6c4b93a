import type { Range } from './ranges.js';

/** What plays after what. The mixer, the read-ahead and `currentTime` all ask this, so they cannot disagree. */
export interface Route {
  /** The frame at which playback ends. */
  readonly end: number;
  /** Playback that reaches this range's end goes on at its start. It is never empty. */
  readonly loop?: Range;
}

/** How many frames play on from `frame` before a jump or the end; 0 at the end. */
export function runLength({ end, loop }: Route, frame: number): number {
  return Math.max(0, (loop && frame < loop.to ? loop.to : end) - frame);
}

/** Where playback is `count` frames after `frame`. */
export function advance({ end, loop }: Route, frame: number, count: number): number {
  if (!loop || frame >= loop.to) return Math.max(frame, Math.min(end, frame + count));
  const beyond = frame + count - loop.to;
  return beyond < 0 ? frame + count : loop.from + (beyond % (loop.to - loop.from));
}
