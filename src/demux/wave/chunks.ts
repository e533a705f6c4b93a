import { textAt, uintAt } from '../byte-fields.js';
import { type ByteWindow, headBytesAt } from '../byte-window.js';

const HEADER_BYTES = 8;
const MAX_CHUNKS = 4096;
const COMMON_IDS = ['fmt ', 'data', 'LIST', 'COMM', 'SSND'];

/** A chunk of a RIFF or IFF file. `start` and `size` are its body's; a reader that knows the size better may correct it. */
export interface Chunk {
  readonly id: string;
  readonly start: number;
  size: number;
}

/** Whether a chunk's name could be at `at`. */
function isChunkIdAt(bytes: Uint8Array, at: number): boolean {
  return /^\w[ -~]{3}$/.test(textAt(bytes, at, 4));
}

/** The chunks from `start` to the end of the file, whose own stated size is too often wrong to be of use. */
export async function* chunksFrom(window: ByteWindow, start: number, littleEndian: boolean): AsyncGenerator<Chunk> {
  let at = start;
  let mayBePadded = false;
  for (let count = 0; count < MAX_CHUNKS; count++) {
    const bytes = await window.from(at, HEADER_BYTES + 1, headBytesAt(at));
    // An odd size should be followed by a pad byte, which some writers leave out.
    const pad: number = mayBePadded && (!isChunkIdAt(bytes, 0) || COMMON_IDS.includes(textAt(bytes, 1, 4))) ? 1 : 0;
    if (bytes.length < pad + HEADER_BYTES) return;
    const chunk: Chunk = { id: textAt(bytes, pad, 4), start: at + pad + HEADER_BYTES, size: uintAt(bytes, pad + 4, 4, littleEndian) };
    yield chunk;
    at = chunk.start + chunk.size;
    mayBePadded = chunk.size % 2 === 1;
  }
}

/** The first bytes of a chunk's body, `maxBytes` at most; `undefined` if the file ends before them. */
export async function readChunk(window: ByteWindow, chunk: Chunk, maxBytes: number): Promise<Uint8Array | undefined> {
  const length = Math.min(chunk.size, maxBytes);
  const bytes = await window.from(chunk.start, length, headBytesAt(chunk.start));
  return bytes.length < length ? undefined : bytes.subarray(0, length);
}

/** The sizes that writers put down when they cannot go back to fill in the real one. */
function isPlaceholder(size: number): boolean {
  return size >= 0xffffff00 || (size >= 0x7fff0000 && size <= 0x80000040);
}

/** The true size of the sound chunk, whose size field has 32 bits; `Infinity` if it runs to the end of the file. */
export async function soundChunkSize(window: ByteWindow, { start, size }: Chunk, fileSize: number, littleEndian: boolean): Promise<number> {
  const available = fileSize - start;
  if (isPlaceholder(size)) return Infinity;
  if (size === 0) {
    const next = await window.from(start, HEADER_BYTES);
    const chunkFollows = isChunkIdAt(next, 0) && uintAt(next, 4, 4, littleEndian) + HEADER_BYTES <= Math.min(available, 2 ** 24);
    if (!chunkFollows) return Infinity;
  }
  // Past 4 GB, writers that know no better let the field wrap round.
  return Number.isFinite(available) && available > size ? size + Math.floor((available - size) / 2 ** 32) * 2 ** 32 : size;
}
