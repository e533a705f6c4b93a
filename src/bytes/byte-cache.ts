import type { Span } from './spans.js';

/** What a piece costs beyond its bytes, so that many tiny ones cannot outgrow the limit. */
const PIECE_OVERHEAD_BYTES = 160;
/** The share that spare bytes may keep in a full cache. With none, rounding a read up would gain nothing. */
const SPARE_SHARE = 1 / 32;

export interface Piece extends Span {
  readonly bytes: Uint8Array;
  readonly file: CachedFile;
  /** The file's mark when playback last read this piece, or -1 while it is spare. */
  playedAt: number;
}

/** The memory that all files share. Spare bytes, which playback has not read, leave first; then the least recently used. */
export class ByteCache {
  readonly #limitBytes: number;
  readonly #played = new Set<Piece>();
  readonly #spare = new Set<Piece>();
  #heldBytes = 0;
  #spareBytes = 0;

  constructor(limitBytes: number) {
    this.#limitBytes = limitBytes;
  }

  get heldBytes(): number {
    return this.#heldBytes;
  }

  /** Adds the piece, or makes it the most recently used. */
  keep(piece: Piece): void {
    this.forget(piece);
    this.#heldBytes += costOf(piece);
    if (piece.playedAt < 0) this.#spareBytes += costOf(piece);
    (piece.playedAt < 0 ? this.#spare : this.#played).add(piece);
  }

  forget(piece: Piece): void {
    if (this.#spare.delete(piece)) this.#spareBytes -= costOf(piece);
    else if (!this.#played.delete(piece)) return;
    this.#heldBytes -= costOf(piece);
  }

  trim(): void {
    while (this.#heldBytes > this.#limitBytes) {
      const [oldest] = this.#spareBytes > this.#limitBytes * SPARE_SHARE ? this.#spare : this.#played;
      this.forget(oldest);
      oldest.file.drop(oldest);
    }
  }
}

function costOf({ bytes }: Piece): number {
  return bytes.length + PIECE_OVERHEAD_BYTES;
}

/** One file's part of the cache. */
export class CachedFile {
  readonly #cache: ByteCache;
  /** In file order, never overlapping. */
  #pieces: Piece[] = [];
  #mark = 0;
  #lostMark = -1;

  constructor(cache: ByteCache) {
    this.#cache = cache;
  }

  /** The pieces that hold any of `span`, in order. They count as used. */
  use({ start, end }: Span, forPlayback: boolean): Piece[] {
    const found: Piece[] = [];
    for (let index = this.#firstEndingAfter(start); index < this.#pieces.length && this.#pieces[index].start < end; index++) {
      const piece = this.#pieces[index];
      if (forPlayback) piece.playedAt = this.#mark;
      if (forPlayback || piece.playedAt < 0) this.#cache.keep(piece);
      found.push(piece);
    }
    return found;
  }

  /** Where the first bytes held at or after `position` are. */
  nextHeld(position: number): number {
    return Math.max(position, this.#pieces.at(this.#firstEndingAfter(position))?.start ?? Infinity);
  }

  /** Copies in those of the bytes that it does not hold yet. */
  store(start: number, bytes: Uint8Array, forPlayback: boolean): void {
    const end = start + bytes.length;
    if (end === start) return;
    let position = start;
    for (const held of [...this.use({ start, end }, forPlayback), { start: end, end }]) {
      if (held.start > position) {
        const copy = bytes.slice(position - start, held.start - start);
        const piece = { start: position, end: held.start, bytes: copy, file: this, playedAt: forPlayback ? this.#mark : -1 };
        this.#pieces.splice(this.#firstEndingAfter(position), 0, piece);
        this.#cache.keep(piece);
      }
      position = held.end;
    }
    this.#cache.trim();
  }

  /** For the cache to call when it evicts a piece. */
  drop(piece: Piece): void {
    this.#pieces.splice(this.#firstEndingAfter(piece.start), 1);
    this.#lostMark = Math.max(this.#lostMark, piece.playedAt);
  }

  mark(): number {
    return ++this.#mark;
  }

  holdsReadsSince(mark: number): boolean {
    return this.#lostMark < mark;
  }

  clear(): void {
    for (const piece of this.#pieces) this.#cache.forget(piece);
    this.#pieces = [];
    this.#lostMark = Infinity;
  }

  #firstEndingAfter(position: number): number {
    let [low, high] = [0, this.#pieces.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#pieces[middle].end > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
