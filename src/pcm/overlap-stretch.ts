// Changes the length of audio at the same pitch, by overlapping grains that are each shifted to fit the one before.
// It works in segments that do not depend on each other, so a sample depends only on its position and a seek changes none.

const HOP_SECONDS = 0.021;
const GRAINS_PER_SEGMENT = 32;
/** The first search looks at every so many frames. */
const COARSE_STEP = 4;
/** Of two fits that are about as good, the nearer one wins, which keeps the timing and what must be mended small. */
const DISTANCE_PENALTY = 0.05;

export class OverlapStretch {
  /** Output frames in a segment. */
  readonly segmentFrames: number;
  /** The input frames that one segment needs. */
  readonly spanFrames: number;
  readonly #stretch: number;
  readonly #hop: number;
  readonly #rise: Float32Array;

  constructor(stretch: number, sampleRate: number) {
    this.#stretch = stretch;
    this.#hop = 2 * COARSE_STEP * Math.ceil((HOP_SECONDS * sampleRate) / (2 * COARSE_STEP));
    this.#rise = Float32Array.from({ length: this.#hop }, (_, i) => (1 - Math.cos((Math.PI * (i + 0.5)) / this.#hop)) / 2);
    this.segmentFrames = GRAINS_PER_SEGMENT * this.#hop;
    this.spanFrames = Math.ceil(this.segmentFrames / stretch) + 6 * this.#hop;
  }

  /** The input frame at which a segment's span starts, which may be negative. */
  spanStart(segment: number): number {
    return this.#centreOf(segment * GRAINS_PER_SEGMENT) - 3 * this.#hop;
  }

  render(segment: number, span: readonly Float32Array[]): Float32Array[] {
    const hop = this.#hop;
    const centres = this.#fitGrains(segment, span[0].map((_, i) => span.reduce((sum, samples) => sum + samples[i], 0)));
    return span.map((samples) => {
      const output = new Float32Array(this.segmentFrames);
      for (let grain = 0; grain < GRAINS_PER_SEGMENT; grain++) {
        const [leaving, coming] = [centres[grain], centres[grain + 1] - hop];
        for (let i = 0; i < hop; i++) output[grain * hop + i] = samples[leaving + i] + (samples[coming + i] - samples[leaving + i]) * this.#rise[i];
      }
      return output;
    });
  }

  #centreOf(grain: number): number {
    return Math.round((grain * this.#hop) / this.#stretch);
  }

  /** The centres of a segment's grains within its span, and that of the next segment's first. */
  #fitGrains(segment: number, mono: Float32Array): number[] {
    const ideal = Array.from({ length: GRAINS_PER_SEGMENT + 1 }, (_, grain) => this.#centreOf(segment * GRAINS_PER_SEGMENT + grain) - this.spanStart(segment));
    const centres = [ideal[0]];
    for (const centre of ideal.slice(1)) {
      const leaving = centres[centres.length - 1];
      const coarse = this.#bestFit(mono, leaving, centre, centre, this.#hop / 2, COARSE_STEP);
      centres.push(this.#bestFit(mono, leaving, centre, coarse, COARSE_STEP, 1));
    }
    // The next segment starts unshifted. Spread over all grains, the way back to that is too small to hear.
    const drift = centres[GRAINS_PER_SEGMENT] - ideal[GRAINS_PER_SEGMENT];
    return centres.map((centre, grain) => centre - Math.round((drift * grain) / GRAINS_PER_SEGMENT));
  }

  /** The centre within `reach` of `around` whose grain rises most like the one at `leaving` falls. */
  #bestFit(mono: Float32Array, leaving: number, ideal: number, around: number, reach: number, step: number): number {
    const hop = this.#hop;
    let [best, bestScore] = [ideal, 0];
    for (let centre = around - reach; centre <= around + reach; centre += step) {
      let [product, energy] = [0, 1e-12];
      for (let i = 0; i < hop; i += step) {
        const sample = mono[centre - hop + i];
        product += sample * mono[leaving + i];
        energy += sample * sample;
      }
      const score = (product / Math.sqrt(energy)) * (1 - (DISTANCE_PENALTY * Math.abs(centre - ideal)) / hop);
      if (score > bestScore) [best, bestScore] = [centre, score];
    }
    return best;
  }
}
