import type { Outline } from '../elements/drawing/outline.js';
import { gainOfFades } from '../timeline/fades.js';
import { sourceTimeAt, type Piece } from './piece.js';

type OutlineOf = (piece: Piece) => Pick<Outline, 'channels' | 'columns'> | undefined;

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
