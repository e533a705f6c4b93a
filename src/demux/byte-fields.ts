/** Up to `length` bytes at `at`, one character each, for comparing with signatures. */
export function textAt(bytes: Uint8Array, at: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + length));
}

/** The unsigned integer in `length` bytes at `at`. Bytes past the end count as zero. */
export function uintAt(bytes: Uint8Array, at: number, length: number, littleEndian = false): number {
  let value = 0;
  for (let i = 0; i < length; i++) value = value * 256 + (bytes[at + (littleEndian ? length - 1 - i : i)] ?? 0);
  return value;
}
