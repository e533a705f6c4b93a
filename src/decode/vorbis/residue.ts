import type { Codebook } from './codebook.js';
import { demand, listOf, type PacketBits } from './packet-bits.js';

const PASSES = 8;
/** Type 0 spreads each vector over its partition, type 1 lays vectors end to end, and type 2 does so across channels. */
const [SPREAD, ACROSS_CHANNELS] = [0, 2];

/** The fine structure of some channels' spectra, in partitions that are refined over several passes. */
export class Residue {
  readonly #type: number;
  readonly #begin: number;
  readonly #end: number;
  readonly #partitionSize: number;
  readonly #classBook: Codebook;
  /** By class, then by pass. */
  readonly #books: (Codebook | undefined)[][];

  constructor(bits: PacketBits, codebooks: readonly Codebook[]) {
    this.#type = bits.read(16);
    this.#begin = bits.read(24);
    this.#end = bits.read(24);
    this.#partitionSize = bits.read(24) + 1;
    const classCount = bits.read(6) + 1;
    this.#classBook = bits.choose(codebooks);
    const passMasks = listOf(classCount, () => bits.read(3) | (bits.bit() ? bits.read(5) << 3 : 0));
    this.#books = passMasks.map((mask) => listOf(PASSES, (pass) => ((mask >> pass) & 1 ? bits.choose(codebooks) : undefined)));
    demand(this.#type <= ACROSS_CHANNELS && this.#books.flat().every((book) => !book || book.vectors.length > 0));
  }

  /** Fills `spectra`, which hold zeros. `scratch` has room for all of them. */
  decode(bits: PacketBits, spectra: readonly Float32Array[], isCoded: readonly boolean[], scratch: Float32Array): void {
    if (!isCoded.includes(true)) return;
    if (this.#type !== ACROSS_CHANNELS) return this.#decodeVectors(bits, spectra.filter((_, channel) => isCoded[channel]));
    const stride = spectra.length;
    const interleaved = scratch.subarray(0, stride * spectra[0].length).fill(0);
    this.#decodeVectors(bits, [interleaved]);
    spectra.forEach((spectrum, channel) => {
      for (let i = 0; i < spectrum.length; i++) spectrum[i] = interleaved[i * stride + channel];
    });
  }

  /** An encoder may cut a packet short anywhere in here. */
  #decodeVectors(bits: PacketBits, targets: readonly Float32Array[]): void {
    const partitionCount = Math.floor((Math.min(this.#end, targets[0].length) - this.#begin) / this.#partitionSize);
    const classCount = this.#books.length;
    const classesPerWord = this.#classBook.dimensions;
    const classes = targets.map(() => new Uint8Array(Math.max(0, partitionCount)));
    for (let pass = 0; pass < PASSES; pass++) {
      for (let partition = 0; partition < partitionCount; partition++) {
        if (!pass && partition % classesPerWord === 0) {
          for (const own of classes) {
            let word = this.#classBook.decode(bits);
            if (word < 0) return;
            for (let i = classesPerWord - 1; i >= 0; i--, word = Math.floor(word / classCount)) own[partition + i] = word % classCount;
          }
        }
        for (let index = 0; index < targets.length; index++) {
          const book = this.#books[classes[index][partition]][pass];
          if (book && !this.#addPartition(bits, book, targets[index], this.#begin + partition * this.#partitionSize)) return;
        }
      }
    }
  }

  #addPartition(bits: PacketBits, book: Codebook, target: Float32Array, start: number): boolean {
    const { dimensions, vectors } = book;
    const isSpread = this.#type === SPREAD;
    const count = (isSpread ? Math.floor : Math.ceil)(this.#partitionSize / dimensions);
    const vectorStep = isSpread ? 1 : dimensions;
    const valueStep = isSpread ? count : 1;
    for (let index = 0; index < count; index++) {
      const entry = book.decode(bits);
      if (entry < 0) return false;
      for (let i = 0, at = start + index * vectorStep; i < dimensions; i++, at += valueStep) target[at] += vectors[entry * dimensions + i];
    }
    return true;
  }
}
