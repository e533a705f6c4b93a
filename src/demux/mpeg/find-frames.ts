import { textAt, uintAt } from '../byte-fields.js';
import type { ByteWindow } from '../byte-window.js';
import { id3BytesAt } from '../id3.js';
import { frameSizesFrom, type FrameSyntax, HEADER_BYTES, sumOf } from './frame-syntax.js';

/** Enough to know the size of any tag. */
export const TAG_HEADER_BYTES = 32;
export const ID3V1_BYTES = 128;
const APE_IS_HEADER = 0x20;
const FIRST_STEP_BYTES = 8 * 1024;
const MAX_STEP_BYTES = 1024 * 1024;

/** The length of the ID3 or APE tag at `at`, or 0 if there is none. */
function tagBytesAt(bytes: Uint8Array, at: number): number {
  const text = textAt(bytes, at, 8);
  if (text.startsWith('TAG')) return ID3V1_BYTES;
  if (text === 'APETAGEX') return TAG_HEADER_BYTES + (bytes[at + 23] & APE_IS_HEADER ? uintAt(bytes, at + 12, 4, true) : 0);
  return id3BytesAt(bytes, at);
}

/** Where the tags that start at `offset` end. Their contents are not fetched. */
export async function skipTags(window: ByteWindow, offset: number): Promise<number> {
  for (;;) {
    const size = tagBytesAt(await window.from(offset, TAG_HEADER_BYTES), 0);
    if (!size) return offset;
    offset += size;
  }
}

export interface FrameSearch {
  /** The stream that a header at this place would belong to. */
  syntaxAt(bytes: Uint8Array, at: number): FrameSyntax | undefined;
  /** So many headers must follow one another, as a single one turns up in any data. */
  readonly runLength: number;
  /** So many are enough if they end exactly where the file does. */
  readonly finalRunLength: number;
  readonly maxBytes: number;
}

export interface FoundFrames {
  readonly offset: number;
  readonly syntax: FrameSyntax;
}

/** The first run of frames at or after `from`. The result does not depend on what the window happens to hold. */
export async function findFrames(window: ByteWindow, from: number, search: FrameSearch): Promise<FoundFrames | undefined> {
  let offset = from;
  let stepBytes = FIRST_STEP_BYTES;
  let wanted = HEADER_BYTES + 1;
  while (offset - from < search.maxBytes) {
    const bytes = await window.from(offset, wanted, stepBytes);
    const holdsEnd = bytes.length < wanted;
    const limit = Math.min(holdsEnd ? bytes.length : bytes.length - HEADER_BYTES, from + search.maxBytes - offset);
    let at = bytes.indexOf(0xff);
    for (; at >= 0 && at < limit; at = bytes.indexOf(0xff, at + 1)) {
      const syntax = search.syntaxAt(bytes, at);
      if (!syntax) continue;
      const sizes = frameSizesFrom(syntax, bytes, at, search.runLength);
      if (sizes.length === search.runLength) return { offset: offset + at, syntax };
      const end = at + sumOf(sizes);
      if (!holdsEnd && end + HEADER_BYTES > bytes.length) break;
      const endsFile = end === bytes.length || (holdsEnd && end + tagBytesAt(bytes, end) === bytes.length);
      if (endsFile && sizes.length >= search.finalRunLength) return { offset: offset + at, syntax };
    }
    if (holdsEnd) break;
    const passed = at < 0 ? limit : Math.min(at, limit);
    offset += passed;
    wanted = bytes.length - passed + 1;
    stepBytes = Math.min(stepBytes * 2, MAX_STEP_BYTES);
  }
  return undefined;
}
