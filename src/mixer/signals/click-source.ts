import type { ClickSound, Signal } from '../../timeline/arrangement.js';
import type { Needle } from '../needle.js';
import type { SignalSource } from './signal-source.js';

const CLICK_SECONDS = 0.04;
/** Keeps the border between two quanta off whole frames, where rounding would give a click to both or to neither. */
const BORDER_FRAMES = 1e-6;

/** Sounds clicks on their frame, each at its own pitch and length whatever the needle's pace. */
export class ClickSource implements SignalSource {
  signal: Signal & { kind: 'clicks' };
  readonly #sampleRate: number;
  /** `age` is below 0 for one that is still to come. */
  #clicks: (ClickSound & { age: number })[] = [];

  constructor(signal: Signal & { kind: 'clicks' }, sampleRate: number) {
    this.signal = signal;
    this.#sampleRate = sampleRate;
  }

  sound({ hertz, gain }: ClickSound, inFrames: number): void {
    this.#clicks.push({ hertz, gain, age: -inFrames });
  }

  /** Those that have begun ring out. */
  cancel(): void {
    this.#clicks = this.#clicks.filter(({ age }) => age > 0);
  }

  render(needle: Needle, isMoving: boolean, output: Float32Array, count: number): void {
    if (isMoving) this.#findClicks(needle, count);
    const length = CLICK_SECONDS * this.#sampleRate;
    for (const click of this.#clicks) {
      // A cosine starts at its peak, so that the click's first sample is its loudest.
      for (let i = Math.max(0, -click.age), age; i < count && (age = click.age + i) < length; i++) {
        output[i] += click.gain * Math.cos((2 * Math.PI * click.hertz * age) / this.#sampleRate) * (1 - age / length) ** 4;
      }
      click.age += count;
    }
    if (this.#clicks.some(({ age }) => age >= length)) this.#clicks = this.#clicks.filter(({ age }) => age < length);
  }

  #findClicks(needle: Needle, count: number): void {
    const { fraction, pace: { speed }, route: { direction } } = needle;
    const reach = fraction + count * speed;
    for (const { from, to, due, gainStep } of needle.stretches(0, Math.ceil(reach), false)) {
      // This is only what a crossfade brings in ahead of a jump.
      if (gainStep > 0) continue;
      for (const run of this.signal.runs) {
        for (let index = Math.max(0, Math.floor((from - run.start) / run.step) || 0), frame; index < run.count && (frame = Math.round(run.start + index * run.step)) <= to; index++) {
          const within = direction > 0 ? frame - from : to - frame;
          const ahead = due + within;
          if (within >= 0 && within < to - from && ahead >= fraction - BORDER_FRAMES && ahead < reach - BORDER_FRAMES) this.sound(run, Math.round((ahead - fraction) / speed));
        }
      }
    }
  }
}
