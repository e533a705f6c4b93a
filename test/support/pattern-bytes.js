/** Bytes that depend on their position, also past 4 GB, and on the file's version. */
export function patternBytes(start, length, version = 0) {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) {
    const position = start + index;
    const mixed = Math.imul(position + Math.floor(position / 2 ** 32) * 7919 + version * 104729, 0x9e3779b1);
    bytes[index] = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 24;
  }
  return bytes;
}
