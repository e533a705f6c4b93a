// Builds the MP4 files that ffmpeg cannot write. Each sample holds its own number, so a test can tell which it was given.
import { openMp4 } from '../../../src/demux/mp4/mp4.js';
import { urgentNeed } from '../../support/decode-fixture.js';

export function join(parts) {
  const arrays = parts.map((part) => (typeof part === 'string' ? new TextEncoder().encode(part) : part));
  const bytes = new Uint8Array(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

export function words(values) {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, index) => view.setUint32(4 * index, value));
  return new Uint8Array(view.buffer);
}

export const wide = (value) => [Math.floor(value / 2 ** 32), value % 2 ** 32];

export function box(type, ...parts) {
  const body = join(parts);
  return join([words([8 + body.length]), type, body]);
}

const table = (type, rows) => box(type, words([0, rows.length, ...rows.flat()]));

export const soundEntry = (format, rate, ...boxes) => box(format, words([0, 1, 0, 0, 0x20010, 0, rate * 0x10000]), ...boxes);

export function aacEntry(config = [0x11, 0x90], rate = 48000) {
  const decoder = [0x40, 0x15, ...Array(11).fill(0), 5, config.length, ...config];
  return soundEntry('mp4a', rate, box('esds', words([0]), [3, decoder.length + 5, 0, 1, 0, 4, decoder.length, ...decoder]));
}

const sampleBytes = (number) => join([words([number]), new Uint8Array(number % 5)]);
export const numberOf = ({ data }) => new DataView(data.buffer, data.byteOffset).getUint32(0);

function moov({ entry = aacEntry(), timescale = 48000, durations = [], edits, handler = 'soun', handlerName = 'SoundHandler', inMedia = [], inTrak = [], inMoov = [] }, tables) {
  const ticks = durations.reduce((sum, each) => sum + each, 0);
  return box('moov', box('mvhd', words([0, 0, 0, 1000, ...Array(20).fill(0), 2])), box('trak',
    box('tkhd', words([0, 0, 0, 1, ...Array(17).fill(0)])),
    edits ? box('edts', table('elst', edits.map((edit) => [...edit, 0x10000]))) : [],
    box('mdia', box('mdhd', words([0, 0, 0, timescale, ticks, 0x55c40000])), box('hdlr', words([0, 0]), handler, words([0, 0, 0]), `${handlerName}\0`), ...inMedia,
      box('minf', box('stbl', box('stsd', words([0, 1]), entry), ...tables))),
    ...inTrak), ...inMoov);
}

/** The parts of a file with one track, moov first, as `[offset, bytes]`. Chunks hold one, two and three samples in turn. */
export function plainParts({ dataOffset, compactSizes, firstSample, ...track }) {
  const samples = track.durations.map((_, number) => (!number && firstSample) || sampleBytes(number));
  const chunks = [];
  for (let sample = 0, offset = 0; sample < samples.length;) {
    const members = samples.slice(sample, sample + 1 + (chunks.length % 3));
    chunks.push({ offset, count: members.length });
    sample += members.length;
    offset += members.reduce((sum, { length }) => sum + length, 0);
  }
  const sizes = samples.map(({ length }) => length);
  const times = track.durations.every((ticks) => ticks === track.durations[0]) ? [[sizes.length, track.durations[0]]] : track.durations.map((ticks) => [1, ticks]);
  const header = (start) => moov(track, [
    box('stts', words([0, times.length]), words(times.flat())),
    box('stsc', words([0, chunks.length]), words(chunks.flatMap(({ count }, index) => [index + 1, count, 1]))),
    compactSizes ? box('stz2', words([0, 8, sizes.length]), sizes) : box('stsz', words([0, 0, sizes.length]), words(sizes)),
    box('co64', words([0, chunks.length]), words(chunks.flatMap(({ offset }) => wide(start + offset)))),
  ]);
  const headerBytes = header(0).length;
  const start = dataOffset ?? headerBytes + 16;
  const data = join(samples);
  return [[0, join([header(start), words([1]), 'mdat', words(wide(start + data.length - headerBytes))])], [start, data]];
}

export const plainFile = (track) => join(plainParts(track).map(([, bytes]) => bytes));

/** `fragments` are `{ ticks, durations }`; without `ticks` there is no tfdt. `index` is 'sidx' (of two levels), 'mfra' or nothing. */
export function fragmentedFile(fragments, { index, paddingBytes = 0, ...track } = {}) {
  const header = moov({ ...track, inMoov: [box('mvex', box('trex', words([0, 1, 1, 0, 0, 0])))] }, []);
  let number = 0;
  const bodies = fragments.map(({ ticks, durations }) => {
    const samples = durations.map(() => sampleBytes(number++));
    const moof = (offset) => box('moof', box('mfhd', words([0, 1])), box('traf', box('tfhd', words([0x20000, 1])),
      ticks === undefined ? [] : box('tfdt', words([1 << 24, ...wide(ticks)])),
      box('trun', words([0x301, samples.length, offset, ...samples.flatMap(({ length }, at) => [durations[at], length])]))));
    return join([moof(moof(0).length + 8), box('mdat', ...samples, new Uint8Array(paddingBytes))]);
  });
  const lengths = fragments.map(({ durations }) => durations.reduce((sum, each) => sum + each));
  const sidx = (ticks, references) => box('sidx', words([0, 1, 48000, ticks, 0, references.length, ...references.flatMap((reference) => [...reference, 0])]));
  if (index === 'sidx') {
    const halves = [[0, bodies.length >> 1], [bodies.length >> 1, bodies.length]].map(([from, to]) => ({
      ticks: lengths.slice(from, to).reduce((sum, each) => sum + each),
      bytes: join([sidx(fragments[from].ticks, bodies.slice(from, to).map(({ length }, at) => [length, lengths[from + at]])), ...bodies.slice(from, to)]),
    }));
    return join([header, sidx(0, halves.map(({ ticks, bytes }) => [2 ** 31 + bytes.length, ticks])), ...halves.map(({ bytes }) => bytes)]);
  }
  let offset = header.length;
  const entries = bodies.map(({ length }, at) => join([words([fragments[at].ticks, (offset += length) - length]), [1, 1, 1]]));
  const tfra = box('tfra', words([0, 1, 0, entries.length]), ...entries);
  return join([header, ...bodies, index === 'mfra' ? box('mfra', tfra, box('mfro', words([0, tfra.length + 24]))) : []]);
}

/** A remote source of `[offset, bytes]` parts with zeros between, which counts what is read. */
export function sourceOf(file, { hidesSize = false } = {}) {
  const parts = file instanceof Uint8Array ? [[0, file]] : file;
  const size = parts.at(-1)[0] + parts.at(-1)[1].length;
  return {
    name: 'take.mp4',
    remote: true,
    size: hidesSize ? Infinity : size,
    reads: [],
    get bytesRead() {
      return this.reads.reduce((sum, { length }) => sum + length, 0);
    },
    async read(start, length, need) {
      if (!Number.isSafeInteger(start) || !Number.isSafeInteger(length) || start < 0 || length < 0 || length > 2 ** 25) throw new Error(`A read of ${length} bytes at ${start}.`);
      this.reads.push({ start, length, dueInSeconds: need.dueInSeconds() });
      await undefined;
      need.signal.throwIfAborted();
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - start)));
      for (const [offset, part] of parts) {
        if (offset < start + bytes.length) bytes.set(part.subarray(Math.max(0, start - offset), start + bytes.length - offset), Math.max(0, offset - start));
      }
      return bytes;
    },
  };
}

export async function openTracks(file, options) {
  const source = file.read ? file : sourceOf(file, options);
  return (await openMp4(source, 0, urgentNeed())).tracks;
}

export async function allPackets(track, frame = 0) {
  const cursor = track.packetsFrom(frame, urgentNeed());
  const packets = [];
  for (let batch = await cursor.read(48000); batch.length; batch = await cursor.read(48000)) packets.push(...batch);
  return packets;
}

export const packetAt = async (track, frame) => (await track.packetsFrom(frame, urgentNeed()).read(1))[0];
export const failureOf = (promise) => promise.then(() => undefined, (thrown) => thrown);
