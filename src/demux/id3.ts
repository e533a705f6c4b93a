export const ID3_HEADER_BYTES = 10;
const HAS_FOOTER = 0x10;

/** The whole length of the ID3v2 tag at `at`, or 0 if there is none. */
export function id3BytesAt(bytes: Uint8Array, at: number): number {
  if (at + ID3_HEADER_BYTES > bytes.length || bytes[at] !== 0x49 || bytes[at + 1] !== 0x44 || bytes[at + 2] !== 0x33) return 0;
  const version = bytes[at + 3];
  if (version < 2 || version > 4) return 0;
  let size = 0;
  for (let i = at + 6; i < at + ID3_HEADER_BYTES; i++) {
    if (bytes[i] > 0x7f) return 0;
    size = size * 128 + bytes[i];
  }
  return size + ID3_HEADER_BYTES * (version === 4 && bytes[at + 5] & HAS_FOOTER ? 2 : 1);
}
