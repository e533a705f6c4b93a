import type { Codebook } from './codebook.js';
import { bitsFor, demand, listOf, type PacketBits } from './packet-bits.js';

const MAX_POINTS = 65;
/** By the floor's multiplier, less one. */
const LEVEL_COUNTS = [256, 128, 86, 64];
/** 256 even steps over 140 dB. */
const AMPLITUDES = Float32Array.from({ length: 256 }, (_, level) => 10 ** (((level - 255) * 7) / 256));

interface PartitionClass {
  readonly dimensions: number;
  readonly subclassBits: number;
  readonly subclassBook: Codebook | undefined;
  readonly books: readonly (Codebook | undefined)[];
}

/** A floor of type 1: the outline of a spectrum, as straight lines in decibels between points at fixed places. */
export class Floor {
  readonly #partitions: PartitionClass[];
  readonly #multiplier: number;
  readonly #places: number[];
  /** For each point, the earlier ones that lie nearest below and above it. */
  readonly #neighbours: (readonly [number, number])[];
  readonly #pointsByPlace: number[];

  constructor(bits: PacketBits, codebooks: readonly Codebook[]) {
    // Encoders gave up type 0 before Vorbis 1.0.
    demand(bits.read(16) === 1);
    const classNumbers = listOf(bits.read(5), () => bits.read(4));
    const booksOrNone = [undefined, ...codebooks];
    const classes = listOf(Math.max(-1, ...classNumbers) + 1, (): PartitionClass => {
      const [dimensions, subclassBits] = [bits.read(3) + 1, bits.read(2)];
      const subclassBook = subclassBits ? bits.choose(codebooks) : undefined;
      return { dimensions, subclassBits, subclassBook, books: listOf(1 << subclassBits, () => bits.choose(booksOrNone)) };
    });
    this.#partitions = classNumbers.map((number) => classes[number]);
    this.#multiplier = bits.read(2) + 1;
    const placeBits = bits.read(4);
    const places = [0, 1 << placeBits, ...this.#partitions.flatMap(({ dimensions }) => listOf(dimensions, () => bits.read(placeBits)))];
    demand(places.length <= MAX_POINTS && new Set(places).size === places.length);
    const sorted = [...places.keys()].sort((a, b) => places[a] - places[b]);
    this.#places = places;
    this.#pointsByPlace = sorted;
    this.#neighbours = places.map((place, point) => [
      sorted.findLast((other) => other < point && places[other] < place) ?? 0,
      sorted.find((other) => other < point && places[other] > place) ?? 1,
    ]);
  }

  /** One channel's coded points, or `undefined` if it is silent in this packet. */
  decode(bits: PacketBits): number[] | undefined {
    if (!bits.bit()) return undefined;
    const levelBits = bitsFor(LEVEL_COUNTS[this.#multiplier - 1] - 1);
    const coded = [bits.read(levelBits), bits.read(levelBits)];
    for (const { dimensions, subclassBits, subclassBook, books } of this.#partitions) {
      let subclasses = subclassBook?.decode(bits) ?? 0;
      for (let i = 0; i < dimensions; i++, subclasses >>= subclassBits) coded.push(books[subclasses & (books.length - 1)]?.decode(bits) ?? 0);
    }
    return bits.hasRunOut ? undefined : coded;
  }

  /** Multiplies `spectrum` by the outline. */
  apply(coded: readonly number[], spectrum: Float32Array): void {
    const { levels, isCorner } = this.#levelsOf(coded);
    let [place, level] = [0, levels[0] * this.#multiplier];
    for (const point of this.#pointsByPlace) {
      if (!point || !isCorner[point]) continue;
      const [nextPlace, nextLevel] = [this.#places[point], levels[point] * this.#multiplier];
      for (let at = place, end = Math.min(nextPlace, spectrum.length); at < end; at++) spectrum[at] *= AMPLITUDES[levelOnLine(place, level, nextPlace, nextLevel, at)];
      [place, level] = [nextPlace, nextLevel];
    }
    for (let at = place; at < spectrum.length; at++) spectrum[at] *= AMPLITUDES[level];
  }

  /** Each point is coded as its distance from the line between its neighbours. */
  #levelsOf(coded: readonly number[]): { levels: number[]; isCorner: boolean[] } {
    const places = this.#places;
    const levelCount = LEVEL_COUNTS[this.#multiplier - 1];
    const clamp = (level: number): number => Math.max(0, Math.min(levelCount - 1, level));
    const levels = [clamp(coded[0]), clamp(coded[1])];
    const isCorner = [true, true];
    for (let point = 2; point < coded.length; point++) {
      const [low, high] = this.#neighbours[point];
      const predicted = levelOnLine(places[low], levels[low], places[high], levels[high], places[point]);
      const value = coded[point];
      const roomAbove = levelCount - predicted;
      // Distances alternate in sign for as long as there is room on both sides.
      if (value < 2 * Math.min(roomAbove, predicted)) levels.push(predicted + (value & 1 ? -(value + 1) / 2 : value / 2));
      else levels.push(clamp(roomAbove > predicted ? value : levelCount - 1 - value));
      isCorner.push(value !== 0);
      if (value) isCorner[low] = isCorner[high] = true;
    }
    return { levels, isCorner };
  }
}

function levelOnLine(fromPlace: number, fromLevel: number, toPlace: number, toLevel: number, place: number): number {
  return fromLevel + ((((toLevel - fromLevel) * (place - fromPlace)) / (toPlace - fromPlace)) | 0);
}
