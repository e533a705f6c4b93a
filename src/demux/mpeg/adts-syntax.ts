import { type FrameSyntax, HEADER_BYTES } from './frame-syntax.js';
import { readProgramConfig } from './program-config.js';

const SAMPLE_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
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
  if (sampleRateIndex >= SAMPLE_RATES.length) return undefined;

  const fixedFields = head[at + 2] | PRIVATE_BIT;
  const program = channelLayout ? undefined : readProgramConfig(head.subarray(at + wrapperBytesAt(head, at)));
  // Decoders take one block at a time, and must be told the layout beforehand.
  const codec = blockCount > 1 ? 'aac-multi-block' : channelLayout || program ? 'aac' : 'aac-unstated-layout';
  return {
    config: {
      codec,
      sampleRate: SAMPLE_RATES[sampleRateIndex],
      channels: program?.channels ?? (channelLayout === 7 ? 8 : channelLayout || 2),
      description: Uint8Array.of((objectType << 3) | (sampleRateIndex >> 1), ((sampleRateIndex & 1) << 7) | (channelLayout << 3), ...(program?.bytes ?? [])),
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
