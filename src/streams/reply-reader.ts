import { AUDIO_CACHE_MODE } from '../bytes/reply-headers.js';
import { Setback } from '../bytes/request-errors.js';
import type { Reply, Requester } from '../bytes/requester.js';
import { EMPTY_CHECKSUM, extendChecksum } from '../bytes/stream-source.js';

/** A service that makes speech may think for a while between sentences. */
const PATIENCE_MS = 30_000;
const BROADCAST_PATIENCE_MS = 10_000;

type Chunk = Uint8Array<ArrayBuffer> | undefined;

/** Reads a reply of unknown length, and asks again when its connection breaks. */
export class ReplyReader {
  /** A new reply goes on from wherever the broadcast is by then. Otherwise it must repeat what has been read. */
  isBroadcast: boolean = false;
  readonly #requester: Requester;
  readonly #signal: AbortSignal;
  #reply: Reply;
  #byteCount: number = 0;
  #checksum: number = EMPTY_CHECKSUM;

  constructor(reply: Reply, requester: Requester, signal: AbortSignal) {
    this.#reply = reply;
    this.#requester = requester;
    this.#signal = signal;
    if (signal.aborted) this.close();
    signal.addEventListener('abort', () => this.close());
  }

  async next(asksAgain: boolean): Promise<Chunk> {
    const chunk = await this.#reply.next(this.#patienceMs).catch(async (thrown: unknown) => {
      if (!asksAgain || !(thrown instanceof Setback)) throw thrown;
      return this.#requester.tryBriefly(() => this.#askAgain(), this.#signal).catch(() => Promise.reject(thrown));
    });
    this.#byteCount += chunk?.length ?? 0;
    if (chunk) this.#checksum = extendChecksum(this.#checksum, chunk);
    return chunk;
  }

  close(): void {
    this.#reply.close();
  }

  get #patienceMs(): number | undefined {
    return this.isBroadcast ? BROADCAST_PATIENCE_MS : this.#byteCount ? PATIENCE_MS : undefined;
  }

  async #askAgain(): Promise<Chunk> {
    const reply = (this.#reply = await this.#requester.send({ signal: this.#signal, cache: AUDIO_CACHE_MODE }));
    let checksum = EMPTY_CHECKSUM;
    for (let bytesLeft = this.isBroadcast ? 0 : this.#byteCount; bytesLeft > 0;) {
      const chunk = await reply.next();
      if (chunk) checksum = extendChecksum(checksum, chunk.subarray(0, bytesLeft));
      if (!chunk || (chunk.length >= bytesLeft && checksum !== this.#checksum)) throw new Error('The reply is another this time.');
      if (chunk.length > bytesLeft) return chunk.subarray(bytesLeft);
      bytesLeft -= chunk.length;
    }
    return reply.next(this.#patienceMs);
  }
}
