// Writes Ogg Opus with filler for packets, so that a test controls the pages.
import { bigEndian, joinBytes } from '../codecs/track-checks.js';

const littleEndian = (value, length) => bigEndian(value, length).reverse();
export const PRE_SKIP = 312;
/** The first byte of a packet of 20 ms. */
const TWENTY_MS = 0xf8;

function page({ flags, granule, serial, sequence, segments }) {
  const bytes = joinBytes(['OggS', [0, flags], littleEndian(granule, 8), littleEndian(serial, 4), littleEndian(sequence, 4), [0, 0, 0, 0, segments.length], segments.map(({ data }) => data.length), ...segments.map(({ data }) => data)]);
  return withChecksum(bytes);
}

function withChecksum(bytes) {
  bytes.fill(0, 22, 26);
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  }
  bytes.set(littleEndian(crc >>> 0, 4), 22);
  return bytes;
}

/** A copy of a file with one stream, under another serial number. */
export function withSerial(file, serial) {
  const bytes = file.slice();
  for (let at = 0, end; at < bytes.length; at = end) {
    const bodyAt = at + 27 + bytes[at + 26];
    end = bytes.subarray(at + 27, bodyAt).reduce((sum, size) => sum + size, bodyAt);
    bytes.set(littleEndian(serial, 4), at + 14);
    withChecksum(bytes.subarray(at, end));
  }
  return bytes;
}

function segmentsOf(packet, granule) {
  return Array.from({ length: Math.floor(packet.length / 255) + 1 }, (_, i) => ({ data: packet.subarray(i * 255, i * 255 + 255), granule }));
}

/** Pages are cut every `segmentsPerPage` segments, wherever in a packet that is. */
export function writeOggOpus(packetCount, { serial = 1, firstGranule = 0, trimFrames = 0, commentBytes = 8, segmentsPerPage = 16, signature = 'OpusHead' } = {}) {
  const audio = Array.from({ length: packetCount }, (_, i) => {
    const packet = new Uint8Array(10 + ((i * 245) % 1200)).fill(i);
    packet[0] = TWENTY_MS;
    return segmentsOf(packet, firstGranule + (i + 1) * 960 - (i === packetCount - 1 ? trimFrames : 0));
  }).flat();
  const head = segmentsOf(joinBytes([signature, [1, 2], littleEndian(PRE_SKIP, 2), new Uint8Array(7)]), 0);
  const pages = [];
  for (const run of [head, segmentsOf(joinBytes(['OpusTags', new Uint8Array(commentBytes)]), 0), audio]) {
    for (let at = 0; at < run.length; at += segmentsPerPage) {
      const segments = run.slice(at, at + segmentsPerPage);
      const flags = (run[at - 1]?.data.length === 255 ? 1 : 0) | (run === head ? 2 : 0) | (run === audio && at + segmentsPerPage >= run.length ? 4 : 0);
      pages.push(page({ flags, granule: segments.findLast(({ data }) => data.length < 255)?.granule ?? -1, serial, sequence: pages.length, segments }));
    }
  }
  return joinBytes(pages);
}
