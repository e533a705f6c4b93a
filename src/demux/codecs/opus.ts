import { textAt } from '../byte-fields.js';
import type { CodecConfig } from '../container.js';

export const OPUS_SAMPLE_RATE = 48000;
/** 2.5 ms. Every Opus packet lasts a multiple of this. */
export const OPUS_SHORTEST_FRAME_COUNT = 120;

const LONGEST_PACKET_FRAME_COUNT = 5760;
const HEAD_BYTES = 19;

/** What an `OpusHead` says, or `undefined` if it is not one. */
export function parseOpusHead(head: Uint8Array): { config: CodecConfig; preSkipFrames: number } | undefined {
  if (head.length < HEAD_BYTES || textAt(head, 0, 8) !== 'OpusHead') return undefined;
  const channels = head[9];
  const hasMappingTable = head[18] !== 0;
  if (!channels || (hasMappingTable ? head.length < HEAD_BYTES + 2 + channels : channels > 2)) return undefined;
  return {
    config: { codec: 'opus', sampleRate: OPUS_SAMPLE_RATE, channels, description: head.slice() },
    preSkipFrames: head[10] | (head[11] << 8),
  };
}

/** The frames that a packet decodes to, from its table-of-contents byte, or `undefined` if it is not valid. */
export function opusFrameCount(packet: Uint8Array): number | undefined {
  if (!packet.length) return undefined;
  const code = packet[0] & 3;
  const parts = code === 3 ? packet[1] & 0x3f : Math.min(code + 1, 2);
  const frameCount = parts * partFrameCount(packet[0] >> 3);
  return frameCount > 0 && frameCount <= LONGEST_PACKET_FRAME_COUNT ? frameCount : undefined;
}

/** RFC 6716, table 2: configurations 0 to 11 are SILK, 12 to 15 hybrid, and the rest CELT. */
function partFrameCount(configuration: number): number {
  if (configuration < 12) return 960 * (configuration & 3) || 480;
  if (configuration < 16) return 480 << (configuration & 1);
  return OPUS_SHORTEST_FRAME_COUNT << (configuration & 3);
}
