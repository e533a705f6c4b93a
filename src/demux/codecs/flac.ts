import type { CodecConfig } from '../container.js';

export const STREAM_INFO_BYTES = 34;
export const MAX_FLAC_HEADER_BYTES = 16;

/** What a STREAMINFO block says. */
export interface FlacStreamInfo {
  readonly config: CodecConfig;
  readonly minBlockFrames: number;
  readonly maxBlockFrames: number;
  /** 0 if unknown. */
  readonly maxPacketBytes: number;
  readonly bitsPerSample: number;
  /** 0 if unknown. */
  readonly frameCount: number;
}

/** The header of one coded FLAC frame, which we call a packet. */
export interface FlacHeader {
  /** Counts frames if `isVariable`, and otherwise packets. */
  readonly number: number;
  readonly isVariable: boolean;
  readonly frameCount: number;
}

/** `fLaC`, and the header of a STREAMINFO block that is the last block. */
const DESCRIPTION_LEAD = [0x66, 0x4c, 0x61, 0x43, 0x80, 0, 0, STREAM_INFO_BYTES];
const BITS_PER_SAMPLE_BY_CODE = [0, 8, 12, -1, 16, 20, 24, 32];

/** Reads the body of a STREAMINFO block. Gives `undefined` if it is not valid. */
export function parseStreamInfo(body: Uint8Array): FlacStreamInfo | undefined {
  if (body.length < STREAM_INFO_BYTES) return undefined;
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const sampleRate = view.getUint32(10) >>> 12;
  if (!sampleRate) return undefined;
  const description = Uint8Array.of(...DESCRIPTION_LEAD, ...body.subarray(0, STREAM_INFO_BYTES));
  return {
    config: { codec: 'flac', sampleRate, channels: ((body[12] >> 1) & 7) + 1, description },
    minBlockFrames: view.getUint16(0),
    maxBlockFrames: view.getUint16(2),
    maxPacketBytes: view.getUint32(6) & 0xffffff,
    bitsPerSample: ((view.getUint16(12) >> 4) & 31) + 1,
    frameCount: (body[13] & 15) * 2 ** 32 + view.getUint32(14),
  };
}

/** The header at `at`, if it is whole, its checksum is right and it belongs to this stream. */
export function parseFlacHeader(bytes: Uint8Array, at: number, info: FlacStreamInfo): FlacHeader | undefined {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xfe) !== 0xf8) return undefined;
  const sizeCode = bytes[at + 2] >> 4;
  const rateCode = bytes[at + 2] & 15;
  const channelCode = bytes[at + 3] >> 4;
  const bitsPerSample = BITS_PER_SAMPLE_BY_CODE[(bytes[at + 3] >> 1) & 7] || info.bitsPerSample;
  if (!sizeCode || rateCode === 15 || channelCode > 10 || bytes[at + 3] & 1) return undefined;
  if ((channelCode < 8 ? channelCode + 1 : 2) !== info.config.channels || bitsPerSample !== info.bitsPerSample) return undefined;

  // The number is coded as UTF-8 is, in up to seven bytes.
  let next = at + 4;
  const leadingOnes = Math.clz32(~bytes[next] << 24);
  if (leadingOnes === 1 || leadingOnes > 7) return undefined;
  let number = bytes[next++] & (0x7f >> leadingOnes);
  for (let i = 1; i < leadingOnes; i++) {
    if (bytes[next] >> 6 !== 2) return undefined;
    number = number * 64 + (bytes[next++] & 0x3f);
  }

  let frameCount: number;
  if (sizeCode === 1) frameCount = 192;
  else if (sizeCode < 6) frameCount = 144 << sizeCode;
  else if (sizeCode === 6) frameCount = bytes[next++] + 1;
  else if (sizeCode === 7) frameCount = bytes[next++] * 256 + bytes[next++] + 1;
  else frameCount = 1 << sizeCode;
  if (rateCode >= 12) next += rateCode === 12 ? 1 : 2;
  return crc8(bytes, at, next) === bytes[next] ? { number, isVariable: (bytes[at + 1] & 1) === 1, frameCount } : undefined;
}

function crc8(bytes: Uint8Array, from: number, to: number): number {
  let crc = 0;
  for (let i = from; i < to; i++) {
    crc ^= bytes[i];
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x80 ? (crc << 1) ^ 0x107 : crc << 1;
  }
  return crc;
}
