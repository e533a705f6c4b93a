import { uintAt } from '../byte-fields.js';
import type { ByteWindow } from '../byte-window.js';
import type { Landmark } from '../codecs/seek-index.js';
import { CLUSTER_LEAD_BYTES, clusterTicksAt, MAX_TIMESTAMP_BYTES } from './clusters.js';
import { Children, elementAt, type ElementHeader, vintAt, vintBytes } from './ebml.js';
import * as ID from './element-ids.js';
import { unlace } from './lacing.js';
import type { Segment } from './segment.js';

/** The packets of one track that share a timestamp. */
export interface Block {
  readonly trackNumber: number;
  readonly seconds: number;
  readonly packets: Uint8Array[];
  /** How much of the end is padding. */
  readonly paddingSeconds: number;
  /** The file offset after it. */
  readonly end: number;
}

const MAX_AUDIO_BLOCK_BYTES = 16 * 1024 * 1024;
/** Only each block tells where the next one is, so skipping one costs a round trip. That pays above this size. */
const SKIPPED_BLOCK_BYTES = 64 * 1024;
const AHEAD_BYTES_BETWEEN_SKIPS = 8 * 1024;
const RESYNC_LOOKAHEAD_BYTES = 32 * 1024;
/** A cluster this far past both the stated duration and the block before has a damaged timestamp. */
const MAX_OVERRUN_SECONDS = 60;
/** After so long without a block of its own, a reader asks whether there are any more. */
const QUIET_SECONDS = 5;
const MAX_SECONDS = 2e9;
const SKIPPED_IN_CLUSTER = [ID.VOID, ID.CRC, ID.POSITION, ID.PREVIOUS_SIZE, ID.SILENT_TRACKS];
const SKIPPED_IN_SEGMENT = [ID.CUES, ID.TAGS, ID.SEEK_HEAD, ID.CHAPTERS, ID.ATTACHMENTS, ID.INFO, ID.TRACKS, ID.EBML];

/** Walks through clusters and gives the blocks of some tracks. It finds its way again after damage. */
export class BlockReader {
  /** The earliest and the latest time of the blocks passed, of any track. */
  firstSeconds = Infinity;
  lastSeconds = -Infinity;
  onCluster?: (cluster: Landmark) => void;
  /** When its tracks are said to end. Without it, the rest of the file is read to find out. */
  findEndSeconds?: () => Promise<number>;
  private quietSinceSeconds: number | undefined;
  private clusterStart = 0;
  private clusterEnd = Infinity;
  private clusterTicks: number | undefined;
  private meanForeignBytes = 0;

  /** `offset` is that of a cluster. */
  constructor(private readonly window: ByteWindow, private readonly segment: Segment, private readonly trackNumbers: readonly number[], public offset: number) {}

  /** The next block, unless the file ends first or `shouldStop` says so. */
  async next(shouldStop?: () => boolean): Promise<Block | undefined> {
    const { window } = this;
    while (!shouldStop?.()) {
      if (!window.holds(this.offset, CLUSTER_LEAD_BYTES)) await this.load(CLUSTER_LEAD_BYTES);
      if (this.offset >= window.end) return undefined;
      const at = this.offset - window.start;
      const header = elementAt(window.bytes, at);
      const trackNumber = header && this.trackOfBlock(header, at);
      if (!header || trackNumber === undefined) {
        if (!header || !this.passOther(header, at)) await this.resynchronise();
        else if (header.id === ID.TIMESTAMP && (await this.isPastEnd())) return undefined;
        continue;
      }
      const length = header.headerBytes + header.size;
      let block: Block | undefined;
      // A group whose block is not its first child has to be read to tell its track.
      if ((!trackNumber || this.trackNumbers.includes(trackNumber)) && length <= MAX_AUDIO_BLOCK_BYTES) {
        if (!window.holds(this.offset, length)) await this.load(length);
        const bodyAt = this.offset - window.start + header.headerBytes;
        if (this.offset + length <= window.end) block = this.parseBlock(header.id, window.bytes.subarray(bodyAt, bodyAt + header.size), this.offset + length);
      } else {
        this.meanForeignBytes += (length - this.meanForeignBytes) / 8;
        if (header.id === ID.SIMPLE_BLOCK) this.noteTime(window.bytes, at + header.headerBytes);
      }
      this.offset += length;
      if (!block) continue;
      this.quietSinceSeconds = block.seconds;
      return block;
    }
    return undefined;
  }

  private async isPastEnd(): Promise<boolean> {
    const seconds = (this.clusterTicks ?? 0) * this.segment.tickSeconds;
    this.quietSinceSeconds ??= seconds;
    if (!this.findEndSeconds || seconds < this.quietSinceSeconds + QUIET_SECONDS) return false;
    return seconds > (await this.findEndSeconds()) + QUIET_SECONDS;
  }

  private load(length: number): Promise<void> {
    const skipsVideo = this.meanForeignBytes > SKIPPED_BLOCK_BYTES || this.offset - this.window.end > SKIPPED_BLOCK_BYTES;
    if (skipsVideo) return this.window.load(this.offset, length, length + AHEAD_BYTES_BETWEEN_SKIPS);
    // Until a video block has shown its size, a long read might fetch little else.
    if (this.segment.hasVideo && !this.meanForeignBytes) this.window.aheadBytes = Math.min(this.window.aheadBytes, SKIPPED_BLOCK_BYTES);
    return this.window.load(this.offset, length);
  }

  /** The track of the block at `at`, 0 if its group hides that, or `undefined` if no valid block is there. */
  private trackOfBlock({ id, headerBytes, size }: ElementHeader, at: number): number | undefined {
    const { bytes, start } = this.window;
    if ((id !== ID.SIMPLE_BLOCK && id !== ID.BLOCK_GROUP) || size < 4 || size === Infinity || start + at + headerBytes + size > this.clusterEnd) return undefined;
    at += headerBytes;
    if (id === ID.BLOCK_GROUP) {
      const child = elementAt(bytes, at);
      if (!child || child.size > size) return undefined;
      if (child.id !== ID.BLOCK) return 0;
      at += child.headerBytes;
    }
    const trackNumber = vintAt(bytes, at);
    return this.segment.trackNumbers.has(trackNumber) ? trackNumber : undefined;
  }

  /** Enters or skips an element that is no block. Gives false if it does not belong here. */
  private passOther({ id, headerBytes, size }: ElementHeader, at: number): boolean {
    const end = this.offset + headerBytes + size;
    if (id === ID.CLUSTER || id === ID.SEGMENT) {
      [this.clusterStart, this.clusterEnd, this.clusterTicks] = [this.offset, end, undefined];
      this.offset += headerBytes;
      return true;
    }
    if (id === ID.TIMESTAMP && size <= MAX_TIMESTAMP_BYTES && this.clusterTicks === undefined) {
      const time = uintAt(this.window.bytes, at + headerBytes, size);
      if (!this.isPlausible(time * this.segment.tickSeconds)) return false;
      this.clusterTicks = time;
      this.onCluster?.({ offset: this.clusterStart, time });
    } else {
      // Damage can look like a huge void, but a real one is small or stands between clusters.
      const fits = end <= this.clusterEnd ? size < SKIPPED_BLOCK_BYTES : this.offset === this.clusterEnd;
      if (size === Infinity || !(SKIPPED_IN_SEGMENT.includes(id) || (SKIPPED_IN_CLUSTER.includes(id) && fits))) return false;
    }
    this.offset = end;
    return true;
  }

  private isPlausible(clusterSeconds: number): boolean {
    const { durationSeconds = Infinity } = this.segment;
    const isLeap = this.lastSeconds > -Infinity && clusterSeconds > Math.max(this.lastSeconds, durationSeconds) + MAX_OVERRUN_SECONDS;
    return !isLeap && clusterSeconds < MAX_SECONDS;
  }

  private parseBlock(id: number, body: Uint8Array, end: number): Block | undefined {
    const group = id === ID.BLOCK_GROUP ? new Children(body) : undefined;
    const block = group ? group.bytes(ID.BLOCK) : body;
    if (!block) return undefined;
    const trackNumber = vintAt(block, 0);
    const seconds = this.noteTime(block, 0);
    if (seconds === undefined || !this.trackNumbers.includes(trackNumber)) return undefined;
    const flagsAt = vintBytes(block[0]) + 2;
    const isPaddingNegative = (group?.bytes(ID.DISCARD_PADDING)?.[0] ?? 0) >= 0x80;
    const paddingSeconds = isPaddingNegative ? 0 : (group?.uint(ID.DISCARD_PADDING) ?? 0) / 1e9;
    return { trackNumber, seconds, packets: unlace(block.subarray(flagsAt + 1), (block[flagsAt] >> 1) & 3), paddingSeconds, end };
  }

  private noteTime(bytes: Uint8Array, blockAt: number): number | undefined {
    if (this.clusterTicks === undefined) return undefined;
    const relativeTicks = (uintAt(bytes, blockAt + vintBytes(bytes[blockAt]), 2) << 16) >> 16;
    const seconds = (this.clusterTicks + relativeTicks) * this.segment.tickSeconds;
    this.firstSeconds = Math.min(this.firstSeconds, seconds);
    this.lastSeconds = Math.max(this.lastSeconds, seconds);
    return seconds;
  }

  /** Moves to the next cluster, or to a run of blocks that is sure to be in this one, whose time they count from. */
  private async resynchronise(): Promise<void> {
    const { window } = this;
    for (this.offset++; ; this.offset++) {
      if (!window.holds(this.offset, RESYNC_LOOKAHEAD_BYTES)) await window.load(this.offset, 4 * RESYNC_LOOKAHEAD_BYTES);
      const at = this.offset - window.start;
      if (this.offset >= window.end || clusterTicksAt(window.bytes, at) !== undefined) return;
      if (this.offset < this.clusterEnd && this.clusterEnd < Infinity && this.startsBlocks(at)) return;
    }
  }

  private startsBlocks(at: number): boolean {
    for (let count = 0; count < 3; count++) {
      const header = elementAt(this.window.bytes, at);
      if (!header || !this.trackOfBlock(header, at)) return false;
      at += header.headerBytes + header.size;
      if (this.window.start + at === this.clusterEnd) break;
    }
    return true;
  }
}
