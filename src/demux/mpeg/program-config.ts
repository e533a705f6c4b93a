const PROGRAM_CONFIG_ID = 5;
const ID_BITS = 3;

/** A channel layout that ADTS has no number for, and that the stream's first block spells out instead. */
export interface ProgramConfig {
  readonly channels: number;
  /** The element as it goes at the end of an `AudioSpecificConfig`. */
  readonly bytes: readonly number[];
}

/** Reads the program config element that opens `block`, if one does. */
export function readProgramConfig(block: Uint8Array): ProgramConfig | undefined {
  let position = 0;
  const bitAt = (at: number): number => (block[at >> 3] >> (7 - (at & 7))) & 1;
  const take = (count: number): number => {
    let value = 0;
    for (const end = position + count; position < end; position++) value = value * 2 + bitAt(position);
    return value;
  };
  if (take(ID_BITS) !== PROGRAM_CONFIG_ID) return undefined;
  take(10); // The element's tag, the profile and the sample rate.
  const elementCount = take(4) + take(4) + take(4);
  const lowFrequencyCount = take(2);
  const dataCount = take(3);
  const couplingCount = take(4);
  for (const downmixBits of [4, 4, 3]) if (take(1)) take(downmixBits);
  let channels = lowFrequencyCount;
  for (let element = 0; element < elementCount; element++) {
    const isPair = take(5) >> 4;
    channels += isPair ? 2 : 1;
  }
  const end = position + 4 * (lowFrequencyCount + dataCount) + 5 * couplingCount;
  if (!channels || end > block.length * 8) return undefined;

  const bytes: number[] = [];
  for (position = ID_BITS; position < end;) {
    const count = Math.min(8, end - position);
    bytes.push(take(count) << (8 - count));
  }
  const commentLength = 0;
  return { channels, bytes: [...bytes, commentLength] };
}
