import type { Outline } from '../elements/drawing/outline.js';
import { PEAK_SCALE, Waveform } from '../peaks/waveform.js';
import { gainOfFades } from '../timeline/fades.js';
import { sourceTimeAt, type Piece } from './piece.js';

const SAMPLE_RATE = 48_000;
const FRAMES_PER_POINT = 512;

type OutlineOf = (piece: Piece) => Pick<Outline, 'channels' | 'columns'> | undefined;

export function peaksOf({ source: { media } }: Piece): Waveform | undefined {
  return media.peaks ?? media.computedPeaks;
}

/** As `Waveform.columns`, for pieces with their gains and fades. */
export function columnsOfPieces(pieces: readonly Piece[], outlineOf: OutlineOf, channel: number | undefined, startSeconds: number, secondsPerColumn: number, count: number): Float32Array {
  const merged = new Float32Array(count * 2).fill(NaN);
  for (const piece of pieces) {
    const first = Math.max(0, Math.floor((piece.start - startSeconds) / secondsPerColumn + 1e-6));
    const end = Math.min(count, Math.ceil((piece.end - startSeconds) / secondsPerColumn - 1e-6));
    const outline = first < end && piece.end > piece.start ? outlineOf(piece) : undefined;
    if (!outline) continue;
    const row = channel === undefined ? channel : Math.min(channel, outline.channels - 1);
    const read = (from: number, to: number, columnCount: number): Float32Array => (
      outline.columns(row, sourceTimeAt(piece, piece.reversed ? to : from), (to - from) / columnCount / piece.stretch, columnCount));
    const timeAt = (column: number): number => startSeconds + column * secondsPerColumn;
    const columns = read(timeAt(first), timeAt(end), end - first);
    for (let column = first; column < end; column++) {
      const [from, to] = [Math.max(piece.start, timeAt(column)), Math.min(piece.end, timeAt(column + 1))];
      const index = 2 * (piece.reversed ? end - 1 - column : column - first);
      // A column at an edge must not show what was cut off.
      const [low, high] = column === first || column === end - 1 ? read(from, to, 1) : [columns[index], columns[index + 1]];
      if (Number.isNaN(low)) continue;
      const gain = piece.gain * gainOfFades(piece.fades, (from + to) / 2);
      const [min, max] = gain < 0 ? [high * gain, low * gain] : [low * gain, high * gain];
      if (!(merged[2 * column] < min)) merged[2 * column] = min;
      if (!(merged[2 * column + 1] > max)) merged[2 * column + 1] = max;
    }
  }
  return merged;
}

/** The outline of a track of clips. It holds no points, but asks the sources' peaks. */
export class ClipOutline extends Waveform {
  readonly #pieces: readonly Piece[];
  readonly #duration: number;

  constructor(pieces: readonly Piece[], duration: number) {
    super(pieces.reduce((most, piece) => Math.max(most, peaksOf(piece)?.channels ?? 1), 1), SAMPLE_RATE, FRAMES_PER_POINT);
    this.#pieces = pieces;
    this.#duration = duration;
  }

  override get duration(): number {
    return this.#duration;
  }

  override get points(): Int16Array {
    const count = Math.ceil((this.#duration * SAMPLE_RATE) / FRAMES_PER_POINT);
    const points = new Int16Array(count * this.channels * 2);
    for (let channel = 0; channel < this.channels; channel++) {
      this.columns(channel, 0, FRAMES_PER_POINT / SAMPLE_RATE, count).forEach((value, i) => {
        points[((i >> 1) * this.channels + channel) * 2 + (i & 1)] = Math.max(-PEAK_SCALE, Math.min(PEAK_SCALE - 1, value * PEAK_SCALE));
      });
    }
    return points;
  }

  override columns(channel: number | undefined, startSeconds: number, secondsPerColumn: number, count: number): Float32Array {
    return columnsOfPieces(this.#pieces, peaksOf, channel, startSeconds, secondsPerColumn, count);
  }
}
