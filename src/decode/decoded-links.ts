import type { Need } from '../bytes/byte-source.js';
import type { ContainerTrack } from '../demux/container.js';
import type { DecodedTrack, PcmCursor } from './decoded-track.js';

/** The most silence that one read gives for a link that is shorter than it says. */
const MAX_SILENT_FRAMES = 1 << 14;

type LinkOpener = (link: ContainerTrack, need: Need) => Promise<DecodedTrack>;

/** Decodes tracks of one rate and channel count end to end. A link is opened when a cursor gets to it. */
export async function openLinks(links: readonly ContainerTrack[], open: LinkOpener, need: Need): Promise<DecodedTrack> {
  const opened: (DecodedTrack | undefined)[] = [];
  const { sampleRate, channels } = (opened[0] = await open(links[0], need));
  // The lengths are fixed here, so that later links stay in place whatever a cursor finds in an earlier one.
  let frameCount = 0;
  const ends = links.map((link) => (frameCount += link.frameCount));

  function pcmFrom(frame: number, cursorNeed: Need): PcmCursor {
    let position = frame;
    let cursor: PcmCursor | undefined;
    let isClosed = false;
    return {
      async read(wanted) {
        const index = ends.findIndex((end) => end > position);
        if (index < 0) return undefined;
        const link = (opened[index] ??= await open(links[index], cursorNeed));
        cursor ??= link.pcmFrom(position - (ends[index - 1] ?? 0), cursorNeed);
        if (isClosed) cursor.close();
        const count = Math.max(1, Math.min(Math.floor(wanted), ends[index] - position));
        const planes = (await cursor.read(count)) ?? Array.from({ length: channels }, () => new Float32Array(Math.min(count, MAX_SILENT_FRAMES)));
        position += planes[0].length;
        if (position >= ends[index]) {
          cursor.close();
          cursor = undefined;
        }
        return planes;
      },
      close() {
        isClosed = true;
        cursor?.close();
      },
    };
  }

  return { sampleRate, channels, frameCount, pcmFrom };
}
