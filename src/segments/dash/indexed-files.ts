import type { Need } from '../../bytes/byte-source.js';
import { unlessAborted, whenAborted } from '../../bytes/waiting.js';
import type { ContainerTrack, Packet } from '../../demux/container.js';
import { openContainer } from '../../demux/open-container.js';
import type { FileContext } from '../../engine/open-file.js';
import { fileNameOf } from '../../errors/file-name.js';
import type { SegmentAudio } from '../segment.js';
import type { SliceReader } from './addressing.js';

/** A file whose media starts later than any priming was cut from a longer stream. */
const MAX_PRIMING_SECONDS = 0.25;

async function sliceOf(track: ContainerTrack, offsetSeconds: number, from: number, seconds: number, need: Need): Promise<SegmentAudio | undefined> {
  const { config, name, language, edits: [{ start, mediaStart }] } = track;
  const { sampleRate } = config;
  // The demuxer has already moved the file's first sound to zero, which is all that most offsets are for.
  const isCutOut = mediaStart > MAX_PRIMING_SECONDS * sampleRate;
  const cutFrames = Math.round(offsetSeconds * sampleRate) - (isCutOut ? mediaStart : 0);
  const isMoot = cutFrames >= track.frameCount || (isCutOut && cutFrames < MAX_PRIMING_SECONDS * sampleRate);
  const zero = mediaStart - start + (isMoot ? 0 : cutFrames);
  const [first, end] = [from ? from : -MAX_PRIMING_SECONDS, from + seconds].map((time) => zero + Math.round(time * sampleRate));
  const cursor = track.packetsFrom(Math.max(0, first), need);
  const packets: Packet[] = [];
  for (let reached = Math.max(0, first); reached < end;) {
    const read = await cursor.read(end - reached);
    for (const packet of read) if (packet.frame >= first && packet.frame < end) packets.push({ ...packet, frame: packet.frame - zero });
    const last = read.at(-1);
    reached = last ? last.frame + last.frameCount : end;
  }
  const last = packets.at(-1);
  if (!last) return from ? undefined : { config, name, language, packets, startFrame: 0, endFrame: 0, clock: 'none' };
  const [{ frameCount }] = track.edits;
  return { config, name, language, packets, startFrame: Math.max(0, packets[0].frame), endFrame: Math.min(last.frame + last.frameCount, mediaStart + frameCount - zero), clock: 'exact' };
}

/** Reads representations that are one file with its own index, through the demuxer that any such file gets. */
export function indexedFiles({ network, need, resolve, onBytes, onRequest }: FileContext): SliceReader {
  const files = new Map<string, Promise<readonly ContainerTrack[]>>();

  async function open(url: string): Promise<readonly ContainerTrack[]> {
    let source;
    try {
      const opened = (source = await network.open({ name: fileNameOf(url), resolveRequest: (refusedWith) => resolve(refusedWith, url), onBytes, onRequest }, need));
      whenAborted(need.signal, () => opened.close());
      return (await openContainer(opened, need)).tracks;
    } catch (thrown) {
      source?.close();
      files.delete(url);
      throw thrown;
    }
  }

  return (url, offsetSeconds, from, seconds) => async (sliceNeed) => {
    const opening = files.get(url) ?? open(url);
    files.set(url, opening);
    return Promise.all((await unlessAborted(opening, sliceNeed.signal)).map((track) => sliceOf(track, offsetSeconds, from, seconds, sliceNeed)));
  };
}
