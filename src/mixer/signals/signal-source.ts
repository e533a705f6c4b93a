import type { Signal } from '../../timeline/arrangement.js';
import type { Needle } from '../needle.js';

/** Makes a lane's `Signal`. */
export interface SignalSource {
  signal: Signal;
  /** Fills the first `count` frames of a silent channel. If `isMoving`, the needle then moves on by that much. */
  render(needle: Needle, isMoving: boolean, output: Float32Array, count: number): void;
}
