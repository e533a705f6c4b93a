import type { ByteSource, Need } from '../bytes/byte-source.js';
import { holdsNoAudio } from '../demux/file-faults.js';
import { WRAP_SECONDS } from '../demux/ts/frame-run.js';
import { TRANSPORT_PACKET_BYTES } from '../demux/ts/transport-packets.js';
import { readTransportSegment } from './formats/mpeg-segment.js';
import { MAX_SEGMENTS } from './manifest-faults.js';
import type { Manifest, SegmentAudio } from './segment.js';
import { SegmentList } from './segment-list.js';

/** How much of each end is read to find its sound, in packets. More is needed beside video. */
const END_PACKETS = [170, 2000, 30_000];
/** Long enough that some audio packet starts in every slice. */
const SLICE_SECONDS = 3;

/** Lists a plain transport stream as segments of equal size. Their times are guessed, and found when they are read. */
export async function listTransportFile(source: ByteSource, need: Need): Promise<Manifest> {
  const { name, size } = source;
  const packetCount = Math.ceil(size / TRANSPORT_PACKET_BYTES);
  const read = (packet: number, count: number, readNeed: Need): Promise<Uint8Array> => source.read(packet * TRANSPORT_PACKET_BYTES, count * TRANSPORT_PACKET_BYTES, readNeed);
  let tables: Uint8Array = new Uint8Array();
  let first: SegmentAudio | undefined;
  let last: SegmentAudio | undefined;
  for (const count of END_PACKETS) {
    const [head, tail] = await Promise.all([read(0, count, need), read(Math.max(0, packetCount - count), count, need)]);
    tables = head;
    try {
      [first, last] = [head, tail].map((bytes) => readTransportSegment(bytes, name, head).toSorted((a, b) => Number(b?.packets.length) - Number(a?.packets.length)).find(Boolean));
    } catch (thrown) {
      if (count === END_PACKETS.at(-1)) throw thrown;
    }
    if ((first && last) || count >= packetCount) break;
  }
  if (!first) throw holdsNoAudio(name);
  const spanSeconds = last ? last.endFrame / last.config.sampleRate - first.startFrame / first.config.sampleRate : 0;
  const totalSeconds = (spanSeconds + WRAP_SECONDS) % WRAP_SECONDS || SLICE_SECONDS;
  const sliceCount = Math.max(1, Math.min(MAX_SEGMENTS, Math.floor(packetCount / END_PACKETS[0]), Math.floor(totalSeconds / SLICE_SECONDS)));
  const seconds = totalSeconds / sliceCount;
  const list = new SegmentList();
  for (let index = 0; index < sliceCount; index++) {
    const [from, to] = [index, index + 1].map((slice) => Math.floor((slice * packetCount) / sliceCount));
    list.append({
      url: name,
      start: index * seconds,
      seconds,
      run: 0,
      doubtSeconds: totalSeconds,
      read: async (sliceNeed) => readTransportSegment(await read(from, to - from, sliceNeed), name, tables),
    });
  }
  return { renditions: [{ list }], refreshers: [], size };
}
