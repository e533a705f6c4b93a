import type { CodecConfig } from '../demux/container.js';

const PRE_SKIP_AT = 10;
const GAIN_AT = 16;
const MAPPING_FAMILY_AT = 18;
const MINIMUM_BYTES = 19;

/** An `OpusHead` without pre-skip and gain: browsers differ in which of them they apply, so none is left to apply. */
export function neutralOpusHeader({ description, channels }: CodecConfig): Uint8Array {
  if (description && description.length >= MINIMUM_BYTES) return description.slice().fill(0, PRE_SKIP_AT, PRE_SKIP_AT + 2).fill(0, GAIN_AT, MAPPING_FAMILY_AT);
  const header = new Uint8Array(MINIMUM_BYTES);
  header.set([...new TextEncoder().encode('OpusHead'), 1, channels]);
  new DataView(header.buffer).setUint32(PRE_SKIP_AT + 2, 48000, true);
  return header;
}

/** The header's output gain, as a factor. It is stored in 256ths of a decibel. */
export function opusGain({ description }: CodecConfig): number {
  if (!description || description.length < MINIMUM_BYTES) return 1;
  return 10 ** (new DataView(description.buffer, description.byteOffset).getInt16(GAIN_AT, true) / 256 / 20);
}
