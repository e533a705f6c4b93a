import type { ByteWindow } from '../byte-window.js';
import type { CountedPacket } from '../codecs/packet-grid.js';
import { frameCountAfter, type TimedCodec } from '../codecs/packet-timing.js';
import { cutOffError, damaged, holdsNoAudio } from '../file-faults.js';
import { mappingOf, type OggMapping, parseComments } from './ogg-codecs.js';
import { findOggPage, type OggPage } from './ogg-pages.js';
import { PacketAssembler } from './packet-assembler.js';

/** One audio stream, as its headers and its first page of audio describe it. */
export interface OggStream {
  readonly serial: number;
  readonly codec: TimedCodec;
  readonly comments: Map<string, string>;
  /** The page on which the first audio starts, and how many header packets lie whole on that page. */
  readonly dataStart: number;
  readonly headersOnDataPage: number;
  /** Whether the pages with the first audio are damaged, so that the first packet that is left starts later. */
  readonly lostAudio: boolean;
  /** The granule position of media frame 0. */
  readonly originGranule: number;
  /** The packets up to the first granule position, and the page that states it. */
  readonly opening: readonly CountedPacket[];
  readonly openingPage?: OggPage;
}

/** The first link of a file. */
export interface OggLink {
  readonly streams: OggStream[];
  /** Of all of its streams, audio or not. */
  readonly serials: ReadonlySet<number>;
}

const MAX_STREAMS = 256;
const MAX_HEADER_BYTES = 64 * 1024 * 1024;
/** How far past the first audio to look for the first audio of the other streams. */
const MAX_INTERLEAVE_BYTES = 4 * 1024 * 1024;
/** A stream whose granule positions do not come has them from 0. */
const MAX_OPENING_PACKETS = 4096;

/** Reads up to the first audio of every stream. */
export async function readOggHeaders(window: ByteWindow, start: number): Promise<OggLink> {
  const { source } = window;
  const serials = new Set<number>();
  const readers = new Map<number, StreamReader>();
  let [offset, limit, isPastFirstPages] = [start, start + MAX_HEADER_BYTES, false];
  for (let page; (page = await findOggPage(window, offset, limit));) {
    offset = page.end;
    // Huge comments cannot be skipped, as only each page tells where the next is. Growing reads keep round trips few.
    window.aheadBytes = Math.max(window.aheadBytes, offset - start);
    if (!page.startsStream) isPastFirstPages = true;
    else if (isPastFirstPages) break;
    else {
      if (serials.add(page.serial).size > MAX_STREAMS) throw damaged(source.name, `it has more than ${MAX_STREAMS} Ogg streams`);
      const mapping = mappingOf(page.body);
      if (mapping) readers.set(page.serial, new StreamReader(page.serial, mapping));
    }
    const reader = readers.get(page.serial);
    if (reader && !reader.isDone) reader.take(page);
    if (reader?.opening.length) limit = Math.min(limit, offset + MAX_INTERLEAVE_BYTES);
    if (isPastFirstPages && [...readers.values()].every(({ isDone }) => isDone)) break;
  }

  if (!readers.size && serials.size && isPastFirstPages) throw holdsNoAudio(source.name);
  const streams = [...readers.values()].flatMap((reader) => reader.toStream() ?? []);
  if (streams.some(({ codec, opening }) => opening.length || codec.isOnlyNamed)) return { streams, serials };
  const isInvalid = readers.size ? [...readers.values()].every(({ hasBadHeaders }) => hasBadHeaders) : isPastFirstPages;
  throw isInvalid || !window.reachesEnd ? damaged(source.name, 'its Ogg headers are not valid') : cutOffError(source.name);
}

/** Takes a stream's pages until it knows the codec and where the audio starts. */
class StreamReader {
  isDone = false;
  hasBadHeaders = false;
  readonly opening: CountedPacket[] = [];
  private readonly assembler = new PacketAssembler();
  private readonly headers: Uint8Array[] = [];
  private codec: TimedCodec | undefined;
  private data: { dataStart: number; headersOnDataPage: number } | undefined;
  private openingPage: OggPage | undefined;
  private nextFrame = 0;
  private lostAudio = false;

  constructor(private readonly serial: number, private readonly mapping: OggMapping) {}

  take(page: OggPage): void {
    const packets = this.assembler.take(page);
    if (!this.assembler.isUnbroken && !page.startsStream) {
      if (this.codec) this.lostAudio = true;
      else this.hasBadHeaders = true;
    }
    const headerCount = Math.min(packets.length, this.mapping.headerCount - this.headers.length);
    this.headers.push(...packets.slice(0, headerCount));
    if (headerCount && this.headers.length === this.mapping.headerCount) {
      this.codec = this.mapping.codecOf(this.headers);
      this.hasBadHeaders = !this.codec;
      const audioSharesPage = packets.length > headerCount || page.segmentSizes.at(-1) === 255;
      this.data = audioSharesPage
        ? { dataStart: page.offset, headersOnDataPage: headerCount - Number(page.continuesPacket) }
        : { dataStart: page.end, headersOnDataPage: 0 };
    }
    if (this.codec) this.count(this.codec, packets.slice(headerCount));
    if (this.opening.length && page.granule !== undefined) this.openingPage = page;
    this.isDone = Boolean(this.openingPage || this.codec?.isOnlyNamed || this.hasBadHeaders || page.endsStream || this.opening.length > MAX_OPENING_PACKETS);
  }

  toStream(): OggStream | undefined {
    const { serial, codec, data, opening, openingPage, lostAudio } = this;
    if (!codec || !data) return undefined;
    const excess = (openingPage?.granule ?? this.nextFrame) - this.nextFrame;
    // A last page that states less than it holds trims the end. Lost pages must keep their time.
    const originGranule = lostAudio || (openingPage?.endsStream && excess < 0) ? 0 : excess;
    const comments = parseComments(this.headers.at(1)?.subarray(this.mapping.commentsAt) ?? new Uint8Array(0));
    return { serial, codec, comments, originGranule, opening, openingPage, lostAudio, ...data };
  }

  private count(codec: TimedCodec, packets: Uint8Array[]): void {
    for (const packet of packets) {
      const size = codec.sizeOf(packet);
      if (size === undefined) continue;
      const frame = this.nextFrame;
      this.nextFrame += frameCountAfter(codec, this.opening.at(-1)?.size ?? 0, size);
      this.opening.push({ frame, size });
    }
  }
}
