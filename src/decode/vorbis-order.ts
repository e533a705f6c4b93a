import type { CodecConfig, Packet } from '../demux/container.js';
import type { DecoderFactory, DecoderFinder } from './packet-decoder.js';
import { PlanarBuffer } from './planar-buffer.js';

/** For each channel count with a defined surround layout, the Vorbis channel that belongs at each WAVE position. */
const VORBIS_CHANNELS = new Map([
  [3, [0, 2, 1]],
  [4, [0, 1, 2, 3]],
  [5, [0, 2, 1, 3, 4]],
  [6, [0, 2, 1, 5, 3, 4]],
  [7, [0, 2, 1, 6, 5, 3, 4]],
  [8, [0, 2, 1, 7, 5, 6, 3, 4]],
]);
const PROBE_PACKETS = 16;
const PROBE_PACKET_FRAMES = 128;

type Field = readonly [value: number, bitCount: number];

/**
 * Makes Vorbis decoders give surround in WAVE order. Firefox keeps the stored order, Chromium reorders, and
 * neither tells. So this decodes a tiny stream with a different level in each channel, and looks.
 */
export async function inWaveOrder(decoders: DecoderFactory, config: CodecConfig, decodersFor: DecoderFinder): Promise<DecoderFactory> {
  const vorbisChannels = VORBIS_CHANNELS.get(config.channels);
  const places = vorbisChannels && (await findOutputPlaces(config, decodersFor));
  if (!places) return decoders;
  const order = vorbisChannels.map((channel) => places[channel]);
  return () => {
    const decoder = decoders();
    const unordered = new PlanarBuffer(config.channels);
    return {
      get warm() {
        return decoder.warm;
      },
      get batchSeconds() {
        return decoder.batchSeconds;
      },
      async decode(packets, output, expectedFrames) {
        unordered.frameCount = 0;
        await decoder.decode(packets, unordered, expectedFrames);
        output.append(order.map((channel) => unordered.planes[channel]), 0, unordered.frameCount);
      },
      reset: () => decoder.reset(),
    };
  };
}

/** Where each stored channel comes out. */
async function findOutputPlaces(config: CodecConfig, decodersFor: DecoderFinder): Promise<number[] | undefined> {
  const decoders = await decodersFor({ ...config, description: probeHeaders(config) });
  const data = probePacket(config.channels);
  const packets = Array.from({ length: PROBE_PACKETS }, (_, index): Packet => ({ data, frame: index * PROBE_PACKET_FRAMES, frameCount: PROBE_PACKET_FRAMES }));
  const output = new PlanarBuffer(config.channels);
  try {
    await decoders?.().decode(packets, output);
  } catch {
    return undefined;
  }
  const energies = output.view().map((plane) => plane.reduce((sum, sample) => sum + sample * sample, 0));
  return energies.every(Boolean) ? [...energies.keys()].sort((a, b) => energies[a] - energies[b]) : undefined;
}

/** The three headers, laced, of the smallest useful Vorbis stream, with blocks of 256. */
function probeHeaders({ channels, sampleRate }: CodecConfig): Uint8Array {
  const header = (type: number, fields: Field[]): number[] => [type, ...new TextEncoder().encode('vorbis'), ...packFields([...fields, [1, 1]])];
  const floatOne = (788 << 21) | 1;
  // Two one-bit codes, both for the value 1.
  const codebook: Field[] = [[0x564342, 24], [1, 16], [2, 24], [0, 2], [0, 10], [1, 4], [floatOne, 32], [floatOne, 32], [0, 5], [0, 2]];
  // Chromium refuses a residue that takes its values from the first codebook.
  const codebooks: Field[] = [[1, 8], ...codebook, ...codebook];
  const timeTransforms: Field[] = [[0, 6], [0, 16]];
  // Type 1, with one point that is not coded between the two ends.
  const floors: Field[] = [[0, 6], [1, 16], [1, 5], [0, 4], [0, 5], [0, 8], [0, 2], [7, 4], [64, 7]];
  // Type 1, with one partition of 16 values and two classes that use the second codebook in one pass.
  const residues: Field[] = [[0, 6], [1, 16], [0, 24], [16, 24], [15, 24], [1, 6], [0, 8], [1, 4], [1, 4], [1, 8], [1, 8]];
  const mappings: Field[] = [[0, 6], [0, 16], [0, 4], [0, 24]];
  const modes: Field[] = [[0, 6], [0, 1], [0, 32], [0, 8]];

  const identification = header(1, [[0, 32], [channels, 8], [sampleRate, 32], [0, 32], [0, 32], [0, 32], [0x88, 8]]);
  const comments = header(3, [[0, 32], [0, 32]]);
  const setup = header(5, [...codebooks, ...timeTransforms, ...floors, ...residues, ...mappings, ...modes]);
  return Uint8Array.of(2, identification.length, comments.length, ...identification, ...comments, ...setup);
}

/** A flat floor for each channel, each 3 dB above the one before, and then 17 one-bit residue codes for each. */
function probePacket(channels: number): Uint8Array {
  const floors = Array.from({ length: channels }, (_, channel): Field[] => [[1, 1], [140 + 6 * channel, 8], [140 + 6 * channel, 8]]);
  return Uint8Array.from(packFields([[0, 1], ...floors.flat(), [0, 17 * channels]]));
}

/** Vorbis packs the least significant bit first. */
function packFields(fields: readonly Field[]): number[] {
  const bytes: number[] = [];
  let position = 0;
  for (const [value, bitCount] of fields) {
    for (let bit = 0; bit < bitCount; bit++, position++) bytes[position >> 3] |= ((value >>> bit) & 1) << (position & 7);
  }
  return bytes;
}
