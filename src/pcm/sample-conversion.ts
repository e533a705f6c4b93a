/** How uncompressed samples are stored. */
export interface SampleEncoding {
  readonly type: 'uint8' | 'int8' | 'uint16' | 'int16' | 'int24' | 'uint32' | 'int32' | 'float32' | 'float64' | 'ulaw' | 'alaw';
  readonly littleEndian: boolean;
}

/** One channel's samples. Only doubles hold 32-bit integers exactly. */
export type Plane = Float32Array | Float64Array;

const SAMPLE_BYTES = { uint8: 1, int8: 1, uint16: 2, int16: 2, int24: 3, uint32: 4, int32: 4, float32: 4, float64: 8, ulaw: 1, alaw: 1 } as const;

/** The size of one sample of one channel. */
export function bytesPerSample(type: SampleEncoding['type']): number {
  return SAMPLE_BYTES[type];
}

/**
 * Converts interleaved samples to floats with a full scale of 1, into one array per channel from `targetFrame` on.
 * Returns the number of frames: all whole ones that fit. Samples that are not finite become 0.
 */
export function deinterleave(bytes: Uint8Array, encoding: SampleEncoding, planes: readonly Plane[], targetFrame = 0): number {
  if (!planes.length) return 0;
  const sampleBytes = bytesPerSample(encoding.type);
  const frameBytes = sampleBytes * planes.length;
  const frameCount = Math.max(0, Math.min(Math.floor(bytes.length / frameBytes), planes[0].length - targetFrame));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  planes.forEach((plane, channel) => {
    readChannel(view, channel * sampleBytes, frameBytes, encoding, plane.subarray(targetFrame, targetFrame + frameCount));
  });
  return frameCount;
}

/** Replaces NaN and infinities, which would silence a whole mix and stick in its filters. */
export function zeroNonFinite(samples: Plane): void {
  // Every decoded sample passes here. A sum is finite only if all its terms are, and is several times quicker than asking each.
  const { length } = samples;
  let sum = 0;
  let i = 0;
  for (; i + 4 <= length; i += 4) sum += samples[i] + samples[i + 1] + (samples[i + 2] + samples[i + 3]);
  for (i = Number.isFinite(sum) ? i : 0; i < length; i++) {
    if (!Number.isFinite(samples[i])) samples[i] = 0;
  }
}

// A loop per type, because a call per sample is several times slower.
function readChannel(view: DataView, at: number, stride: number, { type, littleEndian }: SampleEncoding, out: Plane): void {
  const count = out.length;
  switch (type) {
    case 'uint8':
      for (let i = 0; i < count; i++, at += stride) out[i] = (view.getUint8(at) - 128) / 0x80;
      break;
    case 'int8':
      for (let i = 0; i < count; i++, at += stride) out[i] = view.getInt8(at) / 0x80;
      break;
    case 'uint16':
      for (let i = 0; i < count; i++, at += stride) out[i] = view.getUint16(at, littleEndian) / 0x8000 - 1;
      break;
    case 'int16':
      for (let i = 0; i < count; i++, at += stride) out[i] = view.getInt16(at, littleEndian) / 0x8000;
      break;
    case 'int24': {
      const [high, low] = littleEndian ? [2, 0] : [0, 1];
      for (let i = 0; i < count; i++, at += stride) out[i] = ((view.getInt8(at + high) << 16) | view.getUint16(at + low, littleEndian)) / 0x800000;
      break;
    }
    case 'uint32':
      for (let i = 0; i < count; i++, at += stride) out[i] = view.getUint32(at, littleEndian) / 0x80000000 - 1;
      break;
    case 'int32':
      for (let i = 0; i < count; i++, at += stride) out[i] = view.getInt32(at, littleEndian) / 0x80000000;
      break;
    case 'float32':
      for (let i = 0; i < count; i++, at += stride) out[i] = view.getFloat32(at, littleEndian);
      zeroNonFinite(out);
      break;
    case 'float64':
      for (let i = 0; i < count; i++, at += stride) out[i] = view.getFloat64(at, littleEndian);
      zeroNonFinite(out);
      break;
    case 'ulaw':
      for (let i = 0; i < count; i++, at += stride) out[i] = expandMuLaw(view.getUint8(at)) / 0x8000;
      break;
    case 'alaw':
      for (let i = 0; i < count; i++, at += stride) out[i] = expandALaw(view.getUint8(at)) / 0x8000;
      break;
  }
}

/** G.711 stores a sign, a 3-bit exponent and a 4-bit mantissa; µ-law inverts all bits. */
function expandMuLaw(byte: number): number {
  const bias = 0x84;
  const code = byte ^ 0xff;
  const magnitude = ((((code & 15) << 3) + bias) << ((code >> 4) & 7)) - bias;
  return code & 0x80 ? 0 - magnitude : magnitude;
}

/** A-law inverts every other bit, and its sign bit means positive. */
function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const magnitude = exponent ? (step + 0x100) << (exponent - 1) : step;
  return code & 0x80 ? magnitude : -magnitude;
}
