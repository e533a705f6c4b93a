import { textAt } from '../byte-fields.js';
import type { ByteWindow } from '../byte-window.js';
import { cyclicChecksum } from '../codecs/checksum.js';
import { type FlacHeader, type FlacStreamInfo, MAX_FLAC_HEADER_BYTES, parseFlacHeader } from '../codecs/flac.js';

/** A coded frame whose checksum is right. */
export interface FlacPacket extends FlacHeader {
  readonly offset: number;
  readonly data: Uint8Array;
}

const crc16 = /* @__PURE__ */ cyclicChecksum(0x8005 << 16);
const MIN_PACKET_BYTES = 9;
/** A packet that runs past this many valid headers is damaged, and they are its successors. */
const MAX_FALSE_HEADERS = 32;
/** What may follow the last packet: tags, padding, or another file. */
const TRAILER = /^(TAG|APETAGEX|ID3|LYRICS|fLaC|\0{8}|\0+$)/;

/** The first whole, undamaged packet that starts at or after `offset` and before `limit`. */
export async function findFlacPacket(window: ByteWindow, info: FlacStreamInfo, offset: number, limit = Infinity): Promise<FlacPacket | undefined> {
  while (offset < limit) {
    if (!window.holds(offset, MAX_FLAC_HEADER_BYTES)) await window.load(offset, MAX_FLAC_HEADER_BYTES);
    if (offset >= window.end) return undefined;
    const header = parseFlacHeader(window.bytes, offset - window.start, info);
    if (header) {
      const maxBytes = maxPacketBytes(header, info);
      let length = packetLength(window, info, offset, maxBytes);
      while (length === undefined) {
        await window.load(offset, Math.ceil((window.end - offset) * 1.5));
        length = packetLength(window, info, offset, maxBytes);
      }
      if (length) return { ...header, offset, data: window.bytes.subarray(offset - window.start, offset - window.start + length) };
    }
    const nextSync = window.bytes.indexOf(0xff, offset - window.start + 1);
    offset = nextSync < 0 ? window.end : window.start + nextSync;
  }
  return undefined;
}

/** Twice the size of the samples stored plainly, since poor encoders exceed that. */
function maxPacketBytes(header: FlacHeader, info: FlacStreamInfo): number {
  return Math.max(info.maxPacketBytes, Math.ceil((header.frameCount * info.config.channels * info.bitsPerSample) / 4) + 256);
}

/**
 * A packet does not state its length. It ends where its checksum comes out as zero and a header follows.
 * Gives 0 if it is damaged, and `undefined` if the window is too short to tell.
 */
function packetLength(window: ByteWindow, info: FlacStreamInfo, offset: number, maxBytes: number): number | undefined {
  const { bytes } = window;
  const from = offset - window.start;
  const lastEnd = Math.min(from + maxBytes, bytes.length);
  let [crc, checked, falseHeaders] = [0, from, 0];
  for (let at = bytes.indexOf(0xff, from + MIN_PACKET_BYTES); at >= 0 && at <= lastEnd; at = bytes.indexOf(0xff, at + 1)) {
    if (bytes[at + 1] !== bytes[from + 1] || !parseFlacHeader(bytes, at, info)) continue;
    crc = crc16(crc, bytes, checked, at);
    checked = at;
    if (crc === 0) return at - from;
    if (++falseHeaders > MAX_FALSE_HEADERS) return 0;
  }
  if (!window.holds(offset, maxBytes + MAX_FLAC_HEADER_BYTES)) return undefined;
  return lastPacketLength(bytes, from, lastEnd, falseHeaders === 0);
}

/** The length of a packet that no header follows, or 0. One place in 65,536 has a zero checksum by chance. */
function lastPacketLength(bytes: Uint8Array, from: number, lastEnd: number, mayEndInJunk: boolean): number {
  let crc = crc16(0, bytes, from, from + MIN_PACKET_BYTES - 1);
  let lengthBeforeJunk = 0;
  for (let end = from + MIN_PACKET_BYTES; end <= lastEnd; end++) {
    crc = crc16(crc, bytes, end - 1, end);
    if (crc !== 0) continue;
    if (end === bytes.length || bytes[end] === 0xff || TRAILER.test(textAt(bytes, end, 8))) return end - from;
    if (mayEndInJunk) lengthBeforeJunk = end - from;
  }
  return lengthBeforeJunk;
}
