import { frameCountAfter } from '../codecs/packet-timing.js';
import type { Packet } from '../container.js';
import type { Block, BlockReader } from './block-reader.js';
import type { AudioEntry } from './track-entries.js';
import { consensusOf, type SizedPacket, sizedPacketsOf, type TrackTiming } from './track-timing.js';

interface QueuedBlock {
  readonly block: Block;
  readonly packets: SizedPacket[];
  /** Of the packet before it, or 0. */
  readonly previousSize: number;
  readonly frameCount: number;
}

/** After a seek or at a gap, so many timestamps vote on the position, unless they span more than `VOTE_SECONDS`. */
const VOTING_BLOCKS = 15;
const VOTE_SECONDS = 0.25;

/**
 * Gives one cursor's packets their positions. It counts frames for as long as the timestamps agree. At its start and
 * after a gap, it takes the position nearest to the timestamps that the codec allows.
 */
export class BlockClock {
  private readonly queue: QueuedBlock[] = [];
  private lastQueuedSize = 0;
  private nextFrame: number | undefined;
  private givenUpTo = 0;

  constructor(private readonly reader: BlockReader, private readonly entry: AudioEntry, private readonly timing: TrackTiming, isAtStart: boolean) {
    if (isAtStart) this.nextFrame = 0;
  }

  /** The next block that has packets to give, with them. */
  async next(): Promise<{ block: Block; packets: Packet[] } | undefined> {
    while (this.queue.length || (await this.enqueue())) {
      const [head] = this.queue;
      // Without the block before it, a Vorbis packet's length is unknown.
      if (this.entry.codec.overlaps && !head.previousSize && this.nextFrame === undefined) {
        this.queue.shift();
        continue;
      }
      let frame = this.agreedFrameOf(head) ?? (await this.voteOnFrame());
      this.queue.shift();
      const packets: Packet[] = [];
      let { previousSize } = head;
      for (const { data, size } of head.packets) {
        const frameCount = frameCountAfter(this.entry.codec, previousSize, size);
        if (frame >= this.givenUpTo) packets.push({ data, frame, frameCount });
        frame += frameCount;
        previousSize = size;
      }
      this.nextFrame = frame;
      if (!packets.length) continue;
      this.givenUpTo = frame;
      return { block: head.block, packets };
    }
    return undefined;
  }

  private async enqueue(): Promise<boolean> {
    for (let block; (block = await this.reader.next());) {
      const packets = sizedPacketsOf(block, this.entry);
      if (!packets.length) continue;
      const previousSize = this.lastQueuedSize;
      let frameCount = 0;
      for (const { size } of packets) {
        frameCount += frameCountAfter(this.entry.codec, this.lastQueuedSize, size);
        this.lastQueuedSize = size;
      }
      this.queue.push({ block, packets, previousSize, frameCount });
      return true;
    }
    return false;
  }

  private toleranceOf({ frameCount, packets }: QueuedBlock): number {
    return this.timing.toleranceFor(frameCount / packets.length);
  }

  /** The position by the packet's own word or by counting, if the timestamp agrees. */
  private agreedFrameOf(head: QueuedBlock): number | undefined {
    const stamped = this.timing.frameAt(head.block.seconds);
    const stated = (this.entry.codec.statedFrameOf?.(head.packets[0].data) ?? NaN) - (this.timing.firstStatedFrame ?? NaN);
    const tolerance = this.toleranceOf(head);
    if (this.nextFrame !== undefined && Math.abs(this.nextFrame - stamped) <= tolerance) return this.nextFrame;
    return Math.abs(stated - stamped) <= tolerance ? stated : undefined;
  }

  private async voteOnFrame(): Promise<number> {
    const { queue, timing, nextFrame } = this;
    const [head] = queue;
    const hasEnough = (): boolean => queue.length >= VOTING_BLOCKS || (queue.length > 2 && queue[queue.length - 1].block.seconds - head.block.seconds > VOTE_SECONDS);
    let hasMore = true;
    while (hasMore && !hasEnough()) hasMore = await this.enqueue();
    let counted = 0;
    const votes = queue.map(({ block, frameCount }) => {
      const vote = timing.frameAt(block.seconds) - counted;
      counted += frameCount;
      return vote;
    });
    const tolerance = this.toleranceOf(head);
    // If a later timestamp agrees with the count again, this one was late or damaged, and there is no gap.
    if (nextFrame !== undefined && votes.some((vote) => Math.abs(vote - nextFrame) <= tolerance)) return nextFrame;
    if (!this.entry.codec.overlaps || queue.length < 2) return timing.grid.snap(consensusOf(votes, tolerance), head.previousSize);
    // A Vorbis packet after a loss has the wrong predecessor and so the wrong length, but its end is sure.
    return timing.grid.snap(consensusOf(votes.slice(1), tolerance) + head.frameCount, queue[1].previousSize) - head.frameCount;
  }
}
