import type { Need } from '../../bytes/byte-source.js';
import type { CodecConfig, ContainerTrack, Edit, PacketCursor } from '../container.js';

/** A stream from each link of a chained file, end to end. Each link has one edit. */
export class ChainedTrack implements ContainerTrack {
  readonly config: CodecConfig;
  readonly name?: string;
  readonly language?: string;
  readonly links: readonly ContainerTrack[];
  readonly edits: Edit[] = [];
  readonly frameCount: number = 0;
  /** Where each link's media starts in that of the whole. */
  readonly #mediaStarts: number[] = [];

  constructor(links: readonly ContainerTrack[]) {
    [{ config: this.config, name: this.name, language: this.language }] = this.links = links;
    let mediaEnd = 0;
    for (const { edits: [{ start, mediaStart }], frameCount } of links) {
      this.edits.push({ start: this.frameCount + start, mediaStart: mediaEnd + mediaStart, frameCount: frameCount - start });
      this.#mediaStarts.push(mediaEnd);
      this.frameCount += frameCount;
      mediaEnd += mediaStart + frameCount - start;
    }
  }

  packetsFrom(mediaFrame: number, need: Need): PacketCursor {
    const starts = this.#mediaStarts;
    let index = Math.max(0, starts.findLastIndex((start) => start <= mediaFrame));
    let cursor = this.links[index].packetsFrom(mediaFrame - starts[index], need);
    return {
      read: async (frameCount) => {
        let packets = await cursor.read(frameCount);
        while (!packets.length && index + 1 < this.links.length) {
          cursor = this.links[++index].packetsFrom(0, need);
          packets = await cursor.read(frameCount);
        }
        return packets.map((packet) => ({ ...packet, frame: packet.frame + starts[index] }));
      },
    };
  }
}
