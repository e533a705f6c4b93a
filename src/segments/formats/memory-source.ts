import type { ByteSource } from '../../bytes/byte-source.js';

/** Lets the demuxers' own readers work on a segment that has been fetched. */
export function memorySource(bytes: Uint8Array, name: string): ByteSource {
  return {
    name,
    size: bytes.length,
    remote: false,
    read: async (start, length) => bytes.subarray(start, start + length),
    mark: () => 0,
    holdsReadsSince: () => true,
    close: () => undefined,
  };
}
