import { MAX_HELD_BYTES } from '../limits.js';
import type { Parcel } from '../port-protocol.js';

/** So much of what a player has taken is kept for a player that is loaded again. */
const REPLAY_BYTES = 4 * 2 ** 20;
const PACKET_OVERHEAD_BYTES = 200;

/** A feed's packets, in order, from when they are appended until some time after a player has taken them. */
export class PacketLog {
  ended: boolean = false;
  failure: Error | undefined;
  /** Each with the bytes that all packets before it have taken. */
  readonly #entries: { readonly parcel: Parcel; readonly bytesBefore: number }[] = [];
  readonly #changes: EventTarget = new EventTarget();
  #droppedCount: number = 0;
  #totalBytes: number = 0;
  #takenBytes: number = 0;

  get isFull(): boolean {
    return this.#totalBytes - this.#takenBytes >= MAX_HELD_BYTES;
  }

  add(parcel: Parcel): void {
    this.#entries.push({ parcel, bytesBefore: this.#totalBytes });
    this.#totalBytes += parcel.bytes.length + PACKET_OVERHEAD_BYTES;
    this.#announce();
  }

  end(failure?: Error): void {
    [this.ended, this.failure] = [true, failure];
    this.#announce();
  }

  /** Gives up the older half of what no player has taken. */
  skipAhead(): void {
    this.#takenBytes = this.#totalBytes - MAX_HELD_BYTES / 2;
    this.#dropBefore(this.#takenBytes);
  }

  nextChange(): Promise<void> {
    return new Promise((resolve) => this.#changes.addEventListener('change', () => resolve(), { once: true }));
  }

  /** Gives a function that gives the packets, from the oldest that is held. */
  read(signal: AbortSignal): () => Promise<Parcel | undefined> {
    let next = 0;
    return async () => {
      while (next >= this.#droppedCount + this.#entries.length && !this.ended) await this.nextChange();
      next = Math.max(next, this.#droppedCount);
      const entry = signal.aborted ? undefined : this.#entries.at(next++ - this.#droppedCount);
      if (!entry && this.failure) throw this.failure;
      if (!entry) return undefined;
      this.#takenBytes = Math.max(this.#takenBytes, entry.bytesBefore + entry.parcel.bytes.length + PACKET_OVERHEAD_BYTES);
      if (this.#takenBytes - this.#entries[0].bytesBefore > 1.25 * REPLAY_BYTES) this.#dropBefore(Math.min(entry.bytesBefore, this.#takenBytes - REPLAY_BYTES));
      this.#announce();
      return entry.parcel;
    };
  }

  #dropBefore(byteCount: number): void {
    this.#droppedCount += this.#entries.splice(0, this.#entries.findLastIndex(({ bytesBefore }) => bytesBefore <= byteCount)).length;
  }

  #announce(): void {
    this.#changes.dispatchEvent(new Event('change'));
  }
}
