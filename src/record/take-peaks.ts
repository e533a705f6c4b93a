import type { Placement } from './passes.js';

const PEAK_FRAMES = 512;
const FULL_SCALE = 32_767;
/** A column of a long take looks at no more peaks than this, so that drawing does not slow as the take grows. */
const MAX_PEAKS_PER_COLUMN = 64;

/** The outline of a take while it is recorded: 1.4 MB for an hour. */
export class TakePeaks {
  #pairs: Int16Array = new Int16Array(4096);

  add(frame: number, sample: number): void {
    const at = 2 * Math.floor(frame / PEAK_FRAMES);
    if (at >= this.#pairs.length) {
      const before = this.#pairs;
      (this.#pairs = new Int16Array(2 * at)).set(before);
    }
    const height = Math.max(-1, Math.min(1, sample)) * FULL_SCALE;
    if (height < this.#pairs[at]) this.#pairs[at] = height;
    else if (height > this.#pairs[at + 1]) this.#pairs[at + 1] = height;
  }

  /** A minimum and a maximum for each column of the timeline; `NaN` where the take does not lie. */
  columns(placements: readonly Placement[], startFrame: number, framesPerColumn: number, count: number): Float32Array {
    const columns = new Float32Array(2 * count).fill(NaN);
    const step = Math.ceil(framesPerColumn / PEAK_FRAMES / MAX_PEAKS_PER_COLUMN);
    for (const { from, to, cueIn } of placements) {
      const peakAt = (column: number): number => (Math.max(from, Math.min(to, startFrame + column * framesPerColumn)) - from + cueIn) / PEAK_FRAMES;
      for (let column = Math.max(0, Math.floor((from - startFrame) / framesPerColumn)); column < Math.min(count, (to - startFrame) / framesPerColumn); column++) {
        let [low, high] = [0, 0];
        for (let peak = Math.floor(peakAt(column)), end = peakAt(column + 1); peak < end; peak += step) {
          low = Math.min(low, this.#pairs[2 * peak]);
          high = Math.max(high, this.#pairs[2 * peak + 1]);
        }
        columns.set([low / FULL_SCALE, high / FULL_SCALE], 2 * column);
      }
    }
    return columns;
  }
}
