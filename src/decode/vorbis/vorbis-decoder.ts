import type { CodecConfig, Packet } from '../../demux/container.js';
import type { DecoderFactory, PacketDecoder } from '../packet-decoder.js';
import type { PlanarBuffer } from '../planar-buffer.js';
import { BlockTransform } from './block-transform.js';
import { bitsFor, demand, listOf, PacketBits } from './packet-bits.js';
import { type Mapping, readSetup, type Setup } from './setup.js';

/** For each channel count whose order differs, the Vorbis channel that belongs at each WAVE position. */
const VORBIS_CHANNELS = new Map([
  [3, [0, 2, 1]],
  [5, [0, 2, 1, 3, 4]],
  [6, [0, 2, 1, 5, 3, 4]],
  [7, [0, 2, 1, 6, 5, 3, 4]],
  [8, [0, 2, 1, 7, 5, 6, 3, 4]],
]);

/** Decoders of Vorbis I that need nothing of the browser, if the track's headers can be read. */
export function vorbisDecoders({ description, channels }: CodecConfig): DecoderFactory | undefined {
  if (!description) return undefined;
  try {
    const setup = readSetup(description, channels);
    const [short, long] = [setup.shortBlockFrames, setup.longBlockFrames].map((frames) => new BlockTransform(frames));
    return () => new VorbisDecoder(setup, short, long, channels);
  } catch {
    return undefined;
  }
}

class VorbisDecoder implements PacketDecoder {
  readonly batchSeconds = 0;
  readonly #setup: Setup;
  readonly #short: BlockTransform;
  readonly #long: BlockTransform;
  readonly #order: readonly number[];
  readonly #spectra: Float32Array[];
  /** The second half of each channel's last block. */
  readonly #tails: Float32Array[];
  readonly #scratch: Float32Array;
  #lastBlockFrames = 0;

  constructor(setup: Setup, short: BlockTransform, long: BlockTransform, channels: number) {
    this.#setup = setup;
    this.#short = short;
    this.#long = long;
    this.#order = VORBIS_CHANNELS.get(channels) ?? listOf(channels, (channel) => channel);
    this.#spectra = listOf(channels, () => new Float32Array(setup.longBlockFrames / 2));
    this.#tails = listOf(channels, () => new Float32Array(setup.longBlockFrames / 2));
    this.#scratch = new Float32Array((Math.max(2, channels) * setup.longBlockFrames) / 2);
  }

  get warm(): boolean {
    return this.#lastBlockFrames > 0;
  }

  decode(packets: readonly Packet[], output: PlanarBuffer): void {
    for (const { data } of packets) this.#decodePacket(new PacketBits(data), output);
  }

  reset(): void {
    this.#lastBlockFrames = 0;
  }

  #decodePacket(bits: PacketBits, output: PlanarBuffer): void {
    const { modes, shortBlockFrames, longBlockFrames } = this.#setup;
    demand(bits.bit() === 0);
    const { isLong, mapping } = bits.choose(modes, bitsFor(modes.length - 1));
    // A long block says of each neighbour whether that is long too.
    const [rise, fall] = listOf(2, () => (isLong && bits.bit() ? this.#long : this.#short).slope);
    const blockFrames = isLong ? longBlockFrames : shortBlockFrames;
    const spectra = this.#decodeSpectra(bits, mapping, blockFrames / 2);

    const lastFrames = this.#lastBlockFrames;
    const frameCount = lastFrames && (lastFrames + blockFrames) / 4;
    const shift = (lastFrames - blockFrames) / 4;
    const block = this.#scratch.subarray(0, blockFrames);
    output.reserve(frameCount);
    this.#order.forEach((channel, place) => {
      (isLong ? this.#long : this.#short).invert(spectra[channel], block);
      applyWindow(block, rise, fall);
      const tail = this.#tails[channel];
      const plane = output.planes[place].subarray(output.frameCount);
      for (let i = 0; i < frameCount; i++) plane[i] = (i < lastFrames / 2 ? tail[i] : 0) + (i >= shift ? block[i - shift] : 0);
      tail.set(block.subarray(blockFrames / 2));
    });
    output.frameCount += frameCount;
    this.#lastBlockFrames = blockFrames;
  }

  #decodeSpectra(bits: PacketBits, { floors, couplings, submaps }: Mapping, lineCount: number): Float32Array[] {
    const spectra = this.#spectra.map((spectrum) => spectrum.subarray(0, lineCount).fill(0));
    const outlines = floors.map((floor) => floor.decode(bits));
    const isCoded = outlines.map(Boolean);
    for (const [magnitude, angle] of couplings) isCoded[magnitude] = isCoded[angle] = isCoded[magnitude] || isCoded[angle];
    for (const { channels, residue } of submaps) {
      residue.decode(bits, channels.map((channel) => spectra[channel]), channels.map((channel) => isCoded[channel]), this.#scratch);
    }
    for (let step = couplings.length - 1; step >= 0; step--) uncouple(spectra[couplings[step][0]], spectra[couplings[step][1]]);
    outlines.forEach((outline, channel) => (outline ? floors[channel].apply(outline, spectra[channel]) : spectra[channel].fill(0)));
    return spectra;
  }
}

function uncouple(magnitudes: Float32Array, angles: Float32Array): void {
  for (let i = 0; i < magnitudes.length; i++) {
    const magnitude = magnitudes[i];
    const angle = angles[i];
    const difference = magnitude > 0 ? angle : -angle;
    magnitudes[i] = angle > 0 ? magnitude : magnitude + difference;
    angles[i] = angle > 0 ? magnitude - difference : magnitude;
  }
}

/** The slopes are centred on the block's first and third quarter marks, with silence outside them. */
function applyWindow(block: Float32Array, rise: Float32Array, fall: Float32Array): void {
  const riseStart = block.length / 4 - rise.length / 2;
  const fallEnd = (3 * block.length) / 4 + fall.length / 2;
  block.fill(0, 0, riseStart).fill(0, fallEnd);
  for (let i = 0; i < rise.length; i++) block[riseStart + i] *= rise[i];
  for (let i = 0; i < fall.length; i++) block[fallEnd - 1 - i] *= fall[i];
}
