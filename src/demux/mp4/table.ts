import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { damaged } from '../file-faults.js';
import { type Box, uint64, viewOf } from './boxes.js';
import type { HeaderReader } from './header-reader.js';
import { cutBeforeIndex } from './mp4-errors.js';

export type TableKind = 'times' | 'chunks' | 'sizes' | 'offsets';

export const TABLE_KINDS: ReadonlyMap<string, TableKind> = new Map([
  ['stts', 'times'], ['stsc', 'chunks'], ['stsz', 'sizes'], ['stz2', 'sizes'], ['stco', 'offsets'], ['co64', 'offsets'],
]);
const ENTRY_BITS: Record<string, number> = { stts: 64, stsc: 96, stsz: 32, stco: 32, co64: 64 };
/** Pages lie on a fixed grid, so that a decoder needs just those that were read ahead for it. This is about 18 seconds of AAC. */
const PAGE_STEP_ENTRIES = 768;
/** The first page arrives with the table's header. */
const FIRST_STEP_ENTRIES = 384;
/** A page reaches into the next, so that a start near its end needs no second round trip. */
const PAGE_OVERLAP_ENTRIES = 128;
const MAX_SUMMED_PAGE_ENTRIES = 8192;

/** Where the entries of a sample table lie in the file. */
export interface Table {
  readonly start: number;
  readonly count: number;
  readonly entryBits: number;
  /** The value of every entry, if the table has none of its own. */
  readonly constant: number;
}

/** Reads a table's header. Its count is cut to the entries that its box has room for. */
export async function openTable(reader: HeaderReader, box: Box): Promise<Table> {
  const headerBytes = TABLE_KINDS.get(box.type) === 'sizes' ? 12 : 8;
  const header = viewOf(await reader.read(box.bodyStart, Math.min(headerBytes, box.end - box.bodyStart)));
  const declaredCount = header.getUint32(headerBytes - 4);
  const constant = box.type === 'stsz' ? header.getUint32(4) : 0;
  const entryBits = box.type === 'stz2' ? header.getUint8(7) : ENTRY_BITS[box.type];
  if (box.type === 'stz2' && ![4, 8, 16].includes(entryBits)) throw damaged(reader.source.name, 'its table of sample sizes is of no known kind');
  const start = box.bodyStart + headerBytes;
  const count = constant ? declaredCount : Math.min(declaredCount, Math.floor(((box.end - start) * 8) / entryBits));
  return { start, count, entryBits, constant };
}

/** The bytes of up to `count` entries, from entry `first`. */
export async function readEntries(source: ByteSource, table: Table, first: number, count: number, need: Need): Promise<DataView> {
  const length = Math.ceil((Math.min(count, table.count - first) * table.entryBits) / 8);
  if (length <= 0) return new DataView(new ArrayBuffer(0));
  const bytes = await source.read(table.start + (first * table.entryBits) / 8, length, need);
  if (bytes.length < length) throw cutBeforeIndex(source.name);
  return viewOf(bytes);
}

/** One cursor's view of a table of numbers. It holds one page. */
export class ColumnReader {
  readonly #source: ByteSource;
  readonly #table: Table;
  readonly #need: Need;
  #page: DataView = new DataView(new ArrayBuffer(0));
  #first = 0;
  #end = 0;

  constructor(source: ByteSource, table: Table, need: Need) {
    this.#source = source;
    this.#table = table;
    this.#need = need;
  }

  holds(index: number): boolean {
    return this.#table.constant > 0 || (index >= this.#first && index < this.#end);
  }

  /** Makes sure that the page holds entry `index`. A new one reaches at least to `leastEnd`. */
  async load(index: number, leastEnd: number = 0): Promise<void> {
    if (this.holds(index)) return;
    const first = index < FIRST_STEP_ENTRIES ? 0 : index - ((index - FIRST_STEP_ENTRIES) % PAGE_STEP_ENTRIES);
    const end = Math.max(leastEnd, first + (first ? PAGE_STEP_ENTRIES : FIRST_STEP_ENTRIES)) + PAGE_OVERLAP_ENTRIES;
    this.#page = await readEntries(this.#source, this.#table, first, end - first, this.#need);
    [this.#first, this.#end] = [first, end];
  }

  /** An entry that the page holds. */
  at(index: number): number {
    if (this.#table.constant) return this.#table.constant;
    const entry = index - this.#first;
    switch (this.#table.entryBits) {
      case 4: return (this.#page.getUint8(entry >> 1) >> (entry & 1 ? 0 : 4)) & 15;
      case 8: return this.#page.getUint8(entry);
      case 16: return this.#page.getUint16(entry * 2);
      case 32: return this.#page.getUint32(entry * 4);
      default: return uint64(this.#page, entry * 8);
    }
  }

  /** The sum of the entries from `first` up to `end`. */
  async sum(first: number, end: number): Promise<number> {
    if (this.#table.constant) return (end - first) * this.#table.constant;
    let sum = 0;
    for (let index = first; index < end; index++) {
      if (!this.holds(index)) await this.load(index, Math.min(end, index + MAX_SUMMED_PAGE_ENTRIES));
      sum += this.at(index);
    }
    return sum;
  }
}
