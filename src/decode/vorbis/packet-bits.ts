/** Reads Vorbis' bit fields, least significant bit first. Past the end it reads zeros. */
export class PacketBits {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get hasRunOut(): boolean {
    return this.#position > this.#bytes.length * 8;
  }

  bit(): number {
    const at = this.#position++;
    return (this.#bytes[at >> 3] >> (at & 7)) & 1;
  }

  read(bitCount: number): number {
    let value = 0;
    for (let bit = 0; bit < bitCount; bit++) value |= this.bit() << bit;
    return value >>> 0;
  }

  /** The item of `items` whose index comes next. */
  choose<Item>(items: readonly Item[], bitCount = 8): Item {
    const index = this.read(bitCount);
    demand(index < items.length);
    return items[index];
  }

  /** A list whose length, less one, comes next. */
  list<Item>(countBits: number, readItem: () => Item): Item[] {
    return listOf(this.read(countBits) + 1, readItem);
  }
}

export function listOf<Item>(length: number, makeItem: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => makeItem(index));
}

/** The bits that it takes to hold `value`. */
export function bitsFor(value: number): number {
  return 32 - Math.clz32(value);
}

/** Refuses a header or packet that breaks the format's rules, or uses a part of it that is left out here. */
export function demand(isMet: boolean): void {
  if (!isMet) throw new RangeError('The Vorbis data cannot be decoded.');
}
