import { Codebook } from './codebook.js';
import { Floor } from './floor.js';
import { bitsFor, demand, listOf, PacketBits } from './packet-bits.js';
import { Residue } from './residue.js';

/** Over all codebooks. libvorbis uses a small part of this. */
const MAX_CODEBOOK_VALUES = 1 << 21;
const SIGNATURE_BYTES = 7;
const BLOCK_SIZES_AT = 28;

/** Channels that share a floor and a residue. */
export interface Submap {
  readonly channels: readonly number[];
  readonly floor: Floor;
  readonly residue: Residue;
}

/** How the channels of a packet are coded. */
export interface Mapping {
  readonly couplings: readonly (readonly [magnitude: number, angle: number])[];
  readonly submaps: readonly Submap[];
  /** By channel. */
  readonly floors: readonly Floor[];
}

/** All that the headers say about decoding. */
export interface Setup {
  readonly shortBlockFrames: number;
  readonly longBlockFrames: number;
  readonly modes: readonly { readonly isLong: boolean; readonly mapping: Mapping }[];
}

/** Reads the laced headers as the demuxers give them, with the first two under 255 bytes. Throws if it cannot. */
export function readSetup(description: Uint8Array, channelCount: number): Setup {
  const [, identificationBytes, commentBytes] = description;
  const headers = description.subarray(3);
  const bits = new PacketBits(headers.subarray(identificationBytes + commentBytes + SIGNATURE_BYTES));
  let valuesLeft = MAX_CODEBOOK_VALUES;
  const codebooks = bits.list(8, () => {
    const book = new Codebook(bits, valuesLeft);
    valuesLeft -= book.entryCount * book.dimensions;
    return book;
  });
  // Time-domain transforms, of which there are none.
  bits.list(6, () => demand(bits.read(16) === 0));
  const floors = bits.list(6, () => new Floor(bits, codebooks));
  const residues = bits.list(6, () => new Residue(bits, codebooks));
  const mappings = bits.list(6, () => readMapping(bits, channelCount, floors, residues));
  const modes = bits.list(6, () => {
    const isLong = bits.bit() === 1;
    demand(bits.read(32) === 0);
    return { isLong, mapping: bits.choose(mappings) };
  });
  demand(bits.bit() === 1);
  return { shortBlockFrames: 1 << (headers[BLOCK_SIZES_AT] & 15), longBlockFrames: 1 << (headers[BLOCK_SIZES_AT] >> 4), modes };
}

function readMapping(bits: PacketBits, channelCount: number, floors: readonly Floor[], residues: readonly Residue[]): Mapping {
  demand(bits.read(16) === 0);
  const channels = listOf(channelCount, (channel) => channel);
  const readChannel = (): number => bits.choose(channels, bitsFor(channelCount - 1));
  const submapCount = bits.bit() ? bits.read(4) + 1 : 1;
  const couplings = bits.bit() ? bits.list(8, () => [readChannel(), readChannel()] as const) : [];
  demand(bits.read(2) === 0);
  const submapNumbers = channels.map(() => (submapCount > 1 ? bits.read(4) : 0));
  demand(Math.max(...submapNumbers) < submapCount);
  const submaps = listOf(submapCount, (number): Submap => {
    bits.read(8); // Unused.
    return { channels: channels.filter((channel) => submapNumbers[channel] === number), floor: bits.choose(floors), residue: bits.choose(residues) };
  });
  return { couplings, submaps, floors: submapNumbers.map((number) => submaps[number].floor) };
}
