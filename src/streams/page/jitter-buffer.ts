import type { Parcel } from '../port-protocol.js';

/** Timestamps are often rounded to milliseconds. */
const ROUNDING_SECONDS = 0.0015;
/** A packet that is this much too old shows that the sender's clock has started anew. */
const RESTART_SECONDS = 60;
/** No gap is waited for while so many packets are behind it. */
const MAX_WAITING_PACKETS = 1024;

export interface StampedPacket {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** By the sender's clock. */
  readonly frame: number;
  readonly frameCount: number;
}

export interface JitterOptions {
  readonly sampleRate: number;
  /** Of PCM, whose packets can be cut. */
  readonly frameBytes?: number;
  readonly gapWaitSeconds: number;
  /** A longer gap is closed up. */
  readonly maxGapSeconds: number;
}

/** Puts packets in order and gives them places on a timeline that starts at 0. It has no clock of its own. */
export class JitterBuffer {
  readonly #options: JitterOptions;
  readonly #release: (parcel: Required<Parcel>) => void;
  /** By frame. */
  readonly #waiting: (StampedPacket & { readonly dueSeconds: number })[] = [];
  /** Where the next packet should start: by the sender's clock, and on the timeline. */
  #expected: number | undefined;
  #timelineEnd: number = 0;

  constructor(options: JitterOptions, release: (parcel: Required<Parcel>) => void) {
    this.#options = options;
    this.#release = release;
  }

  /** When a gap will have been waited for long enough; `Infinity` if there is none. */
  get dueSeconds(): number {
    return Math.min(...this.#waiting.map(({ dueSeconds }) => dueSeconds));
  }

  add(packet: StampedPacket, nowSeconds: number): void {
    const { sampleRate, gapWaitSeconds } = this.#options;
    if (packet.frame < (this.#expected ?? -Infinity) - RESTART_SECONDS * sampleRate) {
      this.advance(Infinity);
      this.#expected = undefined;
    }
    // Nothing comes before 0, so a feed that starts there need not wait.
    if (!packet.frame) this.#expected ??= Math.min(0, this.#waiting.at(0)?.frame ?? 0);
    this.#waiting.splice(this.#waiting.findLastIndex(({ frame }) => frame <= packet.frame) + 1, 0, { ...packet, dueSeconds: nowSeconds + gapWaitSeconds });
    this.advance(nowSeconds);
  }

  /** Releases the packets that are in order, and those behind a gap that is given up. */
  advance(nowSeconds: number): void {
    const { sampleRate, maxGapSeconds } = this.#options;
    while (this.#waiting.length) {
      const [packet] = this.#waiting;
      const tolerance = Math.min(ROUNDING_SECONDS * sampleRate, packet.frameCount / 2);
      const gap = packet.frame - (this.#expected ?? -Infinity);
      if (gap > tolerance && nowSeconds < this.dueSeconds && this.#waiting.length < MAX_WAITING_PACKETS) return;
      this.#waiting.shift();
      if (gap > maxGapSeconds * sampleRate) this.#expected = packet.frame;
      this.#place(packet, Math.abs(gap) <= tolerance || gap > maxGapSeconds * sampleRate ? 0 : gap, tolerance);
    }
  }

  /** A negative `gap` is an overlap with what has been released. */
  #place({ bytes, frameCount }: StampedPacket, gap: number, tolerance: number): void {
    const { frameBytes = 0 } = this.#options;
    const cutFrames = Math.max(0, -gap);
    if (cutFrames && (!frameBytes || frameCount - cutFrames <= tolerance)) return;
    this.#release({ bytes: bytes.subarray(cutFrames * frameBytes), frame: this.#timelineEnd + gap + cutFrames, frameCount: frameCount - cutFrames });
    this.#timelineEnd += gap + frameCount;
    this.#expected = (this.#expected ?? 0) + gap + frameCount;
  }
}
