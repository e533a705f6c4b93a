import { BLOCK_FRAMES, type BlockMessage } from '../mixer/protocol.js';
import { Resampler } from '../pcm/resampler.js';
import type { BlockPool } from './block-pool.js';
import { BlockReader, type PcmListener } from './block-reader.js';
import { isGrowing, type Stream } from './stream.js';

const MAX_BLOCKS_PER_MESSAGE = 6;
/** Backwards, each piece costs a new decoder and its pre-roll. */
const MAX_BACKWARD_BLOCKS = 12;
/** Clips that overlap, or a loop's crossfade, read one stream at several places. Each reader holds a decoder. */
const MAX_READERS = 3;
/** Filling starts once this share of the horizon is left, so that work comes in few, large pieces. */
const REFILL_SHARE = 0.7;

export interface FeederOwner {
  readonly sampleRate: number;
  readonly pool: BlockPool;
  readonly onPcm: PcmListener;
  send(message: BlockMessage): void;
  fail(thrown: unknown): void;
}

/** Keeps one stream's blocks in the mixer: it decodes those that are wanted, and drops those that are not. */
export class BlockFeeder {
  /** Added to the time until its bytes are due, so that a muted stream lets the audible ones go first. */
  slackSeconds: number = 0;
  readonly #stream: Stream;
  readonly #owner: FeederOwner;
  /** From the index of each block that the mixer has to its size in bytes. */
  readonly #held: Map<number, number> = new Map();
  /** Of a growing stream: the frame up to which the mixer has the block that has not all arrived. */
  #partEnd: number = 0;
  #wanted: ReadonlyMap<number, number> = new Map();
  /** The one that was used last comes last. */
  readonly #readers: Map<BlockReader, AbortController> = new Map();
  #filling: boolean = false;
  #failed: boolean = false;

  constructor(stream: Stream, owner: FeederOwner) {
    this.#stream = stream;
    this.#owner = owner;
  }

  get heldBytes(): number {
    return [...this.#held.values()].reduce((sum, bytes) => sum + bytes, 0);
  }

  /** Frames until the mixer reaches a block that it lacks; `Infinity` if it has all that are wanted. */
  get framesAhead(): number {
    return this.#firstMissing()?.[1] ?? Infinity;
  }

  /** Whether the mixer has this block, or all of it that has arrived. */
  holds(index: number): boolean {
    return this.#isSupplied(index, this.#arrivedFrames);
  }

  /** `blocks` maps each index to the frames until it is due. After a jump, work on any other place is given up. */
  want(blocks: ReadonlyMap<number, number>, horizonFrames: number, jumped: boolean): void {
    this.#wanted = blocks;
    if (jumped && this.#filling && this.#firstMissing()?.[0] !== [...this.#readers.keys()].at(-1)?.nextIndex) this.#closeReaders();
    if (!this.#filling && this.framesAhead <= horizonFrames * REFILL_SHARE) void this.#fill();
  }

  keepOnly(isKept: (index: number) => boolean): void {
    const indexes = [...this.#held.keys()].filter((index) => !isKept(index));
    for (const index of indexes) this.#held.delete(index);
    const partIndex = Math.floor(this.#partEnd / BLOCK_FRAMES);
    if (this.#partEnd && !isKept(partIndex)) {
      indexes.push(partIndex);
      this.#partEnd = 0;
    }
    if (indexes.length) this.#owner.send({ type: 'drop', stream: this.#stream.id, indexes });
  }

  /** From now on the stream is silence, so that the other tracks play on before the main thread has heard of it. */
  giveUp(): void {
    this.#failed = true;
    this.#closeReaders();
  }

  close(): void {
    this.#wanted = new Map();
    this.#closeReaders();
  }

  get #arrivedFrames(): number {
    const { decoded } = this.#stream;
    return isGrowing(this.#stream) && !this.#failed ? new Resampler(decoded.sampleRate, this.#owner.sampleRate).outputEndFor(decoded.frameCount) : Infinity;
  }

  #firstMissing(): [index: number, dueFrames: number] | undefined {
    const arrived = this.#arrivedFrames;
    for (const entry of this.#wanted) if (!this.#isSupplied(entry[0], arrived)) return entry;
    return undefined;
  }

  #isSupplied(index: number, arrivedFrames: number): boolean {
    return this.#held.has(index) || ((index + 1) * BLOCK_FRAMES > arrivedFrames && arrivedFrames <= Math.max(this.#partEnd, index * BLOCK_FRAMES));
  }

  /** Whether a block is wanted, and can be decoded whole. */
  #lacks(index: number): boolean {
    return this.#wanted.has(index) && !this.#held.has(index) && (index + 1) * BLOCK_FRAMES <= this.#arrivedFrames;
  }

  async #fill(): Promise<void> {
    this.#filling = true;
    for (let missing; (missing = this.#firstMissing());) {
      let [firstIndex] = missing;
      const [, dueFrames] = missing;
      if (!this.#lacks(firstIndex)) {
        await this.#sendPart(firstIndex);
        continue;
      }
      // A piece is never longer than what the mixer has in hand, or the last of many streams would come too late.
      const limit = Math.min(this.#wanted.has(firstIndex - 1) && !this.#held.has(firstIndex - 1) ? MAX_BACKWARD_BLOCKS : MAX_BLOCKS_PER_MESSAGE, Math.max(2, Math.floor(dueFrames / BLOCK_FRAMES)));
      let count = 1;
      while (count < limit && this.#lacks(firstIndex + count)) count++;
      // Backwards, what is due next lies below. It is still decoded upwards.
      for (; count < limit && this.#lacks(firstIndex - 1); count++) firstIndex--;
      const { pool, onPcm } = this.#owner;
      const blocks = this.#failed ? Array.from({ length: count }, () => new Float32Array()) : await this.#decode(firstIndex, (reader) => reader.read(count, pool, onPcm));
      if (!blocks) continue;
      blocks.forEach((block, i) => this.#held.set(firstIndex + i, block.byteLength));
      this.#owner.send({ type: 'blocks', stream: this.#stream.id, firstIndex, blocks });
    }
    this.#filling = false;
  }

  /** A stream that is played as it is made would lose most of its lead if it waited for whole blocks. */
  async #sendPart(index: number): Promise<void> {
    const { pool, onPcm } = this.#owner;
    const partFrames = this.#arrivedFrames - index * BLOCK_FRAMES;
    const block = await this.#decode(index, (reader) => reader.readPart(partFrames, pool, onPcm));
    if (!block) return;
    this.#partEnd = index * BLOCK_FRAMES + partFrames;
    this.#owner.send({ type: 'blocks', stream: this.#stream.id, firstIndex: index, blocks: [block], partFrames });
  }

  /** Gives nothing if the work was given up meanwhile. */
  async #decode<Result>(firstIndex: number, read: (reader: BlockReader) => Promise<Result>): Promise<Result | undefined> {
    const { sampleRate } = this.#owner;
    const [found, abort = new AbortController()] = [...this.#readers].find(([{ nextIndex }]) => nextIndex === firstIndex) ?? [];
    const { signal } = abort;
    if (found) this.#readers.delete(found);
    else this.#closeReaders(({ nextIndex }) => this.#readers.size >= MAX_READERS || !this.#lacks(nextIndex));
    try {
      const dueInSeconds = (): number => this.slackSeconds + (this.#firstMissing()?.[1] ?? sampleRate) / sampleRate;
      const reader = found ?? new BlockReader(this.#stream, sampleRate, firstIndex, { signal, dueInSeconds });
      this.#readers.set(reader, abort);
      const result = await read(reader);
      return signal.aborted ? undefined : result;
    } catch (thrown) {
      if (signal.aborted) return undefined;
      this.giveUp();
      this.#owner.fail(thrown);
      return undefined;
    }
  }

  #closeReaders(isSpent: (reader: BlockReader) => boolean = () => true): void {
    for (const [reader, abort] of this.#readers) {
      if (!isSpent(reader)) continue;
      abort.abort();
      this.#readers.delete(reader);
    }
  }
}
