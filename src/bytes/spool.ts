import { openBlobSource } from './blob-source.js';
import type { ByteSource, Need } from './byte-source.js';

const PART_BYTES = 512 * 1024;

/** The start of a file, growing as it arrives. All but the newest bytes are in a `Blob`, which the browser may page to disk. */
export class Spool {
  readonly #name: string;
  #blob = new Blob();
  #stored: ByteSource;
  /** Replaced and never reused, because reads are views of it. */
  #tail: Uint8Array<ArrayBuffer> | undefined;
  #tailLength = 0;

  constructor(name: string) {
    this.#name = name;
    this.#stored = openBlobSource(this.#blob, name);
  }

  get length(): number {
    return this.#stored.size + this.#tailLength;
  }

  append(bytes: Uint8Array): void {
    for (let offset = 0; offset < bytes.length;) {
      const part = bytes.subarray(offset, offset + PART_BYTES - this.#tailLength);
      (this.#tail ??= new Uint8Array(PART_BYTES)).set(part, this.#tailLength);
      this.#tailLength += part.length;
      offset += part.length;
      if (this.#tailLength === PART_BYTES) this.flush();
    }
  }

  /** Moves the newest bytes out of script memory too. */
  flush(): void {
    if (!this.#tail) return;
    this.#blob = new Blob([this.#blob, this.#tail.subarray(0, this.#tailLength)]);
    this.#stored = openBlobSource(this.#blob, this.#name);
    this.#tail = undefined;
    this.#tailLength = 0;
  }

  /** Gives as much of the span as has arrived. */
  async read(start: number, end: number, need: Need): Promise<Uint8Array> {
    const storedLength = this.#stored.size;
    if (!this.#tail || end <= storedLength) return this.#stored.read(start, end - start, need);
    const newest = this.#tail.subarray(Math.max(0, start - storedLength), Math.min(this.#tailLength, end - storedLength));
    if (start >= storedLength) return newest;
    const older = await this.#stored.read(start, storedLength - start, need);
    const bytes = new Uint8Array(older.length + newest.length);
    bytes.set(older);
    bytes.set(newest, older.length);
    return bytes;
  }
}
