import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { ByteWindow, CACHED_HEAD_BYTES } from '../byte-window.js';
import { ID3V1_BYTES } from './find-frames.js';
import type { FrameGrid } from './frame-grid.js';
import { FrameIndex } from './frame-index.js';
import { type FramePlace, frameSizesFrom, type FrameSyntax, sumOf } from './frame-syntax.js';
import { type Damage, FrameWalker } from './frame-walker.js';
import { judgeRate, type StreamClaims, type StreamTotals } from './judge-rate.js';
import { likelyFramesIn, surveyLostFrames } from './lost-frames.js';

/** So much of a local file is read to be sure of something. */
export const MAX_LOCAL_SCAN_BYTES = 32 * 2 ** 20;
/** So much is read ahead to learn exactly how many frames damage has cost. */
const MAX_SURVEY_BYTES = 32 * 2 ** 20;
/** A landing needs a few frames after it to be checked against. */
const END_MARGIN_FRAMES = 4;
/** Counting so few frames is as cheap as computing a place. */
const NEAR_FRAMES = 16;

/** What all cursors on a stream have learnt about where its frames are, and how many. It holds no read in progress. */
export class FrameStream {
  readonly source: ByteSource;
  readonly syntax: FrameSyntax;
  readonly index: FrameIndex;
  readonly #firstOffset: number;
  readonly #totals: StreamTotals | undefined;
  readonly #headMeanBytes: number;
  readonly #isGridProven: boolean;
  readonly #lostFrames = new Map<number, number>();
  #grid: FrameGrid | undefined;
  #furthest: FramePlace;
  #endIndex: number | undefined;

  /** `head` holds the first frames, from `firstOffset` on. */
  constructor(source: ByteSource, syntax: FrameSyntax, firstOffset: number, head: Uint8Array, claims: StreamClaims = {}) {
    this.source = source;
    this.syntax = syntax;
    this.#firstOffset = firstOffset;
    this.#totals = claims.totals;
    this.index = new FrameIndex(firstOffset);
    this.#furthest = { index: 0, offset: firstOffset };
    const sizes = frameSizesFrom(syntax, head, 0);
    this.#headMeanBytes = sumOf(sizes) / sizes.length || syntax.maxFrameBytes;
    const verdict = judgeRate(syntax, head, firstOffset, source.size, claims);
    this.#grid = verdict?.grid;
    this.#isGridProven = verdict?.isProven ?? false;
  }

  /** Whether `frameCount` is counted or stated, and not an estimate. */
  get isLengthKnown(): boolean {
    return this.#endIndex !== undefined || (this.#totals !== undefined && !this.#isCutOff);
  }

  get frameCount(): number {
    if (this.#endIndex !== undefined) return this.#endIndex;
    const { index, offset } = this.#furthest;
    if (this.#totals && !this.#isCutOff) return Math.max(this.#totals.frames, index);
    const { size } = this.source;
    if (size === Infinity) return Math.max(index, this.index.last.index) + Math.ceil(this.syntax.config.sampleRate / this.syntax.samplesPerFrame);
    return Math.max(index + 1, this.#grid?.framesBefore(size) ?? index + Math.round((size - offset) / this.#meanBytes));
  }

  get #isCutOff(): boolean {
    return this.source.size + ID3V1_BYTES < (this.#totals?.endOffset ?? 0);
  }

  get #meanBytes(): number {
    if (this.#totals?.endOffset !== undefined) return Math.min((this.#totals.endOffset - this.#firstOffset) / this.#totals.frames, this.syntax.maxFrameBytes);
    const { index, offset } = this.#furthest;
    return offset - this.#firstOffset > CACHED_HEAD_BYTES && index ? (offset - this.#firstOffset) / index : this.#headMeanBytes;
  }

  /** About how many bytes `frameCount` frames from `index` on have. */
  bytesFor(index: number, frameCount: number): number {
    return Math.ceil(frameCount * (this.#grid?.meanBytes ?? this.index.meanBytesAt(index) ?? this.#meanBytes));
  }

  /** Frame `index` or one just before, by computing its place; `undefined` if frames have to be counted instead. */
  async land(window: ByteWindow, index: number, frameCount: number, need: Need): Promise<FramePlace | undefined> {
    const grid = this.#grid;
    const counted = this.index.before(index);
    if (!grid || index - counted.index <= NEAR_FRAMES || index < this.index.last.index || !grid.holds(this.index.last)) return undefined;
    if (!this.#isGridProven && !this.source.remote && grid.offsetOf(index) - counted.offset <= MAX_LOCAL_SCAN_BYTES) return undefined;

    const { size } = this.source;
    const lastIndex = Math.min(grid.framesBefore(size), this.#totals?.frames ?? Infinity) - END_MARGIN_FRAMES;
    const target = Math.max(0, Math.min(index, lastIndex));
    // With no totals, no padding and no telling size to vouch for the rate, a second place has to agree.
    const isVouchedFor = this.#isGridProven || grid.isPadded || size === Infinity || grid.couldEndAt(size);
    const [place, witness] = await Promise.all([
      grid.land(window, target, frameCount),
      isVouchedFor || grid.land(new ByteWindow(this.source, need), Math.floor((target + lastIndex) / 2), 0),
    ]);
    return witness ? place : undefined;
  }

  /** Gives up computing places if this frame shows the rate to vary. Tells whether computed places still stand. */
  checkRate(size: number): boolean {
    if (this.#isGridProven) return true;
    if (this.#grid && !this.#grid.fitsSize(size)) this.#grid = undefined;
    return this.#grid !== undefined;
  }

  walkerAt(window: ByteWindow, place: FramePlace, need: Need): FrameWalker {
    return new FrameWalker(window, this.syntax, place, (damage) => this.#framesIn(damage, need));
  }

  /** Takes note of how far a walker has come. */
  noteProgress({ index, offset, ended }: FrameWalker): void {
    if (index > this.#furthest.index) this.#furthest = { index, offset };
    if (ended) this.#endIndex = index;
  }

  /** Damage is counted once, so that every cursor puts the frames after it at the same time. */
  async #framesIn(damage: Damage, need: Need): Promise<number> {
    const grid = this.#grid;
    const { start, endOffset } = damage;
    if (!this.#lostFrames.has(start.offset)) {
      let counts = new Map([[start.offset, likelyFramesIn(damage)]]);
      if (grid?.holds(start) && grid.hasBorderAt(endOffset)) {
        counts.set(start.offset, Math.max(1, grid.framesBefore(endOffset) - start.index));
      } else if (this.#totals && !this.#isCutOff && (this.#totals.endOffset ?? this.source.size) - endOffset <= MAX_SURVEY_BYTES) {
        counts = await surveyLostFrames(new ByteWindow(this.source, need), this.syntax, damage, this.#totals.frames);
      }
      for (const [offset, count] of counts) if (!this.#lostFrames.has(offset)) this.#lostFrames.set(offset, count);
    }
    return this.#lostFrames.get(start.offset) ?? 1;
  }
}
