import { vintAt, vintBytes } from './ebml.js';

export const XIPH_LACING = 1;
const FIXED_LACING = 2;

/** Splits a block's payload into its packets. Gives none if the sizes do not fit. */
export function unlace(payload: Uint8Array, lacing: number): Uint8Array[] {
  if (!lacing) return [payload];
  const count = payload[0] + 1;
  const sizes: number[] = [];
  let at = 1;
  while (sizes.length < count - 1) {
    let size = 0;
    if (lacing === FIXED_LACING) {
      size = (payload.length - 1) / count;
    } else if (lacing === XIPH_LACING) {
      do size += payload[at];
      while (payload[at++] === 255);
    } else {
      // After the first, EBML lacing states signed differences.
      const length = vintBytes(payload[at]);
      size = vintAt(payload, at) + (sizes.length ? sizes[sizes.length - 1] - (2 ** (7 * length - 1) - 1) : 0);
      at += length;
    }
    if (!Number.isInteger(size) || size < 0) return [];
    sizes.push(size);
  }
  const packets = sizes.map((size) => payload.subarray(at, (at += size)));
  return at <= payload.length ? [...packets, payload.subarray(at)] : [];
}
