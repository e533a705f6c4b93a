import { type CountedPacket, PacketGrid } from '../codecs/packet-grid.js';
import { frameCountAfter } from '../codecs/packet-timing.js';
import { VORBIS_JITTER_FRAMES } from '../codecs/vorbis.js';
import type { Block } from './block-reader.js';
import type { Segment } from './segment.js';
import type { AudioEntry } from './track-entries.js';

/** A packet, with its size as `TimedCodec.sizeOf` gives it. */
export interface SizedPacket {
  readonly data: Uint8Array;
  readonly size: number;
}

/** So many blocks tell a track's start, packet size and jitter. */
export const OPENING_BLOCKS = 6;
/** How far the clock of a browser's recorder strays from the count of its samples. */
const LIVE_JITTER_SECONDS = 0.045;
const USUAL_JITTER_SECONDS = 0.005;

/** A block's packets that hold audio, with any stripped header put back. */
export function sizedPacketsOf({ packets }: Block, { codec, strippedHeader }: AudioEntry): SizedPacket[] {
  const sized: SizedPacket[] = [];
  for (let data of packets) {
    if (strippedHeader) {
      const whole = new Uint8Array(strippedHeader.length + data.length);
      whole.set(strippedHeader);
      whole.set(data, strippedHeader.length);
      data = whole;
    }
    const size = data.length ? codec.sizeOf(data) : undefined;
    if (size) sized.push({ data, size });
  }
  return sized;
}

/** The middle of the values that are near the first, which leaves out those beyond a gap. */
export function consensusOf(values: readonly number[], tolerance: number): number {
  const near = values.filter((value) => Math.abs(value - values[0]) <= tolerance).sort((a, b) => a - b);
  return near[near.length >> 1];
}

/** How a track's timestamps relate to its count of frames, as its first blocks show. */
export class TrackTiming {
  readonly grid: PacketGrid;
  /** What the first packet states for its own position, if its codec does. */
  readonly firstStatedFrame: number | undefined;
  /** The timestamp of frame 0, in frames. */
  private readonly originFrames: number;
  private readonly jitterFrames: number;
  private readonly sampleRate: number;

  /** `opening` are the track's first blocks, and at least one. */
  constructor(entry: AudioEntry, segment: Segment, opening: readonly Block[]) {
    const { codec } = entry;
    this.sampleRate = codec.config.sampleRate;
    const jitterSeconds = Math.max(segment.isLive ? LIVE_JITTER_SECONDS : USUAL_JITTER_SECONDS, 1.5 * segment.tickSeconds);
    this.jitterFrames = jitterSeconds * this.sampleRate + (codec.overlaps ? VORBIS_JITTER_FRAMES : 0);
    const counted: CountedPacket[] = [];
    const origins: number[] = [];
    let frame = 0;
    for (const block of opening) {
      origins.push(block.seconds * this.sampleRate - frame);
      for (const { data, size } of sizedPacketsOf(block, entry)) {
        this.firstStatedFrame ??= codec.statedFrameOf?.(data);
        const previousSize = counted.at(-1)?.size ?? 0;
        counted.push({ frame, size });
        frame += frameCountAfter(codec, previousSize, size);
      }
    }
    // Muxers disagree on how long the first Vorbis packet lasts, which decodes to nothing.
    if (codec.overlaps && origins.length > 1) origins.shift();
    this.originFrames = consensusOf(origins, this.toleranceFor(counted.at(0)?.size ?? 0));
    this.grid = new PacketGrid(codec, counted, this.jitterFrames);
  }

  /** The position that a timestamp stands for, rounding and jitter included. */
  frameAt(seconds: number): number {
    return seconds * this.sampleRate - this.originFrames;
  }

  secondsAt(frame: number): number {
    return (frame + this.originFrames) / this.sampleRate;
  }

  /** How far a timestamp may be off before it means a gap. One lost packet is further. */
  toleranceFor(packetFrames: number): number {
    return Math.max(this.jitterFrames, packetFrames / 2);
  }
}
