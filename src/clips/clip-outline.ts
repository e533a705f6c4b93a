import { PEAK_SCALE, Waveform } from '../peaks/waveform.js';
import { columnsOfPieces } from './piece-columns.js';
import type { Piece } from './piece.js';

const SAMPLE_RATE = 48_000;
const FRAMES_PER_POINT = 512;

export function peaksOf({ source: { media } }: Piece): Waveform | undefined {
  return media.peaks ?? media.computedPeaks;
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
