import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { readEntries, type Table } from './table.js';

export const RUN_PAGE_ENTRIES = 128;
/** Entries beyond a page that its decoder may look at. */
export const LOOK_AHEAD_ENTRIES = 8;
/** The most that is read at once on the way to a far page. */
const MAX_SCAN_PAGES = 1024;

/** Samples that are alike, from `sample` up to that of the next run. */
export interface Run {
  readonly sample: number;
}

/** Gives the runs of the first `count` entries in `view`, the first of which starts at `start`, and then where they end. */
export type RunDecoder<Kind extends Run> = (view: DataView, count: number, start: Kind) => Kind[];

/** The index of the last item that is not past the target, or 0. The items are in order. */
export function lastNotPast<Item>(items: readonly Item[], isPast: (item: Item) => boolean, end = items.length): number {
  let low = 0;
  for (let high = end; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle;
  }
  return low;
}

/**
 * A run-length table (stts or stsc), in which an entry's place follows from all those before it. It is scanned once,
 * as far as needed, and only the start of each page is kept.
 */
export class RunTable<Kind extends Run> {
  readonly #source: ByteSource;
  readonly #table: Table;
  readonly #decode: RunDecoder<Kind>;
  readonly #sampleCount: number;
  readonly #pageCount: number;
  readonly #pageStarts: Kind[];

  constructor(source: ByteSource, table: Table, sampleCount: number, start: Kind, decode: RunDecoder<Kind>) {
    this.#source = source;
    this.#table = table;
    this.#decode = decode;
    this.#sampleCount = sampleCount;
    this.#pageCount = Math.max(1, Math.ceil(table.count / RUN_PAGE_ENTRIES));
    this.#pageStarts = [start];
  }

  /** The runs of the last page that does not start past the target, and then their end. The target is near `nearSample`. */
  async pageHolding(isPast: (run: Kind) => boolean, nearSample: number, need: Need): Promise<Kind[]> {
    for (let leastPages = 1; ; leastPages *= 2) {
      const first = lastNotPast(this.#pageStarts, isPast, Math.min(this.#pageStarts.length, this.#pageCount));
      const isKnown = first + 1 < this.#pageStarts.length;
      const likelyPages = Math.ceil((1.02 * this.#pageCount * nearSample) / (this.#sampleCount || 1)) - first;
      const pages = isKnown ? 1 : Math.min(Math.max(leastPages, likelyPages), MAX_SCAN_PAGES);
      const view = await readEntries(this.#source, this.#table, first * RUN_PAGE_ENTRIES, pages * RUN_PAGE_ENTRIES + LOOK_AHEAD_ENTRIES, need);
      for (let page = first; page < first + pages; page++) {
        const skippedBytes = ((page - first) * RUN_PAGE_ENTRIES * this.#table.entryBits) / 8;
        const count = Math.min(RUN_PAGE_ENTRIES, this.#table.count - page * RUN_PAGE_ENTRIES);
        const runs = this.#decode(new DataView(view.buffer, view.byteOffset + skippedBytes, view.byteLength - skippedBytes), count, this.#pageStarts[page]);
        this.#pageStarts[page + 1] = runs[count];
        if (page + 1 === this.#pageCount || isPast(runs[count])) return runs;
      }
    }
  }
}

/** One cursor's view of a run table. It holds one page. */
export class RunReader<Kind extends Run> {
  readonly #table: RunTable<Kind>;
  readonly #need: Need;
  #runs: Kind[] = [];

  constructor(table: RunTable<Kind>, need: Need) {
    this.#table = table;
    this.#need = need;
  }

  holds(sample: number): boolean {
    return this.#runs.length > 1 && sample >= this.#runs[0].sample && sample < this.#runs[this.#runs.length - 1].sample;
  }

  async load(sample: number): Promise<void> {
    if (!this.holds(sample)) this.#runs = await this.#table.pageHolding((run) => run.sample > sample, sample, this.#need);
  }

  /** The run of a sample that has been loaded; beyond the table, the table's end. */
  at(sample: number): Kind {
    return this.#runs[lastNotPast(this.#runs, (run) => run.sample > sample)];
  }
}
