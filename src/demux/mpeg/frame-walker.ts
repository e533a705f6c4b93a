import type { ByteWindow } from '../byte-window.js';
import { findFrames, skipTags, TAG_HEADER_BYTES } from './find-frames.js';
import { type FramePlace, frameSizesFrom, type FrameSyntax, HEADER_BYTES, sumOf } from './frame-syntax.js';

/** A longer stretch without frames is taken for the end of the audio. */
const MAX_DAMAGE_BYTES = 32 * 2 ** 20;
const NEIGHBOUR_FRAMES = 8;

/** A stretch that cannot be read, from the last header that was in its place to the next run of frames. */
export interface Damage {
  readonly start: FramePlace;
  readonly endOffset: number;
  /** How many frames of the size of their neighbours would fill it; not a whole number. */
  readonly likelyFrames: number;
}

/** Is given each intact frame, while the walker's place is that frame's. */
export type FrameVisitor = (bytes: Uint8Array, at: number, size: number) => void;

/** Where the stream's frames resume at or after `offset`, if they do. */
export async function resynchronise(window: ByteWindow, syntax: FrameSyntax, offset: number, maxBytes = MAX_DAMAGE_BYTES): Promise<number | undefined> {
  const syntaxAt = (bytes: Uint8Array, at: number): FrameSyntax | undefined => (syntax.sizeAt(bytes, at) ? syntax : undefined);
  return (await findFrames(window, offset, { syntaxAt, runLength: 3, finalRunLength: 1, maxBytes }))?.offset;
}

/** Steps from frame to frame, over tags and damage, and counts. */
export class FrameWalker implements FramePlace {
  index: number;
  offset: number;
  ended = false;
  readonly #window: ByteWindow;
  readonly #syntax: FrameSyntax;
  readonly #framesIn: (damage: Damage) => Promise<number>;

  constructor(window: ByteWindow, syntax: FrameSyntax, place: FramePlace, framesIn: (damage: Damage) => Promise<number>) {
    this.#window = window;
    this.#syntax = syntax;
    this.#framesIn = framesIn;
    this.index = place.index;
    this.offset = place.offset;
  }

  /** Passes one frame or more, and none from `endIndex` on. If it has to read, it reads about `readBytes`. */
  async advance(endIndex: number, readBytes: number, visit: FrameVisitor): Promise<void> {
    const syntax = this.#syntax;
    const firstSize = syntax.sizeAt(await this.#window.from(this.offset, HEADER_BYTES, readBytes + HEADER_BYTES), 0);
    const bytes = await this.#window.from(this.offset, firstSize + HEADER_BYTES, readBytes + HEADER_BYTES);
    let at = 0;
    // A frame counts once the next header confirms its size.
    for (let size = firstSize; size && this.index < endIndex;) {
      const nextSize = syntax.sizeAt(bytes, at + size);
      if (!nextSize) break;
      visit(bytes, at, size);
      this.index++;
      this.offset += size;
      at += size;
      size = nextSize;
    }
    if (!at) await this.#passBreak(bytes, firstSize, visit);
  }

  /** Passes a frame that no header follows: the last of the file, the last before a tag, or the first of damage. */
  async #passBreak(bytes: Uint8Array, size: number, visit: FrameVisitor): Promise<void> {
    const start = { index: this.index, offset: this.offset };
    const frameEnd = start.offset + size;
    await this.#window.from(frameEnd, TAG_HEADER_BYTES);
    const tagsEnd = await skipTags(this.#window, frameEnd);
    const isTagged = tagsEnd > frameEnd;
    // The header itself may be what is garbled, so the search begins inside its frame.
    const next = await resynchronise(this.#window, this.#syntax, isTagged ? tagsEnd : start.offset + 1);
    const isWhole = size > 0 && size <= bytes.length && frameEnd <= (next ?? Infinity);
    let count = isWhole ? 1 : 0;
    if (next !== undefined && !isTagged) {
      const likelyFrames = (next - start.offset) / (await this.#meanBytesFrom(next, size));
      count = await this.#framesIn({ start, endOffset: next, likelyFrames });
    }
    // Where frames were lost, the damage most likely began inside this one.
    if (isWhole && count === 1) visit(bytes, 0, size);
    this.index += count;
    this.offset = next ?? frameEnd;
    this.ended = next === undefined;
  }

  async #meanBytesFrom(offset: number, sizeBefore: number): Promise<number> {
    const bytes = await this.#window.from(offset, NEIGHBOUR_FRAMES * this.#syntax.maxFrameBytes);
    const sizes = frameSizesFrom(this.#syntax, bytes, 0, NEIGHBOUR_FRAMES);
    return (sumOf(sizes) + sizeBefore) / (sizes.length + 1);
  }
}
