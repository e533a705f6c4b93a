// Sources that record their reads, and small tools for building files and reading packets.
import { expect } from 'chai';
import { openContainer } from '../../src/demux/open-container.js';
import { PlayerError } from '../../src/errors/player-error.js';
import { urgentNeed } from '../support/decode-fixture.js';

export const CACHED_BYTES = 32 * 1024;

/** Joins byte arrays and strings of one byte a character. */
export function bytesOf(...parts) {
  const arrays = parts.map((part) => (typeof part === 'string' ? Uint8Array.from(part, (character) => character.charCodeAt(0)) : part));
  const bytes = new Uint8Array(arrays.reduce((sum, array) => sum + array.length, 0));
  let at = 0;
  for (const array of arrays) {
    bytes.set(array, at);
    at += array.length;
  }
  return bytes;
}

export function littleEndian(value, length = 4) {
  return Array.from({ length }, (_, i) => Math.floor(value / 256 ** i) % 256);
}

export function bigEndian(value, length = 4) {
  return littleEndian(value, length).reverse();
}

/** Seeded bytes with no pattern. */
export function noise(length, seed = 1) {
  let state = seed;
  return Uint8Array.from({ length }, () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 24);
}

export function id3Tag(body) {
  return bytesOf('ID3', [3, 0, 0], [21, 14, 7, 0].map((shift) => (body.length >> shift) & 0x7f), body);
}

/** A source over bytes, or over `{ length, subarray }`. With `hidesSize`, the size is unknown until a read meets the end. */
export function recordingSource(bytes, { remote = true, hidesSize = false } = {}) {
  return {
    name: 'take.bin',
    size: hidesSize ? Infinity : bytes.length,
    remote,
    reads: [],
    async read(start, length, need) {
      this.reads.push({ start, end: start + length });
      await Promise.resolve();
      need.signal.throwIfAborted();
      if (start + length > bytes.length) this.size = bytes.length;
      return bytes.subarray(Math.min(start, bytes.length), Math.min(start + length, bytes.length));
    },
  };
}

/** The first track of `bytes`, the reads that opening it took, and a list that collects all later reads. */
export async function openTrack(bytes, options) {
  const source = recordingSource(bytes, options);
  const { tracks: [track] } = await openContainer(source, urgentNeed());
  return { track, openingReads: source.reads.splice(0), reads: source.reads };
}

export async function allPackets(track, from = 0, need = urgentNeed()) {
  const cursor = track.packetsFrom(from, need);
  const packets = [];
  for (let next = await cursor.read(20_000); next.length; next = await cursor.read(20_000)) packets.push(...next);
  return packets;
}

export async function packetAt(track, frame) {
  return (await track.packetsFrom(frame, urgentNeed()).read(10_000))[0];
}

/** Checks that opening `bytes` fails for `reason` in words that name the file, and gives the message. */
export async function refusalOf(bytes, reason) {
  const error = await openTrack(bytes).catch((thrown) => thrown);
  expect(error).to.be.instanceOf(PlayerError);
  expect(error.reason, error.message).to.equal(reason);
  expect(error.message).to.contain('take.bin');
  return error.message;
}
