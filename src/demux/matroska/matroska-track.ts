import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { ByteWindow } from '../byte-window.js';
import { cursorOver } from '../codecs/batch-cursor.js';
import { MediaLength } from '../codecs/media-length.js';
import type { CodecConfig, ContainerTrack, Edit, Packet, PacketCursor } from '../container.js';
import { BlockClock } from './block-clock.js';
import { type Block, BlockReader } from './block-reader.js';
import type { ClusterIndex } from './cluster-index.js';
import type { Segment } from './segment.js';
import { readTaggedSeconds } from './tagged-duration.js';
import type { AudioEntry } from './track-entries.js';
import { OPENING_BLOCKS, TrackTiming } from './track-timing.js';

/** What the tracks of a file share. */
export interface MatroskaFile {
  readonly source: ByteSource;
  readonly segment: Segment;
  readonly clusters: ClusterIndex;
}

/** Audio may lie in an earlier cluster than its time suggests, so a seek that lands late tries again from further back. */
const SEEK_MARGINS_SECONDS = [0.1, 1.5, 10];

/** One audio track of a Matroska file. */
export class MatroskaTrack implements ContainerTrack {
  readonly config: CodecConfig;
  readonly name?: string;
  readonly language?: string;
  private readonly length: MediaLength;
  private readonly startFrame: number;
  private timing: TrackTiming | undefined;
  /** For a track whose start was not seen on opening, the silence before it is part of the media. */
  private leadFrames = 0;
  private taggedSeconds: number | undefined;
  private paddedEnd: number | undefined;
  private unpaddedEnd = Infinity;

  /** `opening` are the track's first blocks, if it starts early. `zeroSeconds` is the timestamp at which its timeline starts. */
  constructor(private readonly file: MatroskaFile, private readonly entry: AudioEntry, opening: readonly Block[], private readonly zeroSeconds: number) {
    const { source, segment, clusters } = file;
    ({ name: this.name, language: this.language } = entry);
    this.config = entry.codec.config;
    this.startFrame = opening.length ? this.timelineFrameAt(opening[0].seconds) : 0;
    const statedFrames = clusters.endSeconds < Infinity ? Math.max(1, this.timelineFrameAt(clusters.endSeconds) - this.startFrame) : undefined;
    this.length = new MediaLength(source, segment.firstCluster, statedFrames);
    if (!opening.length) return;
    this.timing = new TrackTiming(entry, segment, opening);
    const last = opening[opening.length - 1];
    this.length.reach(Math.floor(this.timing.frameAt(last.seconds)), last.end);
  }

  get edits(): readonly Edit[] {
    const mediaStart = this.entry.primingFrames;
    return [{ start: this.startFrame, mediaStart, frameCount: Math.max(0, this.unpaddedEnd - mediaStart) }];
  }

  get frameCount(): number {
    return this.startFrame + Math.max(0, this.length.frameCount - this.entry.primingFrames);
  }

  packetsFrom(mediaFrame: number, need: Need): PacketCursor {
    const window = new ByteWindow(this.file.source, need, 0);
    return cursorOver(this.batchesFrom(mediaFrame, window), mediaFrame, window, this.length, need);
  }

  /** Learns the exact length by reading from the cluster at `offset` to the end, if the track has packets there. */
  async measureFrom(offset: number, window: ByteWindow): Promise<void> {
    if (!this.timing) return;
    const batches = this.batchesAt(offset, window, this.timing);
    for (let isDone = false; !isDone;) isDone = (await batches.next()).done === true;
  }

  private timelineFrameAt(seconds: number): number {
    return Math.max(0, Math.round((seconds - this.zeroSeconds) * this.config.sampleRate));
  }

  private async *batchesFrom(mediaFrame: number, window: ByteWindow): AsyncGenerator<Packet[]> {
    if (this.entry.codec.isOnlyNamed || mediaFrame >= (this.paddedEnd ?? Infinity)) return;
    const timing = this.timing ?? (await this.findLateStart(window));
    if (!timing) {
      this.length.finish();
      return;
    }
    const frame = mediaFrame - this.leadFrames;
    for (const margin of SEEK_MARGINS_SECONDS) {
      const offset = frame > 0 ? await this.file.clusters.locate(timing.secondsAt(frame) - margin, window) : this.file.segment.firstCluster;
      const batches = this.batchesAt(offset, window, timing);
      const first = await batches.next();
      const isLate = first.done || first.value[0].frame > mediaFrame;
      if (isLate && offset !== this.file.segment.firstCluster && margin !== SEEK_MARGINS_SECONDS.at(-1)) continue;
      if (first.done) return;
      yield first.value;
      yield* batches;
      return;
    }
  }

  private async *batchesAt(offset: number, window: ByteWindow, timing: TrackTiming): AsyncGenerator<Packet[]> {
    const reader = this.readerAt(offset, window);
    reader.findEndSeconds = () => this.findEndSeconds(window, timing);
    const clock = new BlockClock(reader, this.entry, timing, offset === this.file.segment.firstCluster);
    let end: number | undefined;
    let paddingFrames = 0;
    for (let next; (next = await clock.next());) {
      const packets = this.leadFrames ? next.packets.map((packet) => ({ ...packet, frame: packet.frame + this.leadFrames })) : next.packets;
      const last = packets[packets.length - 1];
      end = last.frame + last.frameCount;
      paddingFrames = Math.min(Math.round(next.block.paddingSeconds * this.config.sampleRate), end - packets[0].frame);
      this.length.reach(end - paddingFrames, next.block.end);
      yield packets;
    }
    if (end === undefined) return;
    this.paddedEnd = end;
    if (paddingFrames) this.unpaddedEnd = end - paddingFrames;
    this.length.finish(end - paddingFrames);
  }

  /** Some muxers count from the track's start and some from the file's, so this takes the later. Blocks beyond it disprove it. */
  private async findEndSeconds(window: ByteWindow, timing: TrackTiming): Promise<number> {
    this.taggedSeconds ??= await readTaggedSeconds(window, this.file.segment, this.entry);
    const endSeconds = Math.max(0, timing.secondsAt(0)) + this.taggedSeconds;
    return timing.secondsAt(this.length.reachedFrames - this.leadFrames) > endSeconds + 1 ? Infinity : endSeconds;
  }

  private readerAt(offset: number, window: ByteWindow): BlockReader {
    const reader = new BlockReader(window, this.file.segment, [this.entry.number], offset);
    reader.onCluster = (cluster) => this.file.clusters.addPassed(cluster);
    return reader;
  }

  private async findLateStart(window: ByteWindow): Promise<TrackTiming | undefined> {
    window.aheadBytes = Math.max(window.aheadBytes, 256 * 1024);
    const reader = this.readerAt(this.file.segment.firstCluster, window);
    const opening: Block[] = [];
    for (let block; opening.length < OPENING_BLOCKS && (block = await reader.next());) opening.push(block);
    if (!opening.length) return undefined;
    this.leadFrames = this.timelineFrameAt(opening[0].seconds);
    return (this.timing ??= new TrackTiming(this.entry, this.file.segment, opening));
  }
}
