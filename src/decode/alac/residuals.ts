import type { BitReader } from '../../demux/codecs/bit-reader.js';

/** A prefix of this many ones means that the value follows in full. */
const ESCAPE_PREFIX = 9;
const RUN_LENGTH_BITS = 16;
/** The running mean is kept with this many bits of fraction. */
const MEAN_SHIFT = 9;
/** Below this mean, a count of zeros comes next. */
const QUIET_MEAN = 128;
const MAX_VALUE = 0xffff;

export interface RiceParameters {
  readonly initialMean: number;
  /** How fast the mean follows the values, in 512ths. */
  readonly adaptation: number;
  readonly maxSuffixBits: number;
}

/** Fills `residuals` from ALAC's adaptive Rice code, whose suffix length follows the mean of the values so far. */
export function readResiduals(bits: BitReader, residuals: Int32Array, sampleBits: number, { initialMean, adaptation, maxSuffixBits }: RiceParameters): void {
  let mean = initialMean;
  // A value after a run of zeros cannot be zero, so it is stored less one.
  let bias = 0;
  for (let i = 0; i < residuals.length; ) {
    const stored = readValue(bits, Math.min(31 - Math.clz32((mean >>> MEAN_SHIFT) + 3), maxSuffixBits), sampleBits);
    const value = stored + bias;
    residuals[i++] = (value >>> 1) ^ -(value & 1);
    mean = stored > MAX_VALUE ? MAX_VALUE : mean + value * adaptation - ((mean * adaptation) >>> MEAN_SHIFT);
    bias = 0;
    if (mean < QUIET_MEAN && i < residuals.length) {
      const zeros = readValue(bits, Math.min(Math.clz32(mean) - 24 + ((mean + 16) >> 6), maxSuffixBits), RUN_LENGTH_BITS);
      if (i + zeros > residuals.length) throw new Error('a run of zeros passes the end of the packet');
      residuals.fill(0, i, i + zeros);
      i += zeros;
      bias = zeros < MAX_VALUE ? 1 : 0;
      mean = 0;
    }
  }
}

/** A Golomb code with the divisor 2^suffixBits - 1, in which a remainder of zero is one bit shorter. */
function readValue(bits: BitReader, suffixBits: number, escapeBits: number): number {
  const prefix = Math.clz32(~bits.peekWord());
  if (prefix >= ESCAPE_PREFIX) {
    bits.position += ESCAPE_PREFIX;
    return bits.read(escapeBits);
  }
  bits.position += prefix + 1;
  const suffix = bits.read(suffixBits);
  const multiple = (prefix << suffixBits) - prefix;
  if (suffix > 1) return multiple + suffix - 1;
  bits.position--;
  return multiple;
}
