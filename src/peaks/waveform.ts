import { datBytes } from './dat-file.js';

/** Full scale of a stored point. */
export const PEAK_SCALE = 32768;
/** Points of one level that a point of the next, coarser level covers. */
const LEVEL_FACTOR = 16;

/** A run of points: for each, a minimum and a maximum per channel. */
export interface PeakRun {
  readonly firstPoint: number;
  readonly points: Int16Array;
}

/** Points in which nothing is known yet. Their minimum lies above their maximum, so merging needs no special case. */
function unknownPoints(valueCount: number): Int16Array {
  const [pair] = new Int32Array(Int16Array.of(PEAK_SCALE - 1, -PEAK_SCALE).buffer);
  return new Int16Array(new Int32Array(valueCount / 2).fill(pair).buffer);
}

/** The outline of a track's audio, from a peaks file or computed while it decodes. */
export class Waveform {
  readonly channels: number;
  readonly sampleRate: number;
  readonly framesPerPoint: number;
  /** @internal Grows whenever more of the outline becomes known. */
  revision: number = 0;
  /** @internal The points before this one have been let go, as those of an endless stream are. */
  readonly firstPoint: number;
  #length: number = 0;
  /** The points, then ever coarser summaries, so that drawing costs the same at any length. */
  readonly #levels: Int16Array[] = [];

  /** @internal */
  constructor(channels: number, sampleRate: number, framesPerPoint: number, firstPoint: number = 0) {
    this.firstPoint = firstPoint;
    this.channels = channels;
    this.sampleRate = sampleRate;
    this.framesPerPoint = framesPerPoint;
  }

  /** Seconds up to the last known point. */
  get duration(): number {
    return ((this.firstPoint + this.#length) * this.framesPerPoint) / this.sampleRate;
  }

  /** @internal */
  get points(): Int16Array {
    return this.#levels[0]?.subarray(0, this.#length * this.channels * 2) ?? new Int16Array();
  }

  /** @internal Widens the outline to hold `run`. Runs may overlap and come in any order. */
  merge({ firstPoint, points }: PeakRun): void {
    firstPoint -= this.firstPoint;
    const stride = this.channels * 2;
    const count = points.length / stride;
    this.#length = Math.max(this.#length, firstPoint + count);
    let source = points;
    let [from, to, sourceStart] = [firstPoint, firstPoint + count, firstPoint];
    for (let level = 0; level < 4; level++) {
      const factor = level ? LEVEL_FACTOR : 1;
      const target = this.#grow(level, Math.ceil(to / factor) * stride);
      for (let point = from; point < to; point++) {
        const read = (point - sourceStart) * stride;
        const write = Math.floor(point / factor) * stride;
        for (let i = 0; i < stride; i += 2) {
          if (source[read + i] < target[write + i]) target[write + i] = source[read + i];
          if (source[read + i + 1] > target[write + i + 1]) target[write + i + 1] = source[read + i + 1];
        }
      }
      [source, from, to, sourceStart] = [target, Math.floor(from / factor), Math.ceil(to / factor), 0];
    }
    this.revision++;
  }

  /**
   * A minimum and a maximum, from -1 to 1, for each of `count` columns; `NaN` where nothing is known.
   * Without `channel` (counted from 0), all channels together.
   */
  columns(channel: number | undefined, startSeconds: number, secondsPerColumn: number, count: number): Float32Array {
    const columns = new Float32Array(count * 2).fill(NaN);
    const stride = this.channels * 2;
    const [firstValue, endValue] = channel === undefined ? [0, stride] : [channel * 2, Math.min(stride, channel * 2 + 2)];
    let pointsPerSecond = this.sampleRate / this.framesPerPoint;
    let level = 0;
    startSeconds -= this.firstPoint / pointsPerSecond;
    // A column keeps at least four points, so that a coarse point shifts no peak by more than a quarter of a column.
    for (; level + 1 < this.#levels.length && secondsPerColumn * pointsPerSecond >= LEVEL_FACTOR * 4; level++) pointsPerSecond /= LEVEL_FACTOR;
    const points = this.#levels[level] ?? [];
    const length = Math.ceil(this.#length / LEVEL_FACTOR ** level);
    const pointAt = (column: number): number => Math.floor((startSeconds + column * secondsPerColumn) * pointsPerSecond + 1e-6);
    for (let column = 0; column < count; column++) {
      const from = pointAt(column);
      const to = Math.min(length, Math.max(from + 1, pointAt(column + 1)));
      let min = Infinity;
      let max = -Infinity;
      for (let point = Math.max(0, from); point < to; point++) {
        for (let i = point * stride + firstValue; i < point * stride + endValue; i += 2) {
          min = Math.min(min, points[i]);
          max = Math.max(max, points[i + 1]);
        }
      }
      if (min > max) continue;
      columns[column * 2] = min / PEAK_SCALE;
      columns[column * 2 + 1] = max / PEAK_SCALE;
    }
    return columns;
  }

  /** The outline as the bytes of an audiowaveform `.dat` file, to store and give as `peaks` later. What is not known yet is silence. */
  toDat(bits: 8 | 16 = 8): Uint8Array<ArrayBuffer> {
    return datBytes(this, bits);
  }

  #grow(level: number, valueCount: number): Int16Array {
    const old = this.#levels[level] ?? new Int16Array();
    if (old.length >= valueCount) return (this.#levels[level] = old);
    const grown = unknownPoints(Math.max(valueCount, old.length * 2));
    grown.set(old);
    return (this.#levels[level] = grown);
  }
}
