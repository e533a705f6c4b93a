import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { uintAt } from '../byte-fields.js';
import { type Box, parseBoxHeader } from './boxes.js';
import { HeaderReader } from './header-reader.js';
import { parseBox } from './parse-box.js';
import type { Trak } from './trak.js';

const MAX_SIDX_BYTES = 1 << 20;
const MAX_SIDX_DEPTH = 16;
const MFRO_BYTES = 16;
const TFRA_HEADER_BYTES = 16;
/** Up to this size, fetching a tfra is quicker than searching it by range. */
const SMALL_TFRA_BYTES = 256 << 10;

/** What a file's sidx or mfra says of where its fragments are. Indexes can be partial or stale, so the caller verifies. */
export class FragmentHints {
  /** Those that precede the first fragment. */
  readonly segmentIndexes: Box[] = [];
  readonly #source: ByteSource;
  readonly #traks: readonly Trak[];

  constructor(source: ByteSource, traks: readonly Trak[]) {
    this.#source = source;
    this.#traks = traks;
  }

  /** The offset of the fragment that holds `seconds`, by the index of this track or else by any. */
  async offsetAt(seconds: number, trackId: number | undefined, need: Need): Promise<number | undefined> {
    const reader = new HeaderReader(this.#source, need);
    try {
      const offset = await this.#fromSidx(reader, seconds, trackId) ?? await this.#fromMfra(reader, seconds, trackId);
      return Number.isSafeInteger(offset) ? offset : undefined;
    } catch (thrown) {
      if (thrown instanceof RangeError) return undefined;
      throw thrown;
    }
  }

  async #fromSidx(reader: HeaderReader, seconds: number, trackId: number | undefined): Promise<number | undefined> {
    const ids = await Promise.all(this.segmentIndexes.map(async ({ bodyStart }) => uintAt(await reader.read(bodyStart + 4, 4), 0, 4)));
    let box = this.segmentIndexes.at(Math.max(0, ids.indexOf(trackId ?? 0)));
    for (let depth = 0; box?.type === 'sidx' && box.end - box.start <= MAX_SIDX_BYTES && depth < MAX_SIDX_DEPTH; depth++) {
      const { references, timescale, first_offset: firstOffset, earliest_presentation_time: firstTicks } = parseBox('sidx', await reader.body(box));
      let offset: number = box.end + firstOffset;
      let ticks = firstTicks;
      const holder = references.find(({ subsegment_duration: duration, referenced_size: size }, index) => {
        ticks += duration;
        // An index that stops short of the target, as one per fragment does, tells nothing.
        const endsFile = index === references.length - 1 && offset + size >= this.#source.size;
        if (ticks > seconds * timescale || endsFile) return true;
        offset += size;
        return false;
      });
      if (!holder || !Number.isSafeInteger(offset)) return undefined;
      if (!holder.reference_type) return offset;
      box = await reader.boxAt(offset);
    }
    return undefined;
  }

  async #fromMfra(reader: HeaderReader, seconds: number, trackId: number | undefined): Promise<number | undefined> {
    const { size } = this.#source;
    if (size === Infinity) return undefined;
    const mfro = await reader.read(size - MFRO_BYTES, MFRO_BYTES);
    const mfraStart = size - uintAt(mfro, 12, 4);
    const mfra = parseBoxHeader(mfro, 0)?.type === 'mfro' && mfraStart >= 0 ? await reader.boxAt(mfraStart) : undefined;
    if (mfra?.type !== 'mfra' || mfra.end !== size) return undefined;
    // Tracks share their fragments or take turns, so the first track's index leads near enough for all.
    const tfra = await reader.child(mfra, 'tfra');
    if (!tfra) return undefined;
    const header = await reader.read(tfra.bodyStart, TFRA_HEADER_BYTES);
    const indexedId = uintAt(header, 4, 4);
    const timescale = this.#traks.find(({ id }) => id === indexedId)?.timescale ?? 0;
    const fieldBytes = header[0] === 1 ? 8 : 4;
    const entryBytes = 2 * fieldBytes + 3 + ((header[11] >> 4) & 3) + ((header[11] >> 2) & 3) + (header[11] & 3);
    const entriesStart = tfra.bodyStart + TFRA_HEADER_BYTES;
    const count = Math.min(uintAt(header, 12, 4), Math.floor((tfra.end - entriesStart) / entryBytes));
    if (count < 1) return undefined;
    const field = async (entry: number, index: number): Promise<number> => uintAt(await reader.read(entriesStart + entry * entryBytes + index * fieldBytes, fieldBytes), 0, fieldBytes);
    if (seconds === Infinity) return field(count - 1, 1);

    let low = 0;
    for (let high = count; high - low > 1;) {
      if ((high - low) * entryBytes <= SMALL_TFRA_BYTES) reader.prefetch(entriesStart + low * entryBytes, (high - low) * entryBytes);
      const middle = (low + high) >>> 1;
      if (await field(middle, 0) > seconds * timescale) high = middle;
      else low = middle;
    }
    return field(indexedId === trackId ? low : Math.max(0, low - 1), 1);
  }
}
