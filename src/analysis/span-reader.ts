import type { Need } from '../bytes/byte-source.js';
import type { PcmCursor } from '../decode/decoded-track.js';
import { channelsOf, type Stream } from '../engine/stream.js';

const READ_FRAMES = 32_768;

/** Reads equally long spans of a stream, each no earlier than the last. They may overlap or lie far apart. Outside the audio is silence. */
export class SpanReader {
  readonly #stream: Stream;
  readonly #need: Need;
  readonly #span: Float32Array[];
  #spanStart: number = -Infinity;
  #cursor: PcmCursor | undefined;
  /** What the cursor gave last; `undefined` at the end of the audio. */
  #block: readonly Float32Array[] | undefined;
  #blockStart: number = 0;

  constructor(stream: Stream, spanFrames: number, need: Need) {
    this.#stream = stream;
    this.#need = need;
    this.#span = Array.from({ length: stream.channel === undefined ? stream.decoded.channels : 1 }, () => new Float32Array(spanFrames));
  }

  /** The arrays are valid until the next call. */
  async read(start: number): Promise<readonly Float32Array[]> {
    const span = this.#span;
    const { length } = span[0];
    const kept = Math.max(0, this.#spanStart + length - start);
    for (const samples of span) samples.copyWithin(0, length - kept).fill(0, kept);
    this.#spanStart = start;

    let frame = Math.max(0, start + kept);
    if (!this.#cursor || (this.#block && frame > this.#blockStart + this.#block[0].length + length)) {
      this.close();
      this.#cursor = this.#stream.decoded.pcmFrom(frame, this.#need);
      [this.#block, this.#blockStart] = [[new Float32Array()], frame];
    }
    while (this.#block && frame < start + length) {
      const blockEnd = this.#blockStart + this.#block[0].length;
      if (frame < blockEnd) {
        const end = Math.min(blockEnd, start + length);
        this.#block.forEach((samples, channel) => span[channel].set(samples.subarray(frame - this.#blockStart, end - this.#blockStart), frame - start));
        frame = end;
      } else {
        // After a jump the next span is far off too, so no more is fetched than this one needs.
        const decoded = await this.#cursor.read(kept ? READ_FRAMES : start + length - blockEnd);
        [this.#block, this.#blockStart] = [decoded && channelsOf(this.#stream, decoded), blockEnd];
      }
    }
    return span;
  }

  close(): void {
    this.#cursor?.close();
  }
}
