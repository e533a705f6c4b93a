import type { Signal } from '../../timeline/arrangement.js';
import { advance } from '../../timeline/route.js';
import type { Needle } from '../needle.js';
import type { SignalSource } from './signal-source.js';

/** A jump of the level, at a seek, a loop or an edit, is spread over so many frames. */
const GLIDE_FRAMES = 256;

type Curve = Signal & { kind: 'curve' };

/** The level of a curve at a timeline frame. Before the first point and after the last, it holds. */
export function levelAt({ frames, values }: Pick<Curve, 'frames' | 'values'>, frame: number): number {
  let low = 0;
  for (let high = frames.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (frames[middle] <= frame) low = middle;
    else high = middle;
  }
  const share = (frame - frames[low]) / (frames[low + 1] - frames[low]);
  return share > 0 ? values[low] + (values[low + 1] - values[low]) * share : values[low] ?? 0;
}

/** Puts out a curve's level at the needle, also while that stands still. */
export class CurveSource implements SignalSource {
  signal: Curve;
  /** The curve and the frame from which the level would go on without a jump. */
  #lastSignal: Curve | undefined;
  #nextFrame: number = 0;
  #residue: number = 0;
  #glideFramesLeft: number = 0;

  constructor(signal: Curve) {
    this.signal = signal;
  }

  render({ route, position, fraction, pace }: Needle, isMoving: boolean, output: Float32Array, count: number): void {
    const speed = isMoving ? pace.speed : 0;
    const mayJump = advance(route, position, Math.floor(fraction + count * speed)).laps !== position.laps;
    for (let i = 0; i < count; i++) {
      const ahead = fraction + i * speed;
      const frame = mayJump ? advance(route, position, Math.floor(ahead)).frame + (ahead % 1) * route.direction : position.frame + ahead * route.direction;
      const level = levelAt(this.signal, frame);
      if (this.#lastSignal && (this.#lastSignal !== this.signal || Math.abs(frame - this.#nextFrame) >= 1)) this.#glideBy(levelAt(this.#lastSignal, this.#nextFrame) - level);
      output[i] = level + (this.#glideFramesLeft && (this.#residue * this.#glideFramesLeft--) / GLIDE_FRAMES);
      this.#lastSignal = this.signal;
      this.#nextFrame = frame + speed * route.direction;
    }
  }

  #glideBy(jump: number): void {
    if (!jump) return;
    this.#residue = jump + (this.#residue * this.#glideFramesLeft) / GLIDE_FRAMES;
    this.#glideFramesLeft = GLIDE_FRAMES;
  }
}
