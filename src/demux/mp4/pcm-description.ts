import type { PcmEncoding } from '../container.js';
import { bodyIn } from './boxes.js';

type PcmType = PcmEncoding['type'];

export const BYTES_PER_SAMPLE: Record<PcmType, number> = { uint8: 1, int8: 1, ulaw: 1, alaw: 1, uint16: 2, int16: 2, int24: 3, uint32: 4, int32: 4, float32: 4, float64: 8 };

const FIXED_TYPES: Partial<Record<string, PcmType>> = { in24: 'int24', in32: 'int32', fl32: 'float32', fl64: 'float64', ulaw: 'ulaw', alaw: 'alaw' };
const INTEGER_TYPES: Partial<Record<number, PcmType>> = { 8: 'int8', 16: 'int16', 24: 'int24', 32: 'int32' };
const FLOAT_TYPES: Partial<Record<number, PcmType>> = { 32: 'float32', 64: 'float64' };
const LPCM_FLOAT = 1;
const LPCM_BIG_ENDIAN = 2;
const LPCM_SIGNED = 4;

/** The fields of a sound description that bear on PCM. */
export interface PcmFields {
  readonly format: string;
  readonly bits: number;
  readonly lpcmFlags: number;
  /** The boxes inside the description. */
  readonly extensions: Uint8Array;
}

function encoding(type: PcmType | undefined, littleEndian: boolean): PcmEncoding | undefined {
  return type && { type, littleEndian };
}

/** How the samples are stored, if they are PCM of a kind that can be played. */
export function pcmEncodingOf({ format, bits, lpcmFlags, extensions }: PcmFields): PcmEncoding | undefined {
  const enda = bodyIn(bodyIn(extensions, 'wave') ?? extensions, 'enda');
  const isFlipped = Boolean(enda?.[1]);
  switch (format) {
    case 'sowt':
      return encoding(INTEGER_TYPES[bits], true);
    case 'twos':
      return encoding(INTEGER_TYPES[bits], isFlipped);
    case 'raw ':
    case 'NONE':
      return encoding(bits === 8 ? 'uint8' : INTEGER_TYPES[bits], false);
    case 'lpcm': {
      const integerType = bits === 8 && !(lpcmFlags & LPCM_SIGNED) ? 'uint8' : INTEGER_TYPES[bits];
      return encoding(lpcmFlags & LPCM_FLOAT ? FLOAT_TYPES[bits] : integerType, !(lpcmFlags & LPCM_BIG_ENDIAN));
    }
    case 'ipcm':
    case 'fpcm': {
      const pcmC = bodyIn(extensions, 'pcmC');
      return pcmC && encoding((format === 'ipcm' ? INTEGER_TYPES : FLOAT_TYPES)[pcmC[5]], Boolean(pcmC[4] & 1));
    }
    default:
      return encoding(FIXED_TYPES[format], isFlipped);
  }
}
