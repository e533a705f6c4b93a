import type { ListedSegment, Resource, Segment } from './segment.js';

/** How many of `items` pass `test`, given that those come first. */
export function countLeading<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Queries are left out, because signatures change from one copy of a live manifest to the next. */
function isSameResource(a: Resource, b: Resource): boolean {
  return a.url.split('?')[0] === b.url.split('?')[0] && a.range?.start === b.range?.start;
}

/** The segments of one rendition. That of a live stream gains some at its end and loses some at its start. */
export class SegmentList {
  readonly segments: Segment[] = [];
  ended: boolean = true;
  /** How far behind its end a live list is joined. */
  delaySeconds: number = 0;
  /** Why a live list broke off. */
  failure: unknown;
  readonly #listeners: Set<() => void> = new Set();
  #nextIndex: number = 0;
  #endSeconds: number = 0;

  get firstIndex(): number {
    return this.#nextIndex - this.segments.length;
  }

  get nextIndex(): number {
    return this.#nextIndex;
  }

  get endSeconds(): number {
    return this.#endSeconds;
  }

  at(index: number): Segment | undefined {
    return this.segments[index - this.firstIndex];
  }

  /** The index of the last segment that starts by the manifest's `seconds`, or else of the first. */
  indexAt(seconds: number): number {
    return this.firstIndex + Math.max(0, countLeading(this.segments, ({ start }) => start <= seconds) - 1);
  }

  append(listed: ListedSegment): void {
    const last = this.segments.at(-1);
    // An init segment is fetched once for each object that stands for it.
    const init = listed.init && last?.init && last.run === listed.run && isSameResource(last.init, listed.init) ? last.init : listed.init;
    this.segments.push({ ...listed, init, index: this.#nextIndex++ });
    this.#endSeconds = listed.start + listed.seconds;
  }

  /** Forgets the segments that end by the manifest's `seconds`. */
  dropUntil(seconds: number): void {
    this.segments.splice(0, countLeading(this.segments, (segment) => segment.start + segment.seconds <= seconds + 1e-6));
  }

  watch(listener: () => void, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.#listeners.add(listener);
    signal.addEventListener('abort', () => this.#listeners.delete(listener), { once: true });
  }

  /** Waits for the next `changed`. */
  nextChange(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const settle = (): void => {
        this.#listeners.delete(settle);
        signal.removeEventListener('abort', settle);
        if (signal.aborted || this.failure) reject(signal.reason ?? this.failure);
        else resolve();
      };
      this.#listeners.add(settle);
      signal.addEventListener('abort', settle);
      if (this.failure) settle();
    });
  }

  changed(): void {
    for (const listener of [...this.#listeners]) listener();
  }
}
