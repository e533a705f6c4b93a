import { BitReader } from '../../demux/codecs/bit-reader.js';
import type { CodecConfig, Packet } from '../../demux/container.js';
import type { DecoderFactory, PacketDecoder } from '../packet-decoder.js';
import type { PlanarBuffer } from '../planar-buffer.js';
import { integrate, predict } from './prediction.js';
import { readResiduals, type RiceParameters } from './residuals.js';

const CONFIG_BYTES = 24;
const BIT_DEPTHS = [16, 20, 24, 32];
/** Encoders write 4,096. */
const MAX_PACKET_FRAMES = 65536;
/** This order stands for a plain sum of differences. */
const INTEGRATING_ORDER = 31;
const Element = { SINGLE: 0, PAIR: 1, LFE: 3, DATA: 4, FILL: 6 } as const;
/** For each channel count, the WAVE position of each stored channel. ALAC has the centre first and the LFE last. */
const WAVE_POSITIONS = [[0], [0, 1], [2, 0, 1], [2, 0, 1, 3], [2, 0, 1, 3, 4], [2, 0, 1, 4, 5, 3], [2, 0, 1, 4, 5, 6, 3], [2, 6, 7, 0, 1, 4, 5, 3]];

interface AlacConfig extends RiceParameters {
  readonly packetFrames: number;
  readonly bitDepth: number;
}

interface Predictor {
  readonly integratesFirst: boolean;
  readonly coefficientShift: number;
  /** Scales the Rice code's adaptation, in quarters. */
  readonly adaptationFactor: number;
  readonly coefficients: Int16Array;
}

/** Decoders for an ALAC track, unless its configuration is outside the format. */
export function alacDecoders({ description, channels }: CodecConfig): DecoderFactory | undefined {
  if (!description || description.length < CONFIG_BYTES) return undefined;
  const [version, bitDepth, adaptation, initialMean, maxSuffixBits] = description.subarray(4);
  const packetFrames = new BitReader(description).read(32);
  const isValid = version === 0 && BIT_DEPTHS.includes(bitDepth) && maxSuffixBits > 0 && packetFrames > 0 && packetFrames <= MAX_PACKET_FRAMES;
  if (!isValid || channels > WAVE_POSITIONS.length) return undefined;
  return () => new AlacDecoder({ packetFrames, bitDepth, adaptation, initialMean, maxSuffixBits });
}

class AlacDecoder implements PacketDecoder {
  readonly warm = true;
  readonly batchSeconds = 0;
  readonly #config: AlacConfig;
  /** Room for the integer samples of one element. */
  readonly #pair: Int32Array[];

  constructor(config: AlacConfig) {
    this.#config = config;
    this.#pair = [new Int32Array(config.packetFrames), new Int32Array(config.packetFrames)];
  }

  decode(packets: readonly Packet[], output: PlanarBuffer): void {
    for (const { data } of packets) this.#decodePacket(new BitReader(data), output);
  }

  reset(): void {}

  #decodePacket(bits: BitReader, output: PlanarBuffer): void {
    const positions = WAVE_POSITIONS[output.planes.length - 1];
    const scale = 2 ** (1 - this.#config.bitDepth);
    let frameCount: number | undefined;
    for (let channel = 0; channel < positions.length; ) {
      const element = this.#readElement(bits);
      if (bits.bitsLeft < 0 || channel + element.length > positions.length) throw new Error('the elements do not fit the packet');
      for (const samples of element) {
        frameCount ??= samples.length;
        if (samples.length !== frameCount) throw new Error('the channels differ in length');
        output.reserve(frameCount);
        const plane = output.planes[positions[channel++]].subarray(output.frameCount);
        for (let i = 0; i < samples.length; i++) plane[i] = samples[i] * scale;
      }
    }
    output.frameCount += frameCount ?? 0;
  }

  /** The samples of the next element's channels. */
  #readElement(bits: BitReader): Int32Array[] {
    const type = bits.read(3);
    if (type === Element.SINGLE || type === Element.LFE) return this.#readChannels(bits, 1);
    if (type === Element.PAIR) return this.#readChannels(bits, 2);
    if (type === Element.DATA) skipData(bits);
    else if (type === Element.FILL) skipFill(bits);
    else throw new Error('a channel is missing');
    return [];
  }

  #readChannels(bits: BitReader, channelCount: number): Int32Array[] {
    const { packetFrames, bitDepth } = this.#config;
    bits.position += 4;
    const reserved = bits.read(12);
    const statesLength = bits.read(1);
    const lowBits = bits.read(2) * 8;
    const isUncompressed = bits.read(1);
    const frameCount = statesLength ? bits.read(32) : packetFrames;
    if (reserved || frameCount > packetFrames) throw new Error('an element header is invalid');
    const channels = this.#pair.slice(0, channelCount).map((samples) => samples.subarray(0, frameCount));
    if (isUncompressed) {
      for (let i = 0; i < frameCount; i++) for (const samples of channels) samples[i] = bits.readSigned(bitDepth);
    } else {
      this.#decompress(bits, channels, lowBits);
    }
    return channels;
  }

  #decompress(bits: BitReader, channels: Int32Array[], lowBits: number): void {
    const config = this.#config;
    const frameCount = channels[0].length;
    // The difference between two channels takes one more bit.
    const sampleBits = config.bitDepth - lowBits + channels.length - 1;
    if (sampleBits < 1 || sampleBits > 32) throw new Error('an element has an impossible bit depth');
    const mixShift = bits.read(8);
    const mixWeight = bits.readSigned(8);
    const predictors = channels.map(() => readPredictor(bits));
    // The lowest bytes of deep samples are noise, so they are stored as they are, ahead of the compressed rest.
    const lowBitsStart = bits.position;
    bits.position += lowBits * channels.length * frameCount;

    channels.forEach((samples, channel) => {
      const { integratesFirst, coefficientShift, adaptationFactor, coefficients } = predictors[channel];
      readResiduals(bits, samples, sampleBits, { ...config, adaptation: (config.adaptation * adaptationFactor) >> 2 });
      if (integratesFirst) integrate(samples, sampleBits);
      if (coefficients.length === INTEGRATING_ORDER) integrate(samples, sampleBits);
      else if (coefficients.length) predict(samples, sampleBits, coefficients, coefficientShift);
    });
    if (channels.length === 2 && mixWeight) unmix(channels[0], channels[1], mixWeight, mixShift);

    if (!lowBits) return;
    const end = bits.position;
    bits.position = lowBitsStart;
    for (let i = 0; i < frameCount; i++) for (const samples of channels) samples[i] = (samples[i] << lowBits) | bits.read(lowBits);
    bits.position = end;
  }
}

function readPredictor(bits: BitReader): Predictor {
  return {
    integratesFirst: bits.read(4) !== 0,
    coefficientShift: bits.read(4),
    adaptationFactor: bits.read(3),
    coefficients: Int16Array.from({ length: bits.read(5) }, () => bits.readSigned(16)),
  };
}

/** Turns a weighted mean and a difference into left and right, in place. */
function unmix(first: Int32Array, second: Int32Array, weight: number, shift: number): void {
  for (let i = 0; i < first.length; i++) {
    const right = first[i] - (Math.imul(weight, second[i]) >> shift);
    first[i] = right + second[i];
    second[i] = right;
  }
}

function skipData(bits: BitReader): void {
  bits.position += 4;
  const isAligned = bits.read(1);
  let byteCount = bits.read(8);
  if (byteCount === 255) byteCount += bits.read(8);
  bits.position += (isAligned ? -bits.position & 7 : 0) + byteCount * 8;
}

function skipFill(bits: BitReader): void {
  let byteCount = bits.read(4);
  if (byteCount === 15) byteCount += bits.read(8) - 1;
  bits.position += byteCount * 8;
}
