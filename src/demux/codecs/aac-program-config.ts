import type { BitReader } from './bit-reader.js';

/** A channel layout that AAC has no number for, and that is spelled out instead. */
export interface ProgramConfig {
  readonly channels: number;
  /** The element, without its comment, as it goes at the end of a two-byte `AudioSpecificConfig`. */
  readonly bytes: readonly number[];
}

/** Reads the program config element at the reader's position, up to its comment. */
export function readProgramConfig(bits: BitReader): ProgramConfig | undefined {
  const start = bits.position;
  bits.position += 10; // The element's tag, the profile and the sample rate.
  const elementCount = bits.read(4) + bits.read(4) + bits.read(4);
  const lowFrequencyCount = bits.read(2);
  const dataCount = bits.read(3);
  const couplingCount = bits.read(4);
  for (const downmixBits of [4, 4, 3]) if (bits.read(1)) bits.position += downmixBits;
  let channels = lowFrequencyCount;
  for (let element = 0; element < elementCount; element++) {
    const isPair = bits.read(5) >> 4;
    channels += isPair ? 2 : 1;
  }
  bits.position += 4 * (lowFrequencyCount + dataCount) + 5 * couplingCount;
  if (!channels || bits.bitsLeft < 0) return undefined;

  const end = bits.position;
  const bytes: number[] = [];
  for (bits.position = start; bits.position < end;) {
    const count = Math.min(8, end - bits.position);
    bytes.push(bits.read(count) << (8 - count));
  }
  const commentLength = 0;
  return { channels, bytes: [...bytes, commentLength] };
}
