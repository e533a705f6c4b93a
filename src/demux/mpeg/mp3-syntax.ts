import type { FrameSyntax } from './frame-syntax.js';

const MPEG_1 = 3;
const MPEG_2 = 2;
const RESERVED_VERSION = 1;
const MONO = 3;
const MODE_EXTENSION = 0x30;
const SAMPLE_RATES = [44100, 48000, 32000];

/** Kilobits a second by layer and by the header's index. Index 0 is the free format, which browsers do not decode. */
const MPEG_1_RATES = [
  [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448, 0],
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 0],
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0],
];
const MPEG_2_RATES = [
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256, 0],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0],
];

/** Whether two headers agree in channel mode, copyright, originality and emphasis. */
export function haveSameMode(bytes: Uint8Array, first: number, second: number): boolean {
  return ((bytes[first + 3] ^ bytes[second + 3]) & ~MODE_EXTENSION) === 0;
}

/** The syntax of the MPEG audio stream that has a header at `at`, if there is one. */
export function mp3SyntaxAt(head: Uint8Array, at: number): FrameSyntax | undefined {
  if (at + 4 > head.length || head[at] !== 0xff || head[at + 1] < 0xe0) return undefined;
  const version = (head[at + 1] >> 3) & 3;
  const layer = 4 - ((head[at + 1] >> 1) & 3);
  const sampleRateIndex = (head[at + 2] >> 2) & 3;
  if (version === RESERVED_VERSION || layer === 4 || sampleRateIndex === 3) return undefined;
  const kilobits = version === MPEG_1 ? MPEG_1_RATES[layer - 1] : MPEG_2_RATES[Math.min(layer - 1, 1)];
  if (!kilobits[head[at + 2] >> 4]) return undefined;

  const sampleRate = SAMPLE_RATES[sampleRateIndex] / (version === MPEG_1 ? 1 : version === MPEG_2 ? 2 : 4);
  const samplesPerFrame = layer === 1 ? 384 : layer === 3 && version !== MPEG_1 ? 576 : 1152;
  const slotBytes = layer === 1 ? 4 : 1;
  const meanBytes = kilobits.map((rate) => (rate * 125 * samplesPerFrame) / sampleRate);
  const plainBytes = meanBytes.map((mean) => Math.floor(mean / slotBytes) * slotBytes);
  // The last bit tells of a checksum, which may come and go.
  const versionAndLayer = head[at + 1] | 1;
  return {
    config: { codec: `mp${layer}`, sampleRate, channels: head[at + 3] >> 6 === MONO ? 1 : 2 },
    samplesPerFrame,
    maxFrameBytes: plainBytes[14] + slotBytes,
    sizeAt(bytes, offset) {
      if (offset + 4 > bytes.length || bytes[offset] !== 0xff || (bytes[offset + 1] | 1) !== versionAndLayer) return 0;
      const rates = bytes[offset + 2];
      const size = ((rates >> 2) & 3) === sampleRateIndex ? plainBytes[rates >> 4] : 0;
      return size && rates & 2 ? size + slotBytes : size;
    },
    wrapperBytesAt: () => 0,
    rateAt: (bytes, offset) => ({ meanBytes: meanBytes[bytes[offset + 2] >> 4], isLowest: bytes[offset + 2] >> 4 === 1 }),
  };
}
