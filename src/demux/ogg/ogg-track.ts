import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { ByteWindow } from '../byte-window.js';
import { cursorOver } from '../codecs/batch-cursor.js';
import { MediaLength } from '../codecs/media-length.js';
import { PacketGrid } from '../codecs/packet-grid.js';
import { type Probe, SeekIndex } from '../codecs/seek-index.js';
import { VORBIS_JITTER_FRAMES } from '../codecs/vorbis.js';
import type { CodecConfig, ContainerTrack, Edit, Packet, PacketCursor } from '../container.js';
import type { OggLink, OggStream } from './ogg-headers.js';
import { findOggPage, type OggPage } from './ogg-pages.js';
import type { OggTail } from './ogg-tail.js';
import { PageClock } from './page-clock.js';

/** Files that were remuxed from Matroska or from a network stream have granule positions that are this far off. */
const JITTER_SECONDS = 0.009;
/** The longest packet of Vorbis, of which a seek needs two before its target. */
const OVERLAP_FRAMES = 4096;

/** One audio stream of an Ogg file. */
export class OggTrack implements ContainerTrack {
  readonly config: CodecConfig;
  readonly name?: string;
  readonly language?: string;
  private readonly length: MediaLength;
  private readonly index: SeekIndex;
  private readonly grid: PacketGrid;
  private readonly jitterFrames: number;
  private readonly linkEnd: number;

  /** `startFrame` is how much later than the file's first stream this one starts. */
  constructor(private readonly source: ByteSource, private readonly link: OggLink, private readonly stream: OggStream, tail: OggTail | undefined, private readonly startFrame: number) {
    const { codec, comments, dataStart, originGranule, opening, openingPage } = stream;
    this.config = codec.config;
    // The title of a file's only stream names the song, which all of its stems share.
    if (link.streams.length > 1) this.name = comments.get('TITLE');
    if (comments.get('LANGUAGE') !== 'und') this.language = comments.get('LANGUAGE');
    this.linkEnd = tail?.linkEnd ?? Infinity;
    this.jitterFrames = JITTER_SECONDS * codec.config.sampleRate + (codec.overlaps ? VORBIS_JITTER_FRAMES : 0);
    this.grid = new PacketGrid(codec, opening, this.jitterFrames);
    const lastGranule = tail?.lastGranules.get(stream.serial);
    this.length = new MediaLength(source, dataStart, lastGranule === undefined ? undefined : Math.max(0, lastGranule - originGranule));
    this.index = new SeekIndex({ offset: dataStart, time: 0 }, () => ({ offset: Math.min(this.linkEnd, source.size), time: this.length.knownFrames ?? Infinity }));
    if (openingPage?.granule !== undefined) this.length.reach(openingPage.granule - originGranule, openingPage.end);
  }

  get edits(): readonly Edit[] {
    const mediaStart = this.stream.codec.primingFrames ?? 0;
    return [{ start: this.startFrame, mediaStart, frameCount: Math.max(0, (this.length.knownFrames ?? Infinity) - mediaStart) }];
  }

  get frameCount(): number {
    return this.startFrame + Math.max(0, this.length.frameCount - (this.stream.codec.primingFrames ?? 0));
  }

  packetsFrom(mediaFrame: number, need: Need): PacketCursor {
    const window = new ByteWindow(this.source, need, 0);
    return cursorOver(this.batchesFrom(mediaFrame, window), mediaFrame, window, this.length, need);
  }

  private async *batchesFrom(mediaFrame: number, window: ByteWindow): AsyncGenerator<Packet[]> {
    const { stream } = this;
    const probe: Probe = async (offset, limit, aheadBytes) => {
      // A probe lands in mid-page, and needs the whole of the next.
      window.aheadBytes = Math.max(aheadBytes, 3 * (stream.openingPage?.body.length ?? 0));
      for await (const page of this.pagesFrom(window, offset, limit)) {
        if (page.granule !== undefined && !page.endsStream) return { offset: page.offset, time: page.granule - stream.originGranule };
      }
      return undefined;
    };
    // A landmark's time is the end of its page, so all that follows the page is whole.
    const marginFrames = this.jitterFrames + (stream.codec.overlaps ? 2 * OVERLAP_FRAMES : 0);
    const { offset } = await this.index.locate(mediaFrame - marginFrames, probe);
    const clock = new PageClock(stream, this.grid, this.jitterFrames, offset);
    let trimmedEnd: number | undefined;
    for await (const page of this.pagesFrom(window, offset, this.linkEnd)) {
      const packets = clock.take(page);
      if (page.granule !== undefined && packets.length) {
        const time = page.granule - stream.originGranule;
        this.length.reach(time, page.end);
        if (page.endsStream) this.length.finish((trimmedEnd = Math.max(0, time)));
        else this.index.addPassed({ offset: page.offset, time });
      }
      if (packets.length) yield packets;
      if (page.endsStream) break;
    }
    if (trimmedEnd === undefined) this.length.finish();
  }

  /** This stream's pages, up to the next link of a chained file. */
  private async *pagesFrom(window: ByteWindow, offset: number, limit: number): AsyncGenerator<OggPage> {
    for (let page; (page = await findOggPage(window, offset, limit)); offset = page.end) {
      if (page.startsStream || !this.link.serials.has(page.serial)) return;
      if (page.serial === this.stream.serial) yield page;
    }
  }
}
