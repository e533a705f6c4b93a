import type { Need } from '../../bytes/byte-source.js';
import { ByteWindow } from '../byte-window.js';
import type { Packet, PacketCursor } from '../container.js';
import type { FrameStream } from './frame-stream.js';
import type { FrameWalker } from './frame-walker.js';

const MAX_READ_BYTES = 2 * 2 ** 20;
/** A scan that falls short costs another round trip, so it reads a little more than the mean rate asks for. */
const SCAN_MARGIN = 1.05;

/** Reads the frames of an MP3 or ADTS stream as packets, from frame `index` on. */
export class FrameCursor implements PacketCursor {
  readonly #stream: FrameStream;
  readonly #need: Need;
  readonly #window: ByteWindow;
  #walker: FrameWalker | undefined;
  /** The walker set out from a computed place, not from a counted one. */
  #hasLanded = false;
  #index: number;

  constructor(stream: FrameStream, index: number, need: Need) {
    this.#stream = stream;
    this.#index = index;
    this.#need = need;
    this.#window = new ByteWindow(stream.source, need);
  }

  async read(sampleCount: number): Promise<Packet[]> {
    const stream = this.#stream;
    const frameCount = Math.max(1, Math.ceil(Math.min(sampleCount / stream.syntax.samplesPerFrame, MAX_READ_BYTES / stream.bytesFor(this.#index, 1))));
    const startIndex = this.#index;
    let packets: Packet[] = [];
    try {
      // Bytes are asked for by the mean rate. Falling a little short is better than another round trip.
      while (packets.length < frameCount / 2 && !this.#walker?.ended) packets = packets.concat(await this.#step(frameCount - packets.length));
    } catch (thrown) {
      this.#index = startIndex;
      this.#walker = undefined;
      throw thrown;
    }
    return packets;
  }

  /** Reads once. On the way to the first frame that is wanted, that may give no packet. */
  async #step(frameCount: number): Promise<Packet[]> {
    const stream = this.#stream;
    const { syntax } = stream;
    const walker = (this.#walker ??= await this.#setOut(frameCount));
    const firstIndex = Math.max(this.#index, walker.index);
    const skippedBytes = stream.bytesFor(walker.index, firstIndex - walker.index) * SCAN_MARGIN;
    const readBytes = Math.min(skippedBytes + stream.bytesFor(firstIndex, frameCount), MAX_READ_BYTES);
    const packets: Packet[] = [];
    let isRateSteady = true;
    await walker.advance(firstIndex + frameCount, readBytes, (bytes, at, size) => {
      isRateSteady = stream.checkRate(size);
      if (!this.#hasLanded) stream.index.note(walker);
      if (walker.index < firstIndex) return;
      const data = bytes.subarray(at + syntax.wrapperBytesAt(bytes, at), at + size);
      packets.push({ data, frame: walker.index * syntax.samplesPerFrame, frameCount: syntax.samplesPerFrame });
    });
    if (this.#hasLanded && !isRateSteady) {
      this.#walker = undefined;
      return [];
    }
    stream.noteProgress(walker);
    this.#index = Math.max(firstIndex, walker.index);
    // Another cursor may have counted further in the meantime.
    if (!walker.ended && stream.index.before(this.#index).index > walker.index) this.#walker = undefined;
    return packets;
  }

  async #setOut(frameCount: number): Promise<FrameWalker> {
    const stream = this.#stream;
    const landing = await stream.land(this.#window, this.#index, frameCount, this.#need);
    this.#hasLanded = landing !== undefined;
    return stream.walkerAt(this.#window, landing ?? stream.index.before(this.#index), this.#need);
  }
}
