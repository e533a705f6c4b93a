import { uintAt } from '../byte-fields.js';

/** An ID of four bytes and a size of eight. */
export const MAX_ELEMENT_HEADER_BYTES = 12;

export interface ElementHeader {
  readonly id: number;
  readonly headerBytes: number;
  /** `Infinity` if it was not known when the file was written. */
  readonly size: number;
}

/** How many bytes a variable-length integer has that starts with this one; 9 if it is not valid. */
export function vintBytes(firstByte: number): number {
  return Math.clz32(firstByte) - 23;
}

/** The value of the variable-length integer at `at`. */
export function vintAt(bytes: Uint8Array, at: number): number {
  const length = vintBytes(bytes[at]);
  return (bytes[at] & (0xff >> length)) * 256 ** (length - 1) + uintAt(bytes, at + 1, length - 1);
}

/** The header at `at`, if it is whole and valid. */
export function elementAt(bytes: Uint8Array, at: number): ElementHeader | undefined {
  const idBytes = vintBytes(bytes[at]);
  const sizeBytes = vintBytes(bytes[at + idBytes]);
  const headerBytes = idBytes + sizeBytes;
  if (idBytes > 4 || sizeBytes > 8 || at + headerBytes > bytes.length) return undefined;
  const size = vintAt(bytes, at + idBytes);
  const isUnknown = size >= 128 ** sizeBytes - 1;
  return isUnknown || Number.isSafeInteger(size) ? { id: uintAt(bytes, at, idBytes), headerBytes, size: isUnknown ? Infinity : size } : undefined;
}

/** The children of an element that is in memory. Reading stops at one that is not whole. */
export class Children {
  private readonly bodies = new Map<number, Uint8Array[]>();

  constructor(body: Uint8Array = new Uint8Array(0)) {
    for (let at = 0, header; (header = elementAt(body, at)) && at + header.headerBytes + header.size <= body.length;) {
      const start = at + header.headerBytes;
      at = start + header.size;
      const siblings = this.bodies.get(header.id) ?? [];
      siblings.push(body.subarray(start, at));
      this.bodies.set(header.id, siblings);
    }
  }

  all(id: number): Children[] {
    return (this.bodies.get(id) ?? []).map((body) => new Children(body));
  }

  child(id: number): Children {
    return new Children(this.bytes(id));
  }

  bytes(id: number): Uint8Array | undefined {
    return this.bodies.get(id)?.[0];
  }

  uint(id: number): number | undefined {
    const bytes = this.bytes(id);
    return bytes && bytes.length <= 8 ? uintAt(bytes, 0, bytes.length) : undefined;
  }

  float(id: number): number | undefined {
    const bytes = this.bytes(id);
    if (bytes?.length !== 4 && bytes?.length !== 8) return undefined;
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    return bytes.length === 4 ? view.getFloat32(0) : view.getFloat64(0);
  }

  text(id: number): string | undefined {
    return new TextDecoder().decode(this.bytes(id)).replace(/\0.*/s, '') || undefined;
  }
}
