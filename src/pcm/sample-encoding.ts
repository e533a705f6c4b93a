import { bytesPerSample, type SampleEncoding } from './sample-conversion.js';

/** A double this large has no fraction, so adding and subtracting it rounds to the nearest whole number, ties to even. */
const ROUNDER = 0x18000000000000;

/** The inverse of `deinterleave`: fills `bytes` with all frames of `planes`. Samples that are not finite become 0. */
export function interleave(planes: readonly ArrayLike<number>[], encoding: SampleEncoding, bytes: Uint8Array): void {
  const sampleBytes = bytesPerSample(encoding.type);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  planes.forEach((plane, channel) => writeChannel(view, channel * sampleBytes, sampleBytes * planes.length, encoding, plane));
}

function finite(sample: number): number {
  return Number.isFinite(sample) ? sample : 0;
}

/** The scale is the one that reading divides by, so integers come back as they were, and 1 clips to one step less. */
function quantize(sample: number, fullScale: number): number {
  return Math.max(-fullScale, Math.min(fullScale - 1, finite(sample) * fullScale)) + ROUNDER - ROUNDER;
}

// A loop per type, as in reading.
function writeChannel(view: DataView, at: number, stride: number, { type, littleEndian }: SampleEncoding, samples: ArrayLike<number>): void {
  const count = samples.length;
  switch (type) {
    case 'uint8':
    case 'int8': {
      const zero = type === 'uint8' ? 0x80 : 0;
      for (let i = 0; i < count; i++, at += stride) view.setUint8(at, quantize(samples[i], 0x80) + zero);
      break;
    }
    case 'uint16':
    case 'int16': {
      const zero = type === 'uint16' ? 0x8000 : 0;
      for (let i = 0; i < count; i++, at += stride) view.setUint16(at, quantize(samples[i], 0x8000) + zero, littleEndian);
      break;
    }
    case 'int24': {
      const [high, low] = littleEndian ? [2, 0] : [0, 1];
      for (let i = 0; i < count; i++, at += stride) {
        const value = quantize(samples[i], 0x800000);
        view.setInt8(at + high, value >> 16);
        view.setUint16(at + low, value, littleEndian);
      }
      break;
    }
    case 'uint32':
    case 'int32': {
      const zero = type === 'uint32' ? 0x80000000 : 0;
      for (let i = 0; i < count; i++, at += stride) view.setUint32(at, quantize(samples[i], 0x80000000) + zero, littleEndian);
      break;
    }
    case 'float32':
      for (let i = 0; i < count; i++, at += stride) view.setFloat32(at, finite(Math.fround(samples[i])), littleEndian);
      break;
    case 'float64':
      for (let i = 0; i < count; i++, at += stride) view.setFloat64(at, finite(samples[i]), littleEndian);
      break;
    case 'ulaw':
      for (let i = 0; i < count; i++, at += stride) view.setUint8(at, compressMuLaw(quantize(samples[i], 0x8000)));
      break;
    case 'alaw':
      for (let i = 0; i < count; i++, at += stride) view.setUint8(at, compressALaw(quantize(samples[i], 0x8000)));
      break;
  }
}

function compressMuLaw(value: number): number {
  const biased = Math.min(0x7fff, Math.abs(value) + 0x84);
  const exponent = 24 - Math.clz32(biased);
  return ((value < 0 ? 0x80 : 0) | (exponent << 4) | ((biased >> (exponent + 3)) & 15)) ^ 0xff;
}

function compressALaw(value: number): number {
  const magnitude = value < 0 ? ~value : value;
  const exponent = Math.max(0, 24 - Math.clz32(magnitude));
  return ((value < 0 ? 0 : 0x80) | (exponent << 4) | ((magnitude >> (Math.max(1, exponent) + 3)) & 15)) ^ 0x55;
}
