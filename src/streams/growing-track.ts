import type { Need } from '../bytes/byte-source.js';
import { unlessAborted } from '../bytes/waiting.js';
import type { DecodedTrack } from '../decode/decoded-track.js';
import type { CodecConfig, ContainerTrack, Edit, Growth, Packet, PacketCursor } from '../demux/container.js';

/** What the objects around a packet's bytes take. */
const PACKET_OVERHEAD_BYTES = 200;
/** Recorders stamp packets by a clock that strays by less than this. */
const JITTER_SECONDS = 0.1;
/** A longer leap of the timestamps is a new start of the sender's clock. */
const MAX_GAP_SECONDS = 10;

/** What the tracks of one stream share. */
export interface TrackArrival extends Pick<Growth, 'ended' | 'breaksOff' | 'failure' | 'liveDelaySeconds'> {
  watch: Growth['watch'];
  /** Resolves at the next change. */
  nextChange(): Promise<void>;
  playheadMoved(track: GrowingTrack): void;
}

/** The packets of one track that have arrived and are still held. */
export class GrowingTrack implements ContainerTrack {
  readonly config: CodecConfig;
  readonly growth: Growth;
  readonly edits: Edit[];
  name?: string;
  language?: string;
  refine?: (decoded: DecodedTrack) => DecodedTrack;
  heldBytes: number = 0;
  /** Where playback is in it, while anything plays it. */
  playedSeconds: number | undefined;
  readonly #arrival: TrackArrival;
  readonly #packets: Packet[] = [];
  #droppedCount: number = 0;
  #mediaEnd: number = 0;
  /** From the stream's own positions to media frames; `NaN` lets the next packet set it. */
  #shift: number = 0;

  constructor(arrival: TrackArrival, config: CodecConfig, primingFrames: number) {
    this.#arrival = arrival;
    this.config = config;
    this.edits = [{ start: 0, mediaStart: primingFrames, frameCount: Infinity }];
    const firstFrame = (): number => this.firstFrame;
    this.growth = {
      get ended() { return arrival.ended; },
      get breaksOff() { return arrival.breaksOff; },
      get failure() { return arrival.failure; },
      get liveDelaySeconds() { return arrival.liveDelaySeconds; },
      get firstFrame() { return firstFrame(); },
      watch: (listener, signal) => {
        arrival.watch(listener, signal);
        signal.addEventListener('abort', () => { this.playedSeconds = undefined; });
      },
      playAt: (seconds) => {
        this.playedSeconds = seconds;
        arrival.playheadMoved(this);
      },
    };
  }

  get frameCount(): number {
    return this.#timelineFrameAt(this.#mediaEnd);
  }

  get firstFrame(): number {
    return this.#timelineFrameAt(this.#packets.at(0)?.frame ?? this.#mediaEnd);
  }

  /** Appends a packet, which it keeps as it is, `gapFrames` after the last one. */
  add(data: Uint8Array, frameCount: number, gapFrames: number = 0): void {
    this.#packets.push({ data, frame: this.#mediaEnd + gapFrames, frameCount });
    this.#mediaEnd += gapFrames + frameCount;
    this.heldBytes += data.length + PACKET_OVERHEAD_BYTES;
  }

  /** Appends a copy of a packet directly after the last one, unless its position shows that some were lost. */
  addStamped(data: Uint8Array, frameCount: number, statedFrame: number, jitterSeconds: number = JITTER_SECONDS): void {
    const gapFrames = Math.round(statedFrame + this.#shift - this.#mediaEnd);
    const gapSeconds = gapFrames / this.config.sampleRate;
    if (!(gapSeconds >= -jitterSeconds && gapSeconds <= MAX_GAP_SECONDS)) this.#shift = this.#mediaEnd - statedFrame;
    this.add(data.slice(), frameCount, gapSeconds > jitterSeconds && gapSeconds <= MAX_GAP_SECONDS ? gapFrames : 0);
  }

  /** The last `frameCount` frames that were added are padding. What follows them is heard. */
  trimEnd(frameCount: number): void {
    const last = this.edits[this.edits.length - 1];
    const kept = Math.max(0, this.#mediaEnd - frameCount - last.mediaStart);
    this.edits.splice(-1, 1, { ...last, frameCount: kept }, { start: last.start + kept, mediaStart: this.#mediaEnd, frameCount: Infinity });
  }

  /** What follows comes from another encoder, with its own clock and priming. */
  startOver(primingFrames: number): void {
    this.trimEnd(0);
    this.edits.push({ ...this.edits.pop() as Edit, mediaStart: this.#mediaEnd + primingFrames });
    this.#shift = NaN;
  }

  dropBefore(seconds: number): void {
    const frame = seconds * this.config.sampleRate;
    const keptFrom = this.#packets.findIndex((packet) => this.#timelineFrameAt(packet.frame + packet.frameCount) > frame);
    for (const { data } of this.#packets.splice(0, keptFrom < 0 ? Infinity : keptFrom)) {
      this.heldBytes -= data.length + PACKET_OVERHEAD_BYTES;
      this.#droppedCount++;
    }
    while (this.edits.length > 1 && this.edits[1].mediaStart <= (this.#packets.at(0)?.frame ?? 0)) this.edits.shift();
  }

  /** The stretches without packets that touch a range. All are media frames. */
  *gapsBetween(from: number, to: number): Generator<{ from: number; to: number }> {
    for (let index = Math.max(1, this.#indexOf(from)); index < this.#packets.length; index++) {
      const end = this.#packets[index - 1].frame + this.#packets[index - 1].frameCount;
      if (end >= to) return;
      if (end < this.#packets[index].frame) yield { from: end, to: this.#packets[index].frame };
    }
  }

  packetsFrom(mediaFrame: number, { signal }: Need): PacketCursor {
    /** Counted from the first packet ever, as the list loses its front. */
    let next: number | undefined;
    const nextIndex = (): number => (next === undefined ? this.#indexOf(mediaFrame) : Math.max(0, next - this.#droppedCount));
    return {
      read: async (frameCount) => {
        signal.throwIfAborted();
        while (nextIndex() >= this.#packets.length && !this.#arrival.ended) await unlessAborted(this.#arrival.nextChange(), signal);
        const from = nextIndex();
        let to = from;
        for (let missing = Math.max(1, frameCount); missing > 0 && to < this.#packets.length;) missing -= this.#packets[to++].frameCount;
        next = to + this.#droppedCount;
        return this.#packets.slice(from, to);
      },
    };
  }

  /** Of the packet that holds `mediaFrame`, or of the first one after it. */
  #indexOf(mediaFrame: number): number {
    let [low, high] = [0, this.#packets.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const { frame, frameCount } = this.#packets[middle];
      if (frame >= mediaFrame || frame + frameCount > mediaFrame) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #timelineFrameAt(mediaFrame: number): number {
    const { start, mediaStart, frameCount } = this.edits.findLast((edit) => edit.mediaStart <= mediaFrame) ?? this.edits[0];
    return start + Math.max(0, Math.min(frameCount, mediaFrame - mediaStart));
  }
}
