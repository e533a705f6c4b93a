import type { Need } from './byte-source.js';
import type { Span } from './spans.js';
import { whenAborted } from './waiting.js';

export interface WaitingRead extends Span {
  readonly need: Need;
  resolve(bytes: Uint8Array | Promise<Uint8Array>): void;
  reject(reason: unknown): void;
}

/** The reads of one file that wait for the network. They are grouped by need, because one need may have thousands. */
export class WaitingReads<Read extends WaitingRead> {
  readonly #groups = new Map<Need, { reads: Set<Read>; unlink: () => void }>();
  readonly #onAbort: () => void;

  constructor(onAbort: () => void) {
    this.#onAbort = onAbort;
  }

  get isEmpty(): boolean {
    return this.#groups.size === 0;
  }

  /** The read's signal must not have aborted yet. */
  add(read: Read): void {
    const { need } = read;
    let group = this.#groups.get(need);
    if (!group) {
      const reads = new Set<Read>();
      const unlink = whenAborted(need.signal, () => {
        this.reject([...reads], need.signal.reason);
        this.#onAbort();
      });
      this.#groups.set(need, group = { reads, unlink });
    }
    group.reads.add(read);
  }

  countFor(need: Need): number {
    return this.#groups.get(need)?.reads.size ?? 0;
  }

  filter(test: (read: Read) => boolean = () => true): Read[] {
    const found: Read[] = [];
    for (const { reads } of this.#groups.values()) for (const read of reads) if (test(read)) found.push(read);
    return found;
  }

  /** Of the reads that pass the test, the one due soonest; among equals, the first that was made. */
  soonest(test: (read: Read) => boolean = () => true): { read: Read; dueInSeconds: number } | undefined {
    let best: { read: Read; dueInSeconds: number } | undefined;
    for (const [need, { reads }] of this.#groups) {
      const dueInSeconds = need.dueInSeconds();
      if (best && best.dueInSeconds <= dueInSeconds) continue;
      for (const read of reads) {
        if (!test(read)) continue;
        best = { read, dueInSeconds };
        break;
      }
    }
    return best;
  }

  resolve(read: Read, bytes: Uint8Array | Promise<Uint8Array>): void {
    this.#remove(read);
    read.resolve(bytes);
  }

  reject(reads: readonly Read[], reason: unknown): void {
    for (const read of reads) {
      this.#remove(read);
      read.reject(reason);
    }
  }

  #remove(read: Read): void {
    const group = this.#groups.get(read.need);
    if (!group?.reads.delete(read) || group.reads.size > 0) return;
    group.unlink();
    this.#groups.delete(read.need);
  }
}
