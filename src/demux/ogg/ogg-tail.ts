import type { ByteWindow } from '../byte-window.js';
import type { OggLink } from './ogg-headers.js';
import { findOggPage } from './ogg-pages.js';

/** Where a file's first link ends, and the last granule position of each of its streams that was found. */
export interface OggTail {
  readonly linkEnd: number;
  readonly lastGranules: ReadonlyMap<number, number>;
}

const TAIL_BYTES = [32 * 1024, 160 * 1024, 1024 * 1024];
const BISECTION_AHEAD_BYTES = 16 * 1024;

/** Reads the end of the first link. The file's size must be known. */
export async function readOggTail(window: ByteWindow, link: OggLink): Promise<OggTail> {
  const dataStart = Math.min(...link.streams.map((stream) => stream.dataStart));
  let linkEnd = window.source.size;
  let isChained = false;
  const lastGranules = new Map<number, number>();
  for (let attempt = 0; attempt < TAIL_BYTES.length; attempt++) {
    const from = Math.max(dataStart, linkEnd - TAIL_BYTES[attempt]);
    await window.load(from, linkEnd - from);
    let page = await findOggPage(window, from, linkEnd);
    for (; page && link.serials.has(page.serial) && !page.startsStream; page = await findOggPage(window, page.end, linkEnd)) {
      if (page.granule !== undefined) lastGranules.set(page.serial, page.granule);
    }
    if (page && !isChained) {
      isChained = true;
      linkEnd = lastGranules.size ? page.offset : await findLinkEnd(window, link, dataStart, page.offset);
      attempt = -1;
    } else if (from === dataStart || link.streams.every(({ serial }) => lastGranules.has(serial))) break;
  }
  return { linkEnd, lastGranules };
}

/** Bisects between a page of the link at `low` and a page of a later one at `high`. */
async function findLinkEnd(window: ByteWindow, link: OggLink, low: number, high: number): Promise<number> {
  window.aheadBytes = BISECTION_AHEAD_BYTES;
  while (low < high) {
    const middle = high - low > 4 * BISECTION_AHEAD_BYTES ? Math.floor((low + high) / 2) : low;
    const page = await findOggPage(window, middle, high);
    if (page && link.serials.has(page.serial) && !page.startsStream) low = page.end;
    else high = middle;
  }
  return low;
}
