import { bytesOf, type Bytes } from './fields.js';
import type { Content } from './formats.js';
import { mp4Header, type WrittenTrack } from './mp4-header.js';
import { opusPackets } from './opus-packets.js';

/** Tracks take turns second by second, so that a reader finds all of one moment close together. */
const PACKETS_PER_CHUNK = 50;

/** The index comes first, so that the file streams. Until it is known, the media waits in the browser's store of blobs. */
export async function* encode({ frameCount, bitrate, sounds }: Content): AsyncGenerator<Bytes> {
  const lanes = sounds.map(({ name, pieces }) => {
    const track: WrittenTrack = { name, preSkipFrames: 0, packetSizes: [], chunks: [] };
    return { track, batches: opusPackets(pieces, frameCount, bitrate), waiting: [] as Bytes[], isDone: false };
  });
  const media: Blob[] = [];
  let mediaBytes = 0;
  try {
    while (lanes.some(({ isDone, waiting }) => !isDone || waiting.length)) {
      await Promise.all(lanes.map(async (lane) => {
        while (!lane.isDone && lane.waiting.length < PACKETS_PER_CHUNK) {
          const next = await lane.batches.next();
          lane.isDone = Boolean(next.done);
          if (next.done) return;
          lane.track.preSkipFrames = next.value.preSkipFrames;
          lane.waiting.push(...next.value.packets);
        }
      }));
      media.push(new Blob(lanes.filter(({ waiting }) => waiting.length).map(({ track, waiting }) => {
        const packets = waiting.splice(0, PACKETS_PER_CHUNK);
        const chunk = bytesOf(...packets);
        track.chunks.push({ at: mediaBytes, packetCount: packets.length });
        track.packetSizes.push(...packets.map(({ length }) => length));
        mediaBytes += chunk.length;
        return chunk;
      })));
    }
  } finally {
    for (const { batches } of lanes) batches.return(undefined).catch(() => undefined);
  }
  yield mp4Header(lanes.map(({ track }) => track), frameCount, mediaBytes);
  for (let blob; (blob = media.shift());) yield new Uint8Array(await blob.arrayBuffer());
}
