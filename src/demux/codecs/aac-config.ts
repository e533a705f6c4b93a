import { readProgramConfig } from './aac-program-config.js';
import { BitReader } from './bit-reader.js';

export const AAC_SAMPLE_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
const SBR = 5;
const PARAMETRIC_STEREO = 29;
const LAST_PLAIN_TYPE = 4;
const SBR_SYNC_WORD = 0x2b7;
/** SBR is not used above this core rate unless it is declared. */
const MAX_IMPLICIT_SBR_CORE_RATE = 24000;

/** What an `AudioSpecificConfig` says. */
export interface AacConfig {
  readonly codecString: string;
  /** The object type beneath any SBR. */
  readonly coreType: number;
  readonly coreRate: number;
  /** -1 for a rate that has no index. */
  readonly coreRateIndex: number;
  /** The core coder gives 960 frames where it would give 1,024. */
  readonly hasShortPackets: boolean;
  /** 0 if a program config element describes the channels. */
  readonly channelConfiguration: number;
  /** The channel count of that program config element. Containers often state 2 in its place. */
  readonly programChannels?: number;
  /** The decoded rate if SBR is declared. */
  readonly sbrRate?: number;
  /** Only the packets can tell whether there is SBR. */
  readonly mayHideSbr: boolean;
}

export function parseAacConfig(description: Uint8Array): AacConfig {
  const bits = new BitReader(description);
  const objectType = readObjectType(bits);
  const coreRate = readRate(bits);
  const channelConfiguration = bits.read(4);
  let coreType = objectType;
  let sbrRate: number | undefined;
  let isStated = coreType > LAST_PLAIN_TYPE;
  if (objectType === SBR || objectType === PARAMETRIC_STEREO) {
    sbrRate = readRate(bits);
    coreType = readObjectType(bits);
  }
  const hasShortPackets = bits.read(1) === 1;
  // Two more flags: a core coder that nothing uses, and an extension.
  bits.position += 2;
  const programChannels = channelConfiguration === 0 && coreType <= LAST_PLAIN_TYPE ? readProgramConfig(bits)?.channels : undefined;
  if (!isStated) {
    // The declaration that old decoders overlook comes last, after the rest of any program config.
    while (bits.bitsLeft > 16 && !isStated) {
      isStated = bits.peekWord() >>> 16 === ((SBR_SYNC_WORD << 5) | SBR);
      bits.position += isStated ? 16 : 1;
    }
    if (isStated && bits.read(1)) sbrRate = readRate(bits);
  }
  return {
    // Browsers know the plain profiles by the string for LC alone.
    codecString: `mp4a.40.${objectType > LAST_PLAIN_TYPE ? objectType : sbrRate ? SBR : 2}`,
    coreType,
    coreRate,
    coreRateIndex: AAC_SAMPLE_RATES.indexOf(coreRate),
    hasShortPackets,
    channelConfiguration,
    programChannels,
    sbrRate,
    mayHideSbr: !isStated && coreRate <= MAX_IMPLICIT_SBR_CORE_RATE,
  };
}

/** The two bytes that start the `AudioSpecificConfig` of a plain profile. */
export function plainAacConfig(objectType: number, rateIndex: number, channelConfiguration: number): Uint8Array {
  return Uint8Array.of((objectType << 3) | (rateIndex >> 1), (rateIndex << 7) | (channelConfiguration << 3));
}

function readObjectType(bits: BitReader): number {
  const type = bits.read(5);
  return type === 31 ? 32 + bits.read(6) : type;
}

function readRate(bits: BitReader): number {
  const index = bits.read(4);
  return index === 15 ? bits.read(24) : (AAC_SAMPLE_RATES.at(index) ?? 0);
}
