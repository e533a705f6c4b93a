import type { Need } from '../bytes/byte-source.js';
import type { PcmCursor } from '../decode/decoded-track.js';
import { BLOCK_FRAMES, type Block } from '../mixer/protocol.js';
import { downmix, stereoGains, type StereoGains } from '../pcm/downmix.js';
import { Resampler } from '../pcm/resampler.js';
import type { BlockPool } from './block-pool.js';
import { channelsOf, type Stream } from './stream.js';

/** Hears of a stream's PCM as it is decoded, at the file's own rate. */
export type PcmListener = (channels: readonly Float32Array[], frame: number) => void;

/** Reads a stream as consecutive blocks: decoded, in mono or stereo, and at the context's rate. */
export class BlockReader {
  /** The block that `read` gives next. */
  nextIndex: number;
  readonly #stream: Stream;
  readonly #cursor: PcmCursor;
  readonly #resampler: Resampler;
  readonly #gains: StereoGains[] | undefined;
  /** Input for the resampler, from `#inputFrame` up to `#inputEnd`. */
  #inputs: Float32Array[];
  #inputFrame: number;
  #inputEnd: number;
  #ended: boolean = false;

  /** It is closed by aborting `need`. */
  constructor(stream: Stream, sampleRate: number, firstIndex: number, need: Need) {
    const { decoded, channel, track } = stream;
    const channels = channel === undefined ? decoded.channels : 1;
    this.nextIndex = firstIndex;
    this.#stream = stream;
    this.#resampler = new Resampler(decoded.sampleRate, sampleRate);
    this.#gains = channels > 2 ? stereoGains(channels, track.config.channelMask) : undefined;
    this.#inputFrame = this.#resampler.firstInputFor(firstIndex * BLOCK_FRAMES);
    this.#inputEnd = Math.max(0, this.#inputFrame);
    this.#inputs = Array.from({ length: Math.min(2, channels) }, () => new Float32Array(this.#inputEnd - this.#inputFrame));
    this.#cursor = decoded.pcmFrom(this.#inputEnd, need);
  }

  async read(count: number, pool: BlockPool, onPcm: PcmListener): Promise<Block[]> {
    await this.#decodeTo((this.nextIndex + count) * BLOCK_FRAMES, onPcm);
    const blocks = Array.from({ length: count }, () => this.#blockAt(this.nextIndex++, BLOCK_FRAMES, pool));
    const keptFrame = this.#resampler.firstInputFor(this.nextIndex * BLOCK_FRAMES);
    for (const input of this.#inputs) input.copyWithin(0, keptFrame - this.#inputFrame, this.#inputEnd - this.#inputFrame);
    this.#inputFrame = keptFrame;
    return blocks;
  }

  /** Gives the first `frameCount` frames of the next block, which stays the next. */
  async readPart(frameCount: number, pool: BlockPool, onPcm: PcmListener): Promise<Block> {
    await this.#decodeTo(this.nextIndex * BLOCK_FRAMES + frameCount, onPcm);
    return this.#blockAt(this.nextIndex, frameCount, pool);
  }

  async #decodeTo(outputEnd: number, onPcm: PcmListener): Promise<void> {
    const neededEnd = this.#resampler.inputEndFor(outputEnd);
    while (this.#inputEnd < neededEnd) {
      const decoded = this.#ended ? undefined : await this.#cursor.read(neededEnd - this.#inputEnd);
      this.#ended = !decoded;
      if (decoded) onPcm(channelsOf(this.#stream, decoded), this.#inputEnd);
      this.#append(decoded && channelsOf(this.#stream, decoded), decoded?.[0].length ?? neededEnd - this.#inputEnd);
    }
  }

  #blockAt(index: number, frameCount: number, pool: BlockPool): Block {
    const block = pool.take(this.#inputs.length);
    const outputs = this.#inputs.map((_, channel) => block.subarray(channel * BLOCK_FRAMES, channel * BLOCK_FRAMES + frameCount));
    if (frameCount < BLOCK_FRAMES) block.fill(0);
    this.#resampler.process(this.#inputs, this.#inputFrame, outputs, index * BLOCK_FRAMES);
    return block;
  }

  /** Without `channels`, appends silence. */
  #append(channels: readonly Float32Array[] | undefined, frameCount: number): void {
    const offset = this.#inputEnd - this.#inputFrame;
    if (this.#inputs[0].length < offset + frameCount) {
      this.#inputs = this.#inputs.map((old) => {
        const grown = new Float32Array(Math.max(offset + frameCount + BLOCK_FRAMES, 2 * old.length));
        grown.set(old.subarray(0, offset));
        return grown;
      });
    }
    if (!channels) this.#inputs.forEach((input) => input.fill(0, offset, offset + frameCount));
    else if (this.#gains) downmix(channels, this.#gains, this.#inputs, offset);
    else this.#inputs.forEach((input, channel) => input.set(channels[channel], offset));
    this.#inputEnd += frameCount;
  }
}
