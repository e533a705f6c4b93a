import { AAC_SAMPLE_RATES, plainAacConfig } from '../codecs/aac-config.js';
import { readProgramConfig } from '../codecs/aac-program-config.js';
import { BitReader } from '../codecs/bit-reader.js';
import { type FrameSyntax, HEADER_BYTES } from './frame-syntax.js';

const PROGRAM_CONFIG_ID = 5;
const BLOCK_SAMPLES = 1024;
const MAX_FRAME_BYTES = 8191;
const PRIVATE_BIT = 2;

function wrapperBytesAt(bytes: Uint8Array, at: number): number {
  const hasChecksum = !(bytes[at + 1] & 1);
  return hasChecksum ? 9 : 7;
}

/** The syntax of the ADTS stream that has a header at `at`, if there is one. */
export function adtsSyntaxAt(head: Uint8Array, at: number): FrameSyntax | undefined {
  if (at + HEADER_BYTES > head.length || head[at] !== 0xff || (head[at + 1] & 0xf6) !== 0xf0) return undefined;
  const objectType = (head[at + 2] >> 6) + 1;
  const sampleRateIndex = (head[at + 2] >> 2) & 15;
  const channelLayout = ((head[at + 2] & 1) << 2) | (head[at + 3] >> 6);
  const blockCount = (head[at + 6] & 3) + 1;
  if (sampleRateIndex >= AAC_SAMPLE_RATES.length) return undefined;

  const fixedFields = head[at + 2] | PRIVATE_BIT;
  const block = new BitReader(head.subarray(at + wrapperBytesAt(head, at)));
  const program = !channelLayout && block.read(3) === PROGRAM_CONFIG_ID ? readProgramConfig(block) : undefined;
  // Decoders take one block at a time, and must be told the layout beforehand.
  const codec = blockCount > 1 ? 'aac-multi-block' : channelLayout || program ? 'aac' : 'aac-unstated-layout';
  return {
    config: {
      codec,
      sampleRate: AAC_SAMPLE_RATES[sampleRateIndex],
      channels: program?.channels ?? (channelLayout === 7 ? 8 : channelLayout || 2),
      description: Uint8Array.of(...plainAacConfig(objectType, sampleRateIndex, channelLayout), ...(program?.bytes ?? [])),
    },
    samplesPerFrame: BLOCK_SAMPLES * blockCount,
    maxFrameBytes: MAX_FRAME_BYTES,
    sizeAt(bytes, offset) {
      if (offset + HEADER_BYTES > bytes.length || bytes[offset] !== 0xff || (bytes[offset + 1] & 0xf6) !== 0xf0) return 0;
      if ((bytes[offset + 2] | PRIVATE_BIT) !== fixedFields) return 0;
      const size = ((bytes[offset + 3] & 3) << 11) | (bytes[offset + 4] << 3) | (bytes[offset + 5] >> 5);
      return size > wrapperBytesAt(bytes, offset) ? size : 0;
    },
    wrapperBytesAt,
  };
}
