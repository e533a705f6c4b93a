/** Within 1 % of the target after about 20 ms. */
const TIME_CONSTANT_SECONDS = 0.004;

/** The context time before which no glide starts. It is 0 except during `changeAt`. */
export const glides = { notBefore: 0 };

/** Firefox's audio thread is past `currentTime`, and jumps to where a glide from then would be by now, with a click. */
export const glideStartOf = ({ currentTime }: BaseAudioContext): number => Math.max(glides.notBefore, currentTime + (navigator.userAgent.includes('Firefox') ? 0.05 : 0));

/** An `AudioParam` that glides to each new value. */
export class SmoothParam {
  readonly #param: AudioParam;
  readonly #context: BaseAudioContext;
  #target: number | undefined;

  constructor(param: AudioParam, context: BaseAudioContext) {
    this.#param = param;
    this.#context = context;
  }

  /** Without `glide` it jumps, so that a change made in silence is complete when sound starts. */
  set(value: number, glide: boolean): void {
    if (value === this.#target) return;
    const [now, start] = [this.#context.currentTime, glideStartOf(this.#context)];
    // The audio thread is already past `now`. That would cut the start off a ramp, but not off an approach to a target.
    if (glide && this.#target !== undefined) this.#param.cancelScheduledValues(start).setTargetAtTime(value, start, TIME_CONSTANT_SECONDS);
    else this.#param.cancelScheduledValues(0).setValueAtTime(value, now);
    this.#target = value;
  }
}
