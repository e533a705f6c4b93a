import { bitsFor, demand, listOf, type PacketBits } from './packet-bits.js';

const SYNC_PATTERN = 0x564342;
const MAX_CODE_BITS = 32;
const [LATTICE, LISTED] = [1, 2];

/** A Huffman code for entry numbers, and the vector that each entry stands for. */
export class Codebook {
  readonly dimensions: number;
  readonly entryCount: number;
  /** `dimensions` values for each entry; none if the book gives only entry numbers. */
  readonly vectors: Float32Array;
  /** Two branches a node: the index of the next node, the complement of an entry, or 0 for no code. */
  readonly #tree: Int32Array;

  /** Refuses a book of more than `maxValues` values. */
  constructor(bits: PacketBits, maxValues: number) {
    demand(bits.read(24) === SYNC_PATTERN);
    this.dimensions = bits.read(16);
    this.entryCount = bits.read(24);
    demand(this.dimensions > 0 && this.entryCount * this.dimensions <= maxValues);
    this.#tree = treeOf(readLengths(bits, this.entryCount));
    this.vectors = readVectors(bits, this.entryCount, this.dimensions);
    demand(!bits.hasRunOut);
  }

  /** The next entry, or -1 if the packet ends first. */
  decode(bits: PacketBits): number {
    const tree = this.#tree;
    let node = 0;
    do node = tree[node + bits.bit()];
    while (node > 0);
    return bits.hasRunOut ? -1 : ~node;
  }
}

/** The length of each entry's code, 0 if it has none. */
function readLengths(bits: PacketBits, entryCount: number): Uint8Array {
  const lengths = new Uint8Array(entryCount);
  const isOrdered = bits.bit();
  if (!isOrdered) {
    const isSparse = bits.bit();
    return lengths.map(() => (!isSparse || bits.bit() ? bits.read(5) + 1 : 0));
  }
  for (let entry = 0, length = bits.read(5) + 1; entry < entryCount; length++) {
    const end = entry + bits.read(bitsFor(entryCount - entry));
    demand(length <= MAX_CODE_BITS && end <= entryCount);
    lengths.fill(length, entry, end);
    entry = end;
  }
  return lengths;
}

/** Each entry in turn takes the lowest free code of its length. */
function treeOf(lengths: Uint8Array): Int32Array {
  const tree = [0, 0];
  // At most one branch is free at each depth, and the deepest one that is not too deep has the lowest codes.
  const freeBranches: (number | undefined)[] = [];
  let usedCount = 0;
  lengths.forEach((length, entry) => {
    if (!length) return;
    let depth = usedCount ? length : 1;
    if (!usedCount++) freeBranches[1] = 0;
    while (depth > 0 && freeBranches[depth] === undefined) depth--;
    demand(depth > 0);
    let branch = freeBranches[depth] as number;
    freeBranches[depth] = usedCount === 1 ? 1 : undefined;
    while (depth < length) {
      branch = tree[branch] = tree.length;
      tree.push(0, 0);
      freeBranches[++depth] = branch + 1;
    }
    tree[branch] = ~entry;
  });
  // A book with a single entry gives it for either bit.
  if (usedCount === 1) tree[1] = tree[0];
  return Int32Array.from(tree);
}

function readFloat(bits: PacketBits): number {
  const [mantissa, exponent, isNegative] = [bits.read(21), bits.read(10), bits.bit()];
  return (isNegative ? -mantissa : mantissa) * 2 ** (exponent - 788);
}

function readVectors(bits: PacketBits, entryCount: number, dimensions: number): Float32Array {
  const type = bits.read(4);
  if (!type) return new Float32Array();
  demand(type === LATTICE || type === LISTED);
  const [minimum, step, valueBits, accumulates] = [readFloat(bits), readFloat(bits), bits.read(4) + 1, bits.bit()];
  const vectors = new Float32Array(entryCount * dimensions);
  let valueCount = type === LISTED ? vectors.length : Math.round(entryCount ** (1 / dimensions));
  if (type === LATTICE && valueCount ** dimensions > entryCount) valueCount--;
  const values = listOf(valueCount, () => minimum + bits.read(valueBits) * step);
  for (let entry = 0, at = 0; entry < entryCount; entry++) {
    for (let dimension = 0, digits = entry, last = 0; dimension < dimensions; dimension++, at++) {
      vectors[at] = last + values[type === LISTED ? at : digits % valueCount];
      if (accumulates) last = vectors[at];
      digits = Math.floor(digits / valueCount);
    }
  }
  return vectors;
}
