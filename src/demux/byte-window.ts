import type { ByteSource, Need } from '../bytes/byte-source.js';

/** A source holds this much of the file's start when it opens. */
export const CACHED_HEAD_BYTES = 32 * 1024;
/** So much tells what a stream is like. */
export const MIN_HEAD_BYTES = 8 * 1024;
const PARALLEL_READ_BYTES = 256 * 1024;
const MIN_AHEAD_BYTES = 2048;
const MAX_AHEAD_BYTES = 1024 * 1024;
/** Many small reads of a local file cost more than the bytes that a larger one wastes. */
const MIN_LOCAL_AHEAD_BYTES = 64 * 1024;

/** How much to read at `start` to learn about a file: what is cached if that will do, else a round trip's worth. */
export function headBytesAt(start: number): number {
  return start + MIN_HEAD_BYTES <= CACHED_HEAD_BYTES ? CACHED_HEAD_BYTES - start : CACHED_HEAD_BYTES;
}

/** The part of a file that one reader is looking at, so that parsing waits only when it runs off the end. */
export class ByteWindow {
  readonly source: ByteSource;
  /** How much `load` and `read` take at once, if less is asked for. */
  aheadBytes: number;
  bytes: Uint8Array = new Uint8Array();
  /** The file offset of `bytes`. */
  start = 0;
  /** Whether the file ends with `bytes`. */
  reachesEnd = false;
  readonly #need: Need;

  constructor(source: ByteSource, need: Need, aheadBytes = 0) {
    this.source = source;
    this.#need = need;
    this.aheadBytes = aheadBytes;
  }

  get end(): number {
    return this.start + this.bytes.length;
  }

  /** Whether `bytes` has this range, or all of it that the file has. */
  holds(offset: number, length: number): boolean {
    return offset >= this.start && (offset + length <= this.end || this.reachesEnd);
  }

  /** Moves the window, if need be, so that it holds the range. If that takes a read, it is of `readLength` bytes. */
  async load(offset: number, length: number, readLength = this.#usualReadLength()): Promise<void> {
    if (this.holds(offset, length)) return;
    this.#need.signal.throwIfAborted();
    const wanted = Math.ceil(Math.max(length, readLength));
    this.bytes = offset < this.source.size ? await this.#read(offset, Math.min(wanted, this.source.size - offset)) : new Uint8Array();
    this.start = offset;
    this.reachesEnd = this.bytes.length < wanted || this.end >= this.source.size;
  }

  /** The bytes of a range; fewer only at the end of the file. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    await this.load(offset, length);
    return this.bytes.subarray(offset - this.start, offset - this.start + length);
  }

  /** All that the window holds from `offset` on: at least `length` bytes, or all up to the end of the file. */
  async from(offset: number, length: number, readLength = length): Promise<Uint8Array> {
    this.#need.signal.throwIfAborted();
    if (offset >= this.source.size) return new Uint8Array();
    await this.load(offset, length, readLength);
    return this.bytes.subarray(offset - this.start);
  }

  #usualReadLength(): number {
    const isLocalFile = !this.source.remote && this.source.size < Infinity;
    return Math.min(Math.max(this.aheadBytes, isLocalFile ? MIN_LOCAL_AHEAD_BYTES : MIN_AHEAD_BYTES), MAX_AHEAD_BYTES);
  }

  async #read(start: number, length: number): Promise<Uint8Array> {
    if (length <= PARALLEL_READ_BYTES || !this.source.remote) return this.source.read(start, length, this.#need);
    const reads: Promise<Uint8Array>[] = [];
    for (let done = 0; done < length; done += PARALLEL_READ_BYTES) {
      reads.push(this.source.read(start + done, Math.min(PARALLEL_READ_BYTES, length - done), this.#need));
    }
    const parts = await Promise.all(reads);
    const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
    parts.forEach((part, index) => part.length && joined.set(part, index * PARALLEL_READ_BYTES));
    return joined;
  }
}
