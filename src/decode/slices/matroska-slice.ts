import type { CodecConfig, Packet } from '../../demux/container.js';

const Id = {
  EBML: 0x1a45dfa3, DOC_TYPE: 0x4282, DOC_TYPE_VERSION: 0x4287, DOC_TYPE_READ_VERSION: 0x4285,
  SEGMENT: 0x18538067, INFO: 0x1549a966, TIMESTAMP_SCALE: 0x2ad7b1, DURATION: 0x4489,
  TRACKS: 0x1654ae6b, TRACK_ENTRY: 0xae, TRACK_NUMBER: 0xd7, TRACK_UID: 0x73c5, TRACK_TYPE: 0x83,
  DEFAULT_DURATION: 0x23e383, CODEC_ID: 0x86, CODEC_PRIVATE: 0x63a2, AUDIO: 0xe1, SAMPLING_FREQUENCY: 0xb5, CHANNELS: 0x9f,
  CLUSTER: 0x1f43b675, TIMESTAMP: 0xe7, SIMPLE_BLOCK: 0xa3,
} as const;
const AUDIO_TRACK_TYPE = 2;
const NANOSECONDS_PER_MILLISECOND = 1e6;
/** A block's time is a signed 16-bit offset from its cluster's. */
const MAX_CLUSTER_MILLISECONDS = 30_000;
const TRACK_ONE = 0x81;
const KEY_FRAME = 0x80;

/** The parts of a one-track WebM file, or of a Matroska file for a codec that WebM does not allow. */
export function matroskaSlice({ codec, sampleRate, channels }: CodecConfig, codecPrivate: Uint8Array, packets: readonly Packet[]): Uint8Array[] {
  const clusters: { start: number; blocks: Uint8Array[][] }[] = [];
  let frames = 0;
  for (const { data, frameCount } of packets) {
    const milliseconds = Math.round((frames * 1000) / sampleRate);
    let cluster = clusters.at(-1);
    if (!cluster || milliseconds - cluster.start > MAX_CLUSTER_MILLISECONDS) clusters.push((cluster = { start: milliseconds, blocks: [] }));
    const offset = milliseconds - cluster.start;
    cluster.blocks.push(element(Id.SIMPLE_BLOCK, [Uint8Array.of(TRACK_ONE, offset >> 8, offset, KEY_FRAME), data]));
    frames += frameCount;
  }
  const track = element(Id.TRACK_ENTRY, [
    integer(Id.TRACK_NUMBER, 1),
    integer(Id.TRACK_UID, 1),
    integer(Id.TRACK_TYPE, AUDIO_TRACK_TYPE),
    // Chromium cuts the last AAC packet to its duration, which it would otherwise round down to milliseconds.
    codec === 'aac' ? integer(Id.DEFAULT_DURATION, Math.ceil((packets[0].frameCount * 1000) / sampleRate) * NANOSECONDS_PER_MILLISECOND) : [],
    text(Id.CODEC_ID, `A_${codec.toUpperCase()}`),
    element(Id.CODEC_PRIVATE, [codecPrivate]),
    element(Id.AUDIO, [float(Id.SAMPLING_FREQUENCY, sampleRate), integer(Id.CHANNELS, channels)].flat()),
  ].flat());
  return [
    element(Id.EBML, [text(Id.DOC_TYPE, codec === 'aac' ? 'matroska' : 'webm'), integer(Id.DOC_TYPE_VERSION, 4), integer(Id.DOC_TYPE_READ_VERSION, 2)].flat()),
    element(Id.SEGMENT, [
      element(Id.INFO, [integer(Id.TIMESTAMP_SCALE, NANOSECONDS_PER_MILLISECOND), float(Id.DURATION, Math.ceil((frames * 1000) / sampleRate) + 1)].flat()),
      element(Id.TRACKS, track),
      ...clusters.map(({ start, blocks }) => element(Id.CLUSTER, [integer(Id.TIMESTAMP, start), ...blocks].flat())),
    ].flat()),
  ].flat();
}

function element(id: number, parts: Uint8Array[]): Uint8Array[] {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const sizeBytes = size < 0x7f ? [0x80 | size] : bigEndian(0x10000000 | size);
  return [Uint8Array.of(...bigEndian(id), ...sizeBytes), ...parts];
}

function integer(id: number, value: number): Uint8Array[] {
  return element(id, [Uint8Array.from(bigEndian(value))]);
}

function float(id: number, value: number): Uint8Array[] {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value);
  return element(id, [bytes]);
}

function text(id: number, value: string): Uint8Array[] {
  return element(id, [new TextEncoder().encode(value)]);
}

function bigEndian(value: number): number[] {
  return value > 0xff ? [...bigEndian(value >>> 8), value & 0xff] : [value];
}
