import type { CodecConfig } from '../container.js';

/** What the headers of a Vorbis stream say. */
export interface VorbisSetup {
  readonly config: CodecConfig;
  readonly shortBlockFrames: number;
  /**
   * The size of a packet's block, or `undefined` if it holds no audio. Blocks overlap, so a packet decodes to a quarter
   * of its own block and a quarter of the block before.
   */
  blockFramesOf(packet: Uint8Array): number | undefined;
}

/** Where long and short blocks meet, ffmpeg stamps packets up to a quarter of a long block off. */
export const VORBIS_JITTER_FRAMES = 512;

const IDENTIFICATION_BYTES = 30;
/** Decoders insist on a comment header, and the file's own may hold megabytes of pictures. */
const EMPTY_COMMENTS = [3, 0x76, 0x6f, 0x72, 0x62, 0x69, 0x73, 0, 0, 0, 0, 0, 0, 0, 0, 1];
const MODE_BITS = 41;
const MODE_COUNT_BITS = 6;

/** Reads the first and the third header packet. Gives `undefined` if they are not valid. */
export function parseVorbisHeaders(identification: Uint8Array, setup: Uint8Array): VorbisSetup | undefined {
  if (identification.length < IDENTIFICATION_BYTES || identification[0] !== 1 || setup[0] !== 5) return undefined;
  const channels = identification[11];
  const sampleRate = new DataView(identification.buffer, identification.byteOffset).getUint32(12, true);
  const [short, long] = [1 << (identification[28] & 15), 1 << (identification[28] >> 4)];
  const blockFramesByMode = longBlockFlags(setup).map((isLong) => (isLong ? long : short));
  if (!channels || !sampleRate || short < 64 || long < short || long > 8192 || !blockFramesByMode.length) return undefined;

  const lead = [2, IDENTIFICATION_BYTES, EMPTY_COMMENTS.length, ...identification.subarray(0, IDENTIFICATION_BYTES), ...EMPTY_COMMENTS];
  const description = new Uint8Array(lead.length + setup.length);
  description.set(lead);
  description.set(setup, lead.length);
  const modeMask = (1 << (32 - Math.clz32(blockFramesByMode.length - 1))) - 1;
  return {
    config: { codec: 'vorbis', sampleRate, channels, description },
    shortBlockFrames: short,
    blockFramesOf: (packet) => (!packet.length || packet[0] & 1 ? undefined : blockFramesByMode[(packet[0] >> 1) & modeMask]),
  };
}

/**
 * The modes end the setup header, so they are read backwards, which spares parsing the codebooks. A mode is a flag,
 * 32 zero bits and a mapping number, and their count stands before the first.
 */
function longBlockFlags(setup: Uint8Array): boolean[] {
  const bitsAt = (from: number, count: number): number => {
    let value = 0;
    for (let bit = from + count - 1; bit >= from; bit--) value = value * 2 + ((setup[bit >> 3] >> (bit & 7)) & 1);
    return value;
  };
  const lastByte = setup.findLastIndex((byte) => byte !== 0);
  const framingBit = lastByte * 8 + 31 - Math.clz32(setup[lastByte]);
  const flags: boolean[] = [];
  let confirmed: boolean[] = [];
  for (let mode = framingBit - MODE_BITS; mode >= MODE_COUNT_BITS && flags.length < 64; mode -= MODE_BITS) {
    if (bitsAt(mode + 1, 32) !== 0 || bitsAt(mode + 33, 8) > 63) break;
    flags.unshift(bitsAt(mode, 1) === 1);
    if (bitsAt(mode - MODE_COUNT_BITS, MODE_COUNT_BITS) + 1 === flags.length) confirmed = [...flags];
  }
  return confirmed;
}
