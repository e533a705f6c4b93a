import type { ByteWindow } from '../byte-window.js';
import { cyclicChecksum } from '../codecs/checksum.js';

/** A page whose checksum is right. */
export interface OggPage {
  readonly offset: number;
  readonly end: number;
  readonly serial: number;
  readonly sequence: number;
  /** The stream's position after the last packet that ends on this page, if one does. */
  readonly granule: number | undefined;
  readonly continuesPacket: boolean;
  readonly startsStream: boolean;
  readonly endsStream: boolean;
  readonly segmentSizes: Uint8Array;
  readonly body: Uint8Array;
}

const crc32 = /* @__PURE__ */ cyclicChecksum(0x04c11db7);
const HEADER_BYTES = 27;
const CHECKSUM_AT = 22;
const BLANK_CHECKSUM = /* @__PURE__ */ new Uint8Array(4);
/** `OggS`. */
const CAPTURE_PATTERN = 0x4f676753;

/** The first whole, undamaged page that starts at or after `offset` and before `limit`. */
export async function findOggPage(window: ByteWindow, offset: number, limit = Infinity): Promise<OggPage | undefined> {
  while (offset < limit) {
    if (!window.holds(offset, HEADER_BYTES)) await window.load(offset, HEADER_BYTES);
    if (offset + HEADER_BYTES > window.end) return undefined;
    const page = startsPage(window.bytes, offset - window.start) ? await readPage(window, offset) : undefined;
    if (page) return page;
    const next = window.bytes.indexOf(CAPTURE_PATTERN >> 24, offset - window.start + 1);
    offset = next < 0 ? window.end : window.start + next;
  }
  return undefined;
}

function startsPage(bytes: Uint8Array, at: number): boolean {
  const pattern = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  return pattern === CAPTURE_PATTERN && bytes[at + 4] === 0 && bytes[at + 5] < 8;
}

async function readPage(window: ByteWindow, offset: number): Promise<OggPage | undefined> {
  const bodyAt = HEADER_BYTES + window.bytes[offset - window.start + HEADER_BYTES - 1];
  const segmentSizes = (await window.read(offset, bodyAt)).subarray(HEADER_BYTES);
  const length = segmentSizes.reduce((sum, size) => sum + size, bodyAt);
  const bytes = await window.read(offset, length);
  if (bytes.length < length) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  const crc = crc32(crc32(crc32(0, bytes, 0, CHECKSUM_AT), BLANK_CHECKSUM, 0, 4), bytes, CHECKSUM_AT + 4, length);
  if (crc !== view.getInt32(CHECKSUM_AT, true)) return undefined;
  const granule = view.getInt32(10, true) * 2 ** 32 + view.getUint32(6, true);
  return {
    offset,
    end: offset + length,
    serial: view.getUint32(14, true),
    sequence: view.getUint32(18, true),
    granule: granule !== -1 && Number.isSafeInteger(granule) ? granule : undefined,
    continuesPacket: (bytes[5] & 1) !== 0,
    startsStream: (bytes[5] & 2) !== 0,
    endsStream: (bytes[5] & 4) !== 0,
    segmentSizes,
    body: bytes.subarray(bodyAt),
  };
}
