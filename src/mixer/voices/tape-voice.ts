import { windowedSinc } from '../../pcm/windowed-sinc.js';
import type { Needle } from '../needle.js';
import { MAX_SPEED, MAX_VOICE_FRAMES, type Reel, type Voice, type VoiceKind } from './voice.js';

/** At speeds up to 1. Above, the filter widens as its cutoff falls. */
const HALF_TAPS = 16;
const CUTOFF = 0.92;
const KERNEL_STEPS = 256;
const REACH_FRAMES = HALF_TAPS * MAX_SPEED;

let kernel: Float32Array | undefined;
const weights = new Float32Array(MAX_VOICE_FRAMES * 2 * REACH_FRAMES);
const weighted = { fraction: NaN, speed: NaN, count: 0 };

/** Fills `weights` with `2 * half` for each frame. They are the same for every lane, so only the first pays for them. */
function weigh(fraction: number, speed: number, count: number, half: number): void {
  if (weighted.fraction === fraction && weighted.speed === speed && weighted.count === count) return;
  Object.assign(weighted, { fraction, speed, count });
  kernel ??= Float32Array.from({ length: (HALF_TAPS + 2) * KERNEL_STEPS }, (_, i) => (
    i < HALF_TAPS * KERNEL_STEPS ? windowedSinc(i / KERNEL_STEPS, 2 * HALF_TAPS, CUTOFF) : 0));
  const stepsPerFrame = KERNEL_STEPS / Math.max(1, speed);
  for (let i = 0, row = 0; i < count; i++, row += 2 * half) {
    const phase = (fraction + i * speed) % 1;
    let sum = 0;
    for (let tap = 0; tap < 2 * half; tap++) {
      const place = Math.abs(tap - half + 1 - phase) * stepsPerFrame;
      const below = Math.floor(place);
      sum += weights[row + tap] = kernel[below] + (kernel[below + 1] - kernel[below]) * (place - below);
    }
    for (let tap = 0; tap < 2 * half; tap++) weights[row + tap] /= sum;
  }
}

/** Plays faster or slower as a tape does: the pitch goes with the speed, which may change from one quantum to the next. */
export class TapeVoice implements Voice {
  readonly kind: VoiceKind = 'tape';
  /** The needle is at `REACH_FRAMES`. Before that lies what has been played. */
  readonly #left: Float32Array = new Float32Array(2 * REACH_FRAMES + MAX_VOICE_FRAMES * MAX_SPEED + 1);
  readonly #right: Float32Array = new Float32Array(this.#left.length);
  #aheadFrames: number = 0;

  render(reel: Reel, needle: Needle, left: Float32Array, right: Float32Array, count: number): void {
    const { fraction, pace: { speed } } = needle;
    const [inLeft, inRight] = [this.#left, this.#right];
    const step = needle.stepFor(count);
    const at = REACH_FRAMES + this.#aheadFrames;
    reel(inLeft.fill(0, at), inRight.fill(0, at), at, this.#aheadFrames, step + REACH_FRAMES + 1 - this.#aheadFrames);
    const half = Math.ceil(HALF_TAPS * Math.max(1, speed));
    weigh(fraction, speed, count, half);
    for (let i = 0, weight = 0; i < count; i++) {
      let [sumLeft, sumRight] = [0, 0];
      for (let read = REACH_FRAMES + Math.floor(fraction + i * speed) - half + 1, end = read + 2 * half; read < end; read++, weight++) {
        sumLeft += inLeft[read] * weights[weight];
        sumRight += inRight[read] * weights[weight];
      }
      left[i] = sumLeft;
      right[i] = sumRight;
    }
    inLeft.copyWithin(0, step);
    inRight.copyWithin(0, step);
    this.#aheadFrames = REACH_FRAMES + 1;
  }
}
