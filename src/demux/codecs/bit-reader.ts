/** Reads bit fields, most significant bit first. Past the end it reads zeros, and `bitsLeft` turns negative. */
export class BitReader {
  /** In bits. */
  position = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get bitsLeft(): number {
    return this.#bytes.length * 8 - this.position;
  }

  /** A 32-bit word whose top 25 bits or more are the next ones. */
  peekWord(): number {
    const bytes = this.#bytes;
    const at = this.position >>> 3;
    return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (this.position & 7);
  }

  /** An unsigned field of 1 to 32 bits. */
  read(bitCount: number): number {
    if (bitCount > 24) return this.read(bitCount - 16) * 0x10000 + this.read(16);
    const value = this.peekWord() >>> (32 - bitCount);
    this.position += bitCount;
    return value;
  }

  readSigned(bitCount: number): number {
    return (this.read(bitCount) << (32 - bitCount)) >> (32 - bitCount);
  }
}
