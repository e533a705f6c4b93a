import { textAt } from '../byte-fields.js';

/** Where a box lies, in the file or in the bytes that it was found in. */
export interface Box {
  readonly type: string;
  readonly start: number;
  readonly bodyStart: number;
  /** `Infinity` for a box that runs to the end of whatever holds it. */
  readonly end: number;
}

export const MAX_BOX_HEADER_BYTES = 16;
/** The version and flags that open the body of a full box. */
export const VERSION_BYTES = 4;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function uint64(view: DataView, at: number): number {
  return view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4);
}

/** The box whose header opens `bytes`, which lie at `start`; nothing if they cannot be a header. */
export function parseBoxHeader(bytes: Uint8Array, start: number): Box | undefined {
  if (bytes.length < 8) return undefined;
  const view = viewOf(bytes);
  const shortSize = view.getUint32(0);
  const headerBytes = shortSize === 1 ? 16 : 8;
  if (bytes.length < headerBytes) return undefined;
  const size = shortSize === 1 ? uint64(view, 8) : shortSize || Infinity;
  if (size < headerBytes || (shortSize === 1 && !Number.isSafeInteger(start + size))) return undefined;
  return { type: textAt(bytes, 4, 4), start, bodyStart: start + headerBytes, end: start + size };
}

/** The type and body of each box in `bytes`, up to the first that is not one. */
export function* boxesIn(bytes: Uint8Array): Generator<[type: string, body: Uint8Array]> {
  for (let box = parseBoxHeader(bytes, 0); box; box = parseBoxHeader(bytes.subarray(box.end), box.end)) {
    yield [box.type, bytes.subarray(box.bodyStart, box.end)];
  }
}

/** The body of the first box of `type` in `bytes`. */
export function bodyIn(bytes: Uint8Array | undefined, type: string): Uint8Array | undefined {
  for (const [found, body] of bytes ? boxesIn(bytes) : []) {
    if (found === type) return body;
  }
  return undefined;
}
