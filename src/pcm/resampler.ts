import { windowedSinc } from './windowed-sinc.js';

/** With so many, the filter is flat to 90 % of the lower Nyquist frequency. */
const TAPS = 64;
const CUTOFF = 0.985;
/** Unusual pairs of rates have more phases than this; the nearest then stands in, at least 70 dB down. */
const MAX_PHASES = 4096;
const MAX_CACHED_FILTER_BYTES = 4 * 2 ** 20;

interface Filter {
  readonly taps: number;
  readonly phases: number;
  /** `taps` weights for each phase, and once more for the phase that rounds up to a whole sample. */
  readonly weights: Float32Array;
}

const filters = new Map<string, Filter>();

function greatestCommonDivisor(a: number, b: number): number {
  return b ? greatestCommonDivisor(b, a % b) : a;
}

function designFilter(inputStep: number, outputStep: number): Filter {
  const scale = Math.min(1, outputStep / inputStep);
  const taps = 4 * Math.ceil(TAPS / scale / 4);
  const phases = Math.min(outputStep, Math.ceil(MAX_PHASES * scale));
  const weights = new Float32Array((phases + 1) * taps);
  for (let phase = 0; phase <= phases; phase++) {
    const row = weights.subarray(phase * taps, (phase + 1) * taps);
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) sum += row[tap] = windowedSinc(tap - (taps / 2 - 1) - phase / phases, taps, scale * CUTOFF);
    for (let tap = 0; tap < taps; tap++) row[tap] /= sum;
  }
  return { taps, phases, weights };
}

function filterFor(inputStep: number, outputStep: number): Filter {
  const key = `${inputStep}/${outputStep}`;
  const filter = filters.get(key) ?? designFilter(inputStep, outputStep);
  if ([...filters.values()].reduce((bytes, { weights }) => bytes + weights.byteLength, 0) > MAX_CACHED_FILTER_BYTES) filters.clear();
  filters.set(key, filter);
  return filter;
}

/**
 * Changes the rate of mono or stereo PCM with no delay. An output sample depends only on its own position and the input
 * around it, so the result is the same wherever reading starts and however it is cut into pieces.
 */
export class Resampler {
  readonly #inputStep: number;
  readonly #outputStep: number;
  readonly #filter: Filter | undefined;

  constructor(inputRate: number, outputRate: number) {
    const divisor = greatestCommonDivisor(Math.round(inputRate), Math.round(outputRate));
    this.#inputStep = Math.round(inputRate) / divisor;
    this.#outputStep = Math.round(outputRate) / divisor;
    this.#filter = this.#inputStep === this.#outputStep ? undefined : filterFor(this.#inputStep, this.#outputStep);
  }

  /** The first input frame that `outputFrame` depends on. It is negative near the start, where the input is silence. */
  firstInputFor(outputFrame: number): number {
    return Math.floor((outputFrame * this.#inputStep) / this.#outputStep) - (this.#filter ? this.#filter.taps / 2 - 1 : 0);
  }

  /** The end of the input that the output before `outputEnd` depends on. */
  inputEndFor(outputEnd: number): number {
    return this.firstInputFor(outputEnd - 1) + (this.#filter?.taps ?? 1);
  }

  /** The end of the output that can be made from the input before `inputEnd`. */
  outputEndFor(inputEnd: number): number {
    return Math.max(0, Math.floor(((inputEnd - (this.#filter?.taps ?? 0) / 2) * this.#outputStep) / this.#inputStep));
  }

  /** Fills `outputs` with the frames from `outputFrame` on. `inputs` start at `inputFrame`, and hold all that is needed. */
  process(inputs: readonly Float32Array[], inputFrame: number, outputs: readonly Float32Array[], outputFrame: number): void {
    let read = this.firstInputFor(outputFrame) - inputFrame;
    if (!this.#filter) return outputs.forEach((output, channel) => output.set(inputs[channel].subarray(read, read + output.length)));
    const { taps, phases, weights } = this.#filter;
    const [inputStep, outputStep] = [this.#inputStep, this.#outputStep];
    // Two channels in one pass share the loading of weights, which is a third of the work.
    const [inLeft, inRight = inLeft] = inputs;
    const [outLeft, outRight = outLeft] = outputs;
    let remainder = (outputFrame * inputStep) % outputStep;
    read |= 0;
    for (let i = 0; i < outLeft.length; i++) {
      let weight = (Math.round((remainder * phases) / outputStep) * taps) | 0;
      let left = 0;
      let right = 0;
      for (let at = read, end = (read + taps) | 0; at < end; at = (at + 4) | 0, weight = (weight + 4) | 0) {
        const a = weights[weight];
        const b = weights[weight + 1];
        const c = weights[weight + 2];
        const d = weights[weight + 3];
        left += a * inLeft[at] + b * inLeft[at + 1] + (c * inLeft[at + 2] + d * inLeft[at + 3]);
        right += a * inRight[at] + b * inRight[at + 1] + (c * inRight[at + 2] + d * inRight[at + 3]);
      }
      outLeft[i] = left;
      outRight[i] = right;
      for (remainder += inputStep; remainder >= outputStep; remainder -= outputStep) read++;
    }
  }
}
