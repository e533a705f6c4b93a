import type { ByteSource, Need } from '../../bytes/byte-source.js';

const MIN_AHEAD_BYTES = 2048;
const MAX_AHEAD_BYTES = 1024 * 1024;
/** Many small reads of a local file cost more than the bytes that a larger one wastes. */
const MIN_LOCAL_AHEAD_BYTES = 64 * 1024;

/** The part of a file that one reader is looking at, so that parsing waits only when it runs off the end. */
export class ReadWindow {
  bytes: Uint8Array = new Uint8Array(0);
  /** The file offset of `bytes`. */
  start = 0;
  /** Whether the file ends with `bytes`. */
  reachesEnd = false;

  /** `aheadBytes` is how much to load at once, if less is asked for. */
  constructor(readonly source: ByteSource, private readonly need: Need, public aheadBytes: number) {}

  get end(): number {
    return this.start + this.bytes.length;
  }

  /** Whether `bytes` has this range, or all of it that the file has. */
  holds(offset: number, length: number): boolean {
    return offset >= this.start && (offset + length <= this.end || this.reachesEnd);
  }

  /** Moves the window, if need be, so that it holds the range. */
  async load(offset: number, length: number, aheadBytes = this.usualAheadBytes()): Promise<void> {
    if (this.holds(offset, length)) return;
    this.need.signal.throwIfAborted();
    const wanted = Math.max(length, Math.ceil(aheadBytes));
    this.bytes = offset < this.source.size ? await this.source.read(offset, wanted, this.need) : new Uint8Array(0);
    this.start = offset;
    this.reachesEnd = this.bytes.length < wanted || this.end >= this.source.size;
  }

  /** The bytes of a range; fewer only at the end of the file. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    await this.load(offset, length);
    return this.bytes.subarray(offset - this.start, offset - this.start + length);
  }

  private usualAheadBytes(): number {
    const isLocalFile = !this.source.remote && this.source.size < Infinity;
    return Math.min(Math.max(this.aheadBytes, isLocalFile ? MIN_LOCAL_AHEAD_BYTES : MIN_AHEAD_BYTES), MAX_AHEAD_BYTES);
  }
}
