import type { ByteSource, Need } from '../bytes/byte-source.js';

/** A source holds this much of the file's start when it opens. */
export const CACHED_HEAD_BYTES = 32 * 1024;
/** So much tells what a stream is like. */
export const MIN_HEAD_BYTES = 8 * 1024;
const PARALLEL_READ_BYTES = 256 * 1024;

/** How much to read at `start` to learn about a file: what is cached if that will do, else a round trip's worth. */
export function headBytesAt(start: number): number {
  return start + MIN_HEAD_BYTES <= CACHED_HEAD_BYTES ? CACHED_HEAD_BYTES - start : CACHED_HEAD_BYTES;
}

/** One reader's view of a file. It keeps its last read, so that looking again at those bytes costs nothing. */
export class ByteWindow {
  readonly #source: ByteSource;
  readonly #need: Need;
  #start = 0;
  #bytes: Uint8Array = new Uint8Array();
  #holdsEnd = false;

  constructor(source: ByteSource, need: Need) {
    this.#source = source;
    this.#need = need;
  }

  /** At least `length` bytes from `start`, or all up to the end. If that takes a read, it is of `readLength` bytes. */
  async from(start: number, length: number, readLength = length): Promise<Uint8Array> {
    this.#need.signal.throwIfAborted();
    if (start >= this.#source.size) return new Uint8Array();
    const isHeld = start >= this.#start && (this.#holdsEnd || start + length <= this.#start + this.#bytes.length);
    if (!isHeld) {
      const wanted = Math.ceil(Math.max(length, readLength));
      this.#bytes = await this.#read(start, Math.min(wanted, this.#source.size - start));
      this.#start = start;
      this.#holdsEnd = this.#bytes.length < wanted;
    }
    return this.#bytes.subarray(start - this.#start);
  }

  async #read(start: number, length: number): Promise<Uint8Array> {
    if (length <= PARALLEL_READ_BYTES || !this.#source.remote) return this.#source.read(start, length, this.#need);
    const reads: Promise<Uint8Array>[] = [];
    for (let done = 0; done < length; done += PARALLEL_READ_BYTES) {
      reads.push(this.#source.read(start + done, Math.min(PARALLEL_READ_BYTES, length - done), this.#need));
    }
    const parts = await Promise.all(reads);
    const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
    parts.forEach((part, index) => part.length && joined.set(part, index * PARALLEL_READ_BYTES));
    return joined;
  }
}
