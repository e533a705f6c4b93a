import type { PacketGrid } from '../codecs/packet-grid.js';
import { frameCountAfter } from '../codecs/packet-timing.js';
import type { Packet } from '../container.js';
import type { OggStream } from './ogg-headers.js';
import type { OggPage } from './ogg-pages.js';
import { PacketAssembler } from './packet-assembler.js';

/** Gives the packets on one stream's pages their positions, for one cursor. */
export class PageClock {
  private readonly assembler = new PacketAssembler();
  /** The end of the packet before, while nothing has been lost since. */
  private nextFrame: number | undefined;
  private previousSize = 0;
  private givenUpTo = 0;
  private isAtStart: boolean;

  /** A granule position within `jitterFrames` of the counted one is taken to mean it. */
  constructor(private readonly stream: OggStream, private readonly grid: PacketGrid, private readonly jitterFrames: number, startOffset: number) {
    this.isAtStart = startOffset === stream.dataStart && !stream.lostAudio;
    if (this.isAtStart) this.nextFrame = 0;
  }

  /** The packets that end on `page` and whose positions can be told. */
  take(page: OggPage): Packet[] {
    const { codec, originGranule, dataStart, headersOnDataPage } = this.stream;
    const payloads = this.assembler.take(page).slice(page.offset === dataStart ? headersOnDataPage : 0);
    if (!this.assembler.isUnbroken && !this.isAtStart) [this.nextFrame, this.previousSize] = [undefined, 0];
    this.isAtStart = false;

    const packets: { data: Uint8Array; frame: number; frameCount: number }[] = [];
    let pageFrames = 0;
    let dropsFirst = Boolean(codec.overlaps) && !this.previousSize && this.nextFrame !== 0;
    for (const data of payloads) {
      const size = codec.sizeOf(data);
      if (size === undefined) continue;
      const frameCount = frameCountAfter(codec, this.previousSize, size);
      this.previousSize = size;
      // Without the block before it, a Vorbis packet's length is unknown.
      if (!dropsFirst) packets.push({ data, frame: pageFrames, frameCount });
      dropsFirst = false;
      pageFrames += frameCount;
    }
    if (!this.previousSize) return [];

    const counted = this.nextFrame === undefined ? undefined : this.nextFrame + pageFrames;
    const end = page.granule === undefined || (counted !== undefined && !packets.length) ? counted : this.endOf(page, page.granule - originGranule, counted);
    this.nextFrame = end;
    if (end === undefined) return [];
    for (const packet of packets) packet.frame += end - pageFrames;
    const fresh = packets.filter(({ frame }) => frame >= this.givenUpTo);
    if (fresh.length) this.givenUpTo = end;
    return fresh;
  }

  private endOf(page: OggPage, stated: number, counted: number | undefined): number | undefined {
    // The last granule position trims the end, so it says nothing of where the page's packets start.
    if (page.endsStream) return counted;
    if (counted !== undefined && Math.abs(stated - counted) <= this.jitterFrames) return counted;
    const snapped = this.grid.snap(stated, this.previousSize);
    return Math.abs(snapped - stated) <= this.jitterFrames ? snapped : stated;
  }
}
