import type { ByteSource, Need } from '../bytes/byte-source.js';
import { ByteWindow } from '../demux/byte-window.js';
import { PlayerError } from '../errors/player-error.js';
import { MAX_HELD_BYTES, MAX_HELD_TEXT } from './limits.js';

const MIN_BUFFER_BYTES = 64 * 1024;

/** Gives a stream's next bytes, or nothing at its end. */
export type NextChunk = () => Promise<Uint8Array<ArrayBuffer> | undefined>;

/** Lets the demuxers' parsers walk forwards through a stream. It waits for no byte more than they need. */
export class ArrivingWindow extends ByteWindow {
  /** While headers are read, parsers may go back. After that, each load lets go of all before it. */
  keepsAll: boolean = true;
  /** Why the stream broke off. Parsers see only its end, so that they give all that they have. */
  failure: unknown;
  readonly #next: NextChunk;
  /** Only ever appended to, because what parsers hold are views of it. */
  #buffer: Uint8Array<ArrayBuffer> = new Uint8Array();
  #filled: number = 0;

  constructor(name: string, next: NextChunk, need: Need) {
    super({ name, size: Infinity, remote: false } as ByteSource, need);
    this.#next = next;
  }

  /** All that has arrived and is still held. */
  get held(): Uint8Array<ArrayBuffer> {
    return this.#buffer.subarray(this.#filled - this.bytes.length, this.#filled);
  }

  override async load(offset: number, length: number): Promise<void> {
    if (offset < this.start) throw new RangeError('it refers back to bytes that have passed');
    while (!this.holds(offset, length)) {
      if (!this.keepsAll) this.#release(Math.min(offset, this.end));
      if (offset + length - (this.keepsAll ? this.start : offset) > MAX_HELD_BYTES) {
        throw new PlayerError('too-large', `${this.source.name} has a header or a packet of over ${MAX_HELD_TEXT}, which is too large for a stream.`);
      }
      const chunk = await this.#next().catch((thrown: unknown) => void (this.failure = thrown));
      if (chunk) this.#append(chunk);
      else this.reachesEnd = true;
    }
  }

  #release(offset: number): void {
    this.bytes = this.bytes.subarray(offset - this.start);
    this.start = offset;
  }

  #append(chunk: Uint8Array): void {
    const { length } = this.bytes;
    if (this.#filled + chunk.length > this.#buffer.length) {
      this.#buffer = new Uint8Array(Math.max(MIN_BUFFER_BYTES, 2 * length + chunk.length));
      this.#buffer.set(this.bytes);
      this.#filled = length;
    }
    this.#buffer.set(chunk, this.#filled);
    this.#filled += chunk.length;
    this.bytes = this.#buffer.subarray(this.#filled - length - chunk.length, this.#filled);
  }
}
