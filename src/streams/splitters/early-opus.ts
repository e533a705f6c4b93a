import { textAt, uintAt } from '../../demux/byte-fields.js';
import { opusFrameCount } from '../../demux/codecs/opus.js';
import { timedOpus, type TimedCodec } from '../../demux/codecs/packet-timing.js';
import { findOggPage, type OggPage } from '../../demux/ogg/ogg-pages.js';
import type { ArrivingWindow } from '../arriving-window.js';
import type { GrowingTrack } from '../growing-track.js';

// An Ogg page often holds a second of Opus, which takes most of a second to cross a slow link. These need not wait for it.

const PAGE_HEADER_BYTES = 27;
/** So much of the first page is gathered, as a lead against a link that stutters. */
const FIRST_PAGE_SHARE = 0.35;

/** The codec and the last page of the headers, if the file is one Opus stream. */
export async function readOpusHeaders(window: ArrivingWindow, start: number): Promise<{ codec: TimedCodec; lastPage: OggPage } | undefined> {
  let page = await findOggPage(window, start, start + 1);
  const codec = page && timedOpus(page.body);
  while (codec && page && (page = await findOggPage(window, page.end, page.end + 1)) && !page.startsStream) {
    if (page.segmentSizes.at(-1) !== 255) return { codec, lastPage: page };
  }
  return undefined;
}

/** Adds the packets of the page after `previous` one by one until all of it is there to be checked, and gives their number. */
export async function addEarlyPackets(window: ArrivingWindow, previous: OggPage, track: GrowingTrack): Promise<number> {
  const offset = previous.end;
  const header = await window.read(offset, PAGE_HEADER_BYTES);
  const followsOn = textAt(header, 0, 6) === 'OggS\0\0' && uintAt(header, 14, 4, true) === previous.serial && uintAt(header, 18, 4, true) === previous.sequence + 1;
  if (!followsOn || header.length < PAGE_HEADER_BYTES) return 0;
  const bodyAt = PAGE_HEADER_BYTES + header[PAGE_HEADER_BYTES - 1];
  const segmentSizes = (await window.read(offset, bodyAt)).subarray(PAGE_HEADER_BYTES);
  const pageBytes = segmentSizes.reduce((sum, size) => sum + size, bodyAt);
  if (!track.frameCount) await window.load(offset, Math.ceil(pageBytes * FIRST_PAGE_SHARE));
  let [count, from, to] = [0, bodyAt, bodyAt];
  for (const size of segmentSizes) {
    to += size;
    if (size === 255) continue;
    const packet = (await window.read(offset, to)).subarray(from);
    const frameCount = opusFrameCount(packet);
    if (!frameCount || window.holds(offset, pageBytes)) break;
    track.add(packet.slice(), frameCount);
    count++;
    from = to;
  }
  return count;
}
