// Checks that the FLAC, Ogg and Matroska demuxers share.
import { expect } from 'chai';
import { PlayerError } from '../../../src/errors/player-error.js';
import { readFrames, urgentNeed } from '../../support/decode-fixture.js';
import { matchDb, signal } from '../../support/signal.js';

const PAGE_BYTES = 4096;

/** Joins byte arrays, arrays of numbers and Latin-1 strings. */
export function joinBytes(parts) {
  const arrays = parts.map((part) => (typeof part === 'string' ? Uint8Array.from(part, (letter) => letter.charCodeAt(0)) : part));
  const joined = new Uint8Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    joined.set(array, at);
    at += array.length;
  }
  return joined;
}

export function bigEndian(value, length) {
  return Array.from({ length }, (_, i) => Math.floor(value / 256 ** (length - 1 - i)) & 255);
}

/** A remote file whose first 32 KB are cached. It counts the bytes that miss its cache, and the round trips, which reads made together share. */
export function countingSource(bytes, size = bytes.length) {
  const cached = new Set([0, 1, 2, 3, 4, 5, 6, 7]);
  let isUnderWay = false;
  return {
    name: 'take.bin', size, remote: true, trips: 0, fetchedBytes: 0,
    async read(start, length, need) {
      const before = cached.size;
      for (let page = Math.floor(start / PAGE_BYTES); page * PAGE_BYTES < Math.min(start + length, bytes.length); page++) cached.add(page);
      this.trips += Number(cached.size > before && !isUnderWay);
      isUnderWay ||= cached.size > before;
      this.fetchedBytes += (cached.size - before) * PAGE_BYTES;
      await null;
      isUnderWay = false;
      need.signal.throwIfAborted();
      return bytes.subarray(start, start + length);
    },
  };
}

export async function openTracks(demuxer, bytes, size) {
  const source = countingSource(bytes, size);
  const { tracks } = await demuxer(source, 0, urgentNeed());
  return { source, tracks, track: tracks[0] };
}

export async function allPackets(track, from = 0) {
  const cursor = track.packetsFrom(from, urgentNeed());
  const packets = [];
  for (let more; (more = await cursor.read(20000)).length;) packets.push(...more);
  return packets;
}

export const endOf = ({ frame, frameCount }) => frame + frameCount;
/** A packet as text that tells its place and its content. */
export const describePacket = ({ frame, frameCount, data }) => `${frame}+${frameCount}:${data.reduce((hash, byte) => (hash * 31 + byte) | 0, 0)}`;
export const gapsIn = (packets) => packets.flatMap((packet, i) => (i && packet.frame !== endOf(packets[i - 1]) ? [[endOf(packets[i - 1]), packet.frame]] : []));

/** Seeks in freshly opened copies of a file give the packets that reading from the start gives. Returns the worst cost. */
export async function expectSeeksToAgree(demuxer, bytes, trackIndex = 0) {
  const packets = await allPackets((await openTracks(demuxer, bytes)).tracks[trackIndex]);
  const worst = { trips: 0, fetchedBytes: 0 };
  for (let step = 1; step <= 23; step++) {
    const frame = Math.floor(((endOf(packets.at(-1)) - 1) * step) / 23);
    const { source, tracks } = await openTracks(demuxer, bytes);
    source.trips = source.fetchedBytes = 0;
    const found = await tracks[trackIndex].packetsFrom(frame, urgentNeed()).read(4800);
    const first = packets.findIndex((packet) => endOf(packet) > frame);
    expect(found.map(describePacket), `from ${frame}`).to.deep.equal(packets.slice(first, first + Math.max(found.length, 1)).map(describePacket));
    for (const cost of Object.keys(worst)) worst[cost] = Math.max(worst[cost], source[cost]);
  }
  return worst;
}

/** Damage loses one stretch of at most `maxLostFrames`, and all other packets keep their places. */
export async function expectOneLoss(demuxer, intact, damaged, maxLostFrames) {
  const [whole, rest] = await Promise.all([intact, damaged].map(async (bytes) => allPackets((await openTracks(demuxer, bytes)).track)));
  const gaps = gapsIn(rest);
  expect(gaps).to.have.length(1);
  expect(gaps[0][1] - gaps[0][0]).to.be.within(1, maxLostFrames);
  const after = (packets) => packets.filter(({ frame }) => frame >= gaps[0][1]).map(describePacket);
  expect(after(rest)).to.deep.equal(after(whole));
}

/** A decoded track holds the signal `seed`, `delay` frames late, from its start and after a seek. */
export async function expectSignal(track, { seed, minDb, delay = 0, channel = 0 }) {
  const length = Math.floor(track.frameCount / 4);
  for (const from of [0, 2 * length + 7]) {
    const samples = (await readFrames(track, from, length))[channel];
    expect(matchDb(samples, signal({ seed, channel, rate: track.sampleRate, from: from - delay, length })), `from ${from}`).to.be.above(minDb);
  }
}

export async function expectRefusal(demuxer, bytes, reason) {
  const thrown = await openTracks(demuxer, bytes).catch((error) => error);
  expect(thrown).to.be.instanceOf(PlayerError).and.to.include({ reason });
  expect(thrown.message).to.contain('take.bin');
}

/** With no size from the server, the length stays beyond what was read and is exact at the end. */
export async function expectLengthToSettle(demuxer, bytes, frameCount) {
  const { track } = await openTracks(demuxer, bytes, Infinity);
  const packets = await track.packetsFrom(0, urgentNeed()).read(frameCount / 2);
  expect(track.frameCount).to.be.at.least(endOf(packets.at(-1)) - track.edits[0].mediaStart).and.below(Infinity);
  await allPackets(track);
  expect(track.frameCount).to.equal(frameCount);
}

export async function expectAbortToSpareOthers(demuxer, bytes) {
  const { track } = await openTracks(demuxer, bytes);
  const frame = Math.floor(track.frameCount / 2);
  const controller = new AbortController();
  const reads = [urgentNeed(controller.signal), urgentNeed()].map((need) => track.packetsFrom(frame, need).read(1));
  controller.abort('not wanted');
  const [aborted, other] = await Promise.allSettled(reads);
  expect(aborted.reason).to.equal('not wanted');
  expect(frame).to.be.within(other.value[0].frame, endOf(other.value[0]) - 1);
}
