import type { ByteWindow } from '../byte-window.js';
import { ID3V1_BYTES } from './find-frames.js';
import { type FramePlace, frameSizesFrom, type FrameSyntax, HEADER_BYTES } from './frame-syntax.js';

/** Padding keeps a frame within a byte of its mean place; files that were joined may add another. */
const TOLERANCE_BYTES = 2;
const HEAD_TOLERANCE_BYTES = 1.01;
const MIN_HEAD_FRAMES = 5;
const MIN_LANDING_FRAMES = 3;
const LANDING_FRAMES = 8;

/** The places of the frames of a stream at a constant bit rate. */
export class FrameGrid {
  readonly meanBytes: number;
  /** Frames are padded to keep an exact rate, which an encoder at a variable rate has no reason to do. */
  readonly isPadded: boolean;
  readonly #syntax: FrameSyntax;
  readonly #firstOffset: number;

  private constructor(syntax: FrameSyntax, firstOffset: number, meanBytes: number, isPadded: boolean) {
    this.#syntax = syntax;
    this.#firstOffset = firstOffset;
    this.meanBytes = meanBytes;
    this.isPadded = isPadded;
  }

  /** The grid that all the frames in `head`, the stream's first, lie on. It says nothing yet of the later ones. */
  static fit(syntax: FrameSyntax, head: Uint8Array, firstOffset: number): FrameGrid | undefined {
    const sizes = frameSizesFrom(syntax, head, 0);
    if (!syntax.rateAt || sizes.length < MIN_HEAD_FRAMES) return undefined;
    // Some encoders never pad, so that their frames are a little short of the nominal rate.
    return [syntax.rateAt(head, 0).meanBytes, sizes[0]]
      .map((meanBytes) => new FrameGrid(syntax, firstOffset, meanBytes, sizes.some((size) => size !== sizes[0])))
      .find((grid) => grid.#holdsRun({ index: 0, offset: firstOffset }, sizes, HEAD_TOLERANCE_BYTES));
  }

  offsetOf(index: number): number {
    return this.#firstOffset + index * this.meanBytes;
  }

  /** How many whole frames lie before `offset`. */
  framesBefore(offset: number): number {
    return Math.floor((offset + TOLERANCE_BYTES - this.#firstOffset) / this.meanBytes);
  }

  holds({ index, offset }: FramePlace, toleranceBytes = TOLERANCE_BYTES): boolean {
    return Math.abs(offset - this.offsetOf(index)) <= toleranceBytes;
  }

  /** Whether a frame could end at `offset`. */
  hasBorderAt(offset: number): boolean {
    return this.holds({ index: this.framesBefore(offset), offset });
  }

  /** Whether a file of this size could end with a whole frame, or with one and an ID3v1 tag. */
  couldEndAt(fileSize: number): boolean {
    return this.hasBorderAt(fileSize) || this.hasBorderAt(fileSize - ID3V1_BYTES);
  }

  fitsSize(size: number): boolean {
    return Math.abs(size - this.meanBytes) < 1;
  }

  /** The place of frame `index`, if it and those after it are where they should be. Reads once, for `frameCount` frames. */
  async land(window: ByteWindow, index: number, frameCount: number): Promise<FramePlace | undefined> {
    const from = Math.max(this.#firstOffset, Math.ceil(this.offsetOf(index) - TOLERANCE_BYTES));
    const bytes = await window.from(from, Math.ceil(Math.max(frameCount, LANDING_FRAMES) * this.meanBytes) + 2 * TOLERANCE_BYTES + HEADER_BYTES);
    for (let at = 0; at <= 2 * TOLERANCE_BYTES; at++) {
      const place = { index, offset: from + at };
      const sizes = frameSizesFrom(this.#syntax, bytes, at);
      if (sizes.length >= MIN_LANDING_FRAMES && this.#holdsRun(place, sizes, TOLERANCE_BYTES)) return place;
    }
    return undefined;
  }

  #holdsRun({ index, offset }: FramePlace, sizes: readonly number[], toleranceBytes: number): boolean {
    for (const size of sizes) {
      if (!this.fitsSize(size) || !this.holds({ index, offset }, toleranceBytes)) return false;
      index++;
      offset += size;
    }
    return true;
  }
}
