import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { textAt } from '../byte-fields.js';
import { type Box, MAX_BOX_HEADER_BYTES, parseBoxHeader } from './boxes.js';
import { parseFragment, type TrackFragment } from './fragment.js';
import type { SampleDefaults } from './movie.js';

const MAX_MOOF_BYTES = 16 << 20;
const FIRST_SEARCH_BYTES = 64 << 10;
const MAX_SEARCH_STEP_BYTES = 1 << 20;
/** Damage longer than this ends the file. */
const MAX_SEARCH_BYTES = 256 << 20;
/** A moof's header and that of the mfhd which opens it. */
const SIGNATURE_BYTES = 16;
const LETTER_M = 0x6d;

/** A moof with its media. */
export interface Fragment {
  readonly start: number;
  /** Where to look for the next. */
  readonly end: number;
  readonly tracks: ReadonlyMap<number, TrackFragment>;
}

/** Finds and reads the fragments of one file. */
export class FragmentFile {
  readonly source: ByteSource;
  readonly #defaults: ReadonlyMap<number, SampleDefaults>;
  /** Grows to the size of this file's moofs, so that each takes one round trip. */
  #windowBytes = 4096;

  constructor(source: ByteSource, defaults: ReadonlyMap<number, SampleDefaults>) {
    this.source = source;
    this.#defaults = defaults;
  }

  /** The first fragment from the box at `offset` on. `onBox` is told of other boxes on the way. Damage is stepped over. */
  async next(offset: number, need: Need, onBox?: (box: Box) => void): Promise<Fragment | undefined> {
    for (let start = offset; start < this.source.size;) {
      const bytes = await this.source.read(start, this.#windowBytes, need);
      if (bytes.length < 8) return undefined;
      const box = parseBoxHeader(bytes, start);
      if (box?.type === 'moof') return await this.#read(box, bytes, need) ?? this.search(start + 1, Infinity, need);
      if (!box || !/^[\w ]{4}$/.test(box.type) || (box.end > this.source.size && box.type !== 'mdat')) return this.search(start + 1, Infinity, need);
      onBox?.(box);
      start = box.end;
    }
    return undefined;
  }

  /** The first fragment that starts between any `offset` and `limit`. Only a moof that parses and names our tracks counts. */
  async search(offset: number, limit: number, need: Need): Promise<Fragment | undefined> {
    const end = Math.min(limit, offset + MAX_SEARCH_BYTES);
    for (let start = offset, step = FIRST_SEARCH_BYTES; start < Math.min(end, this.source.size); start += step, step = Math.min(2 * step, MAX_SEARCH_STEP_BYTES)) {
      const length = Math.min(step, end - start) + SIGNATURE_BYTES;
      const bytes = await this.source.read(start, length, need);
      for (let at = bytes.indexOf(LETTER_M, 4); at >= 0 && start + at - 4 < end; at = bytes.indexOf(LETTER_M, at + 1)) {
        if (bytes[at + 3] !== 0x66 || textAt(bytes, at, 12) !== 'moof\0\0\0\x10mfhd') continue;
        const box = parseBoxHeader(bytes.subarray(at - 4), start + at - 4);
        const fragment = box && await this.#read(box, bytes.subarray(at - 4), need);
        if (fragment && [...fragment.tracks.keys()].some((id) => this.#defaults.has(id))) return fragment;
      }
      if (bytes.length < length) break;
    }
    return undefined;
  }

  async #read(moof: Box, head: Uint8Array, need: Need): Promise<Fragment | undefined> {
    const size = moof.end - moof.start;
    if (size > MAX_MOOF_BYTES) return undefined;
    const length = size + MAX_BOX_HEADER_BYTES;
    this.#windowBytes = Math.max(this.#windowBytes, Math.min(length + (length >> 3), FIRST_SEARCH_BYTES));
    const bytes = head.length >= length ? head : await this.source.read(moof.start, length, need);
    if (bytes.length < size) return undefined;
    const media = parseBoxHeader(bytes.subarray(size), moof.end);
    try {
      const tracks = parseFragment(bytes.subarray(moof.bodyStart - moof.start, size), moof.start, this.#defaults);
      return { start: moof.start, end: media?.type === 'mdat' ? media.end : moof.end, tracks };
    } catch (thrown) {
      if (thrown instanceof RangeError) return undefined;
      throw thrown;
    }
  }
}
