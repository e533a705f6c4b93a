import { Spool } from '../../bytes/spool.js';
import { describeThrown, PlayerError } from '../../errors/player-error.js';
import { MAX_HELD_BYTES, MAX_HELD_TEXT } from '../limits.js';
import type { Parcel } from '../port-protocol.js';
import { bytesOf } from './bytes-of.js';

const MAX_PARCEL_BYTES = 64 * 1024;

const tapes: WeakMap<ReadableStream, StreamTape> = new WeakMap();

/** Reads a `ReadableStream` and remembers its start, so that a player which is loaded again can play it again. */
class StreamTape {
  readonly #stream: ReadableStream<unknown>;
  readonly #name: string;
  #reader: ReadableStreamDefaultReader<unknown> | undefined;
  #spool: Spool | undefined;
  /** The latest chunk, which ends at `#length`. */
  #latest: Uint8Array<ArrayBuffer> = new Uint8Array();
  #length: number = 0;
  #reading: Promise<void> | undefined;
  #ended: boolean = false;
  #failure: PlayerError | undefined;
  #listeners: number = 0;

  constructor(stream: ReadableStream<unknown>, name: string) {
    this.#stream = stream;
    this.#name = name;
    this.#spool = new Spool(name);
  }

  /** Gives a function that gives the stream from its start. The stream is unlocked when all signals are aborted. */
  play(signal: AbortSignal): () => Promise<Parcel | undefined> {
    let offset = 0;
    this.#listeners++;
    signal.addEventListener('abort', () => {
      if (--this.#listeners) return;
      this.#reader?.releaseLock();
      this.#reader = undefined;
    });
    return async () => {
      while (offset === this.#length && !this.#ended && !signal.aborted) await (this.#reading ??= this.#readChunk().finally(() => { this.#reading = undefined; }));
      if (offset === this.#length && this.#failure) throw this.#failure;
      if (offset === this.#length) return undefined;
      const bytes = await this.#bytesAt(offset, signal);
      offset += bytes.length;
      return { bytes };
    };
  }

  async #bytesAt(offset: number, signal: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
    const at = offset - (this.#length - this.#latest.length);
    if (at >= 0) return this.#latest.subarray(at, at + MAX_PARCEL_BYTES);
    if (this.#spool) return await this.#spool.read(offset, offset + MAX_PARCEL_BYTES, { signal, dueInSeconds: () => 0 }) as Uint8Array<ArrayBuffer>;
    throw new PlayerError('unreadable', `${this.#name} cannot start over: a stream can be read only once, and over ${MAX_HELD_TEXT} of this one has passed. Set srcObject to a new stream.`);
  }

  async #readChunk(): Promise<void> {
    if (!this.#reader && this.#stream.locked) throw new PlayerError('unreadable', `${this.#name} is locked, because something else is reading it. Give the player a stream of its own, from tee().`);
    const reader = (this.#reader ??= this.#stream.getReader());
    try {
      const { done, value } = await reader.read();
      this.#ended = done;
      if (done) return;
      const bytes = bytesOf(value instanceof Blob ? await value.arrayBuffer() : value);
      if (!bytes) throw new TypeError('a chunk is not a typed array, an ArrayBuffer or a Blob');
      // The sender may fill the same buffer again.
      this.#latest = bytes.slice();
      this.#length += bytes.length;
      if (this.#length > MAX_HELD_BYTES) this.#spool = undefined;
      this.#spool?.append(bytes);
    } catch (thrown) {
      // Unlocking rejects a read that waits, and loses nothing.
      if (reader !== this.#reader) return;
      this.#ended = true;
      this.#failure = new PlayerError('network', `${this.#name} broke off (${describeThrown(thrown).replace(/\?\S+/g, '')}).`);
    }
  }
}

export function playStream(stream: ReadableStream, name: string, signal: AbortSignal): () => Promise<Parcel | undefined> {
  const tape = tapes.get(stream) ?? new StreamTape(stream, name);
  tapes.set(stream, tape);
  return tape.play(signal);
}

export function hasBeenPlayed(stream: ReadableStream): boolean {
  return tapes.has(stream);
}
