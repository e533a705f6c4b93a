import { columnsOfPieces } from '../../clips/piece-columns.js';
import type { Piece } from '../../clips/piece.js';
import type { Track } from '../../core/track.js';
import type { Outline } from '../drawing/outline.js';
import type { DetailOutline } from './detail-outline.js';
import { sourceOf } from './source.js';

/** A track of clips, drawn from its sources' detail where they have any. */
export class ClipsDetail implements Outline {
  readonly pieces: readonly Piece[];
  readonly channels: number;
  readonly #details: ReadonlyMap<Track, DetailOutline>;

  constructor(pieces: readonly Piece[], details: ReadonlyMap<Track, DetailOutline>) {
    this.pieces = pieces;
    this.channels = pieces.reduce((most, { source }) => Math.max(most, sourceOf(source).channels), 1);
    this.#details = details;
  }

  get revision(): number {
    return [...this.#details.values()].reduce((sum, { revision }) => sum + revision + 1, 0);
  }

  columns(channel: number | undefined, startSeconds: number, secondsPerColumn: number, count: number): Float32Array {
    return columnsOfPieces(this.pieces, ({ source }) => this.#details.get(source) ?? sourceOf(source).waveform, channel, startSeconds, secondsPerColumn, count);
  }
}
