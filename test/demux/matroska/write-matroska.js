// Writes Matroska with filler for packets, so that a test controls every element.
import * as ID from '../../../src/demux/matroska/element-ids.js';
import { bigEndian, joinBytes } from '../codecs/track-checks.js';

const UNKNOWN_SIZE = [1, 255, 255, 255, 255, 255, 255, 255];
const idBytes = (id) => bigEndian(id, Math.ceil(id.toString(16).length / 2));

export function element(id, ...parts) {
  const body = joinBytes(parts);
  return joinBytes([idBytes(id), bigEndian(0x10000000 + body.length, 4), body]);
}
export const uint = (id, value) => element(id, bigEndian(value, 6));
const float = (id, value) => element(id, new Uint8Array(Float64Array.of(value).buffer).reverse());

export function audioTrack(number, codecId, ...more) {
  return element(ID.TRACK_ENTRY, uint(ID.TRACK_NUMBER, number), uint(ID.TRACK_TYPE, 2), element(ID.CODEC_ID, codecId), element(ID.AUDIO, float(ID.SAMPLING_FREQUENCY, 48000)), ...more);
}
export const videoTrack = (number) => element(ID.TRACK_ENTRY, uint(ID.TRACK_NUMBER, number), uint(ID.TRACK_TYPE, 1));

const LACINGS = {
  none: [0, () => []],
  xiph: [2, (sizes) => sizes.flatMap((size) => [...Array(Math.floor(size / 255)).fill(255), size % 255])],
  fixed: [4, () => []],
  ebml: [6, (sizes) => sizes.flatMap((size, i) => bigEndian(0x4000 + (i ? size - sizes[i - 1] + 8191 : size), 2))],
};

function writeBlock({ track = 1, ms, packets, lacing = 'none', inGroup }, clusterMs) {
  const [flags, sizesOf] = LACINGS[lacing];
  const lace = flags ? [packets.length - 1, ...sizesOf(packets.slice(0, -1).map(({ length }) => length))] : [];
  const parts = [[0x80 | track], bigEndian(Math.round(ms) - clusterMs, 2), [flags], lace, ...packets];
  return inGroup ? element(ID.BLOCK_GROUP, element(ID.BLOCK, ...parts)) : element(ID.SIMPLE_BLOCK, ...parts);
}

/** A cluster starts every second. A `live` file has no sizes and no duration. `cueTrack` adds cues that name that track. */
export function writeMatroska(tracks, blocks, { live = false, cueTrack, tags = [] } = {}) {
  const master = (id, parts) => (live ? joinBytes([idBytes(id), UNKNOWN_SIZE, ...parts]) : element(id, ...parts));
  const bySecond = [...Map.groupBy(blocks.toSorted((a, b) => a.ms - b.ms), ({ ms }) => Math.floor(ms / 1000) * 1000)];
  const clusters = bySecond.map(([ms, own]) => master(ID.CLUSTER, [uint(ID.TIMESTAMP, ms), ...own.map((block) => writeBlock(block, ms))]));
  const head = [element(ID.INFO, live ? [] : float(ID.DURATION, Math.max(...blocks.map(({ ms }) => ms)) + 20)), element(ID.TRACKS, ...tracks), tags];
  if (cueTrack) {
    const cuesFrom = (position) => element(ID.CUES, ...bySecond.map(([ms], i) => {
      const positions = element(ID.CUE_TRACK_POSITIONS, uint(0xf7, cueTrack), uint(ID.CUE_CLUSTER_POSITION, position));
      position += clusters[i].length;
      return element(ID.CUE_POINT, uint(ID.CUE_TIME, ms), positions);
    }));
    head.push(cuesFrom(joinBytes([...head, cuesFrom(0)]).length));
  }
  return joinBytes([element(ID.EBML), master(ID.SEGMENT, [...head, ...clusters])]);
}
