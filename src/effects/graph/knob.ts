import { glideStartOf } from '../../core/graph/smooth-param.js';
import type { EffectControl, NumberParam } from '../effect-definition.js';

const GLIDE_TIME_CONSTANT_SECONDS = 0.008;
const RAMP_STEP_SECONDS = 0.01;
const MAX_RAMP_STEPS = 1000;

/** One parameter of an effect, which glides or ramps to each new value. */
export class Knob {
  readonly param: AudioParam;
  readonly convert: (value: number) => number;
  readonly #context: BaseAudioContext;
  readonly #isLog: boolean;
  #ramp: { from: number; to: number; start: number; seconds: number };

  constructor(context: BaseAudioContext, control: EffectControl, { scale }: NumberParam, value: number) {
    [this.param, this.convert] = 'convert' in control ? [control.param, control.convert] : [control, (same) => same];
    this.#context = context;
    this.#isLog = scale === 'log';
    this.#ramp = { from: value, to: value, start: 0, seconds: 0 };
    this.param.value = this.convert(value);
  }

  get value(): number {
    return this.#ramp.to;
  }

  set(value: number, glide: boolean, seconds: number = 0): void {
    if (value === this.value) return;
    const start = glideStartOf(this.#context);
    this.#ramp = { from: this.#valueAt(start), to: value, start, seconds: glide ? seconds : 0 };
    if (!glide) {
      this.param.cancelScheduledValues(0).setValueAtTime(this.convert(value), this.#context.currentTime);
      return;
    }
    // A ramp of the browser's jumps when it is cancelled, and a run of approaches does not.
    this.param.cancelScheduledValues(start);
    const steps = Math.max(1, Math.min(MAX_RAMP_STEPS, Math.round(seconds / RAMP_STEP_SECONDS)));
    for (let step = 0; step < steps; step++) {
      const target = step === steps - 1 ? value : this.#valueAt(start + ((step + 1) * seconds) / steps);
      this.param.setTargetAtTime(this.convert(target), start + (step * seconds) / steps, Math.max(GLIDE_TIME_CONSTANT_SECONDS, seconds / steps / 2));
    }
  }

  #valueAt(time: number): number {
    const { from, to, start, seconds } = this.#ramp;
    const share = seconds ? Math.max(0, Math.min(1, (time - start) / seconds)) : 1;
    return this.#isLog ? from * (to / from) ** share : from + (to - from) * share;
  }
}
