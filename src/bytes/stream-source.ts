import { PlayerError } from '../errors/player-error.js';
import { BackOff, outageError } from './back-off.js';
import type { ByteSource, Need } from './byte-source.js';
import { checkRead, closedError } from './read-guards.js';
import { AUDIO_CACHE_MODE, certainSize, changedError } from './reply-headers.js';
import { connectionSetback, Setback } from './request-errors.js';
import type { QueueClient, RequestQueue, Turn } from './request-queue.js';
import type { Reply, Requester } from './requester.js';
import { Spool } from './spool.js';
import { WaitingReads, type WaitingRead } from './waiting-reads.js';

/** The least that a turn brings before it makes way for another file. */
const MIN_TURN_BYTES = 128 * 1024;
/** While reads stay within the first quarter of this, the file may never be played, and the download stops here. */
const PREVIEW_BYTES = 4 * 1024 * 1024;
/** When bytes that no read waits for are due: after all read-ahead, but not among background work. */
const UNASKED_DUE_SECONDS = 1e6;
export const EMPTY_CHECKSUM = 0x811c9dc5 | 0;

export interface StreamSourceParts {
  readonly requester: Requester;
  readonly origin: string;
  readonly queue: RequestQueue;
}

/** The reply that opened the file, with what has been read of it. */
export interface OpenStream {
  readonly reply: Reply;
  readonly turn: Turn;
  readonly chunks: readonly Uint8Array[];
}

/**
 * A file on a server without ranges, spooled from its start. Going on after a break means fetching everything before
 * it again, so a turn at least doubles what is spooled before it makes way. That bounds the waste to twice the file.
 */
export class StreamSource implements ByteSource, QueueClient {
  readonly remote = true;
  readonly name: string;
  readonly origin: string;
  size: number;
  readonly #parts: StreamSourceParts;
  readonly #reads = new WaitingReads<WaitingRead>(() => this.#restIfIdle());
  readonly #backOff: BackOff;
  readonly #lifetime = new AbortController();
  #spool: Spool;
  #checksum = EMPTY_CHECKSUM;
  #furthestRead = 0;
  #isStreaming = false;
  /** After a failure, only a read that waits is worth another request. */
  #hasFailed = false;

  constructor(parts: StreamSourceParts, { reply, turn, chunks }: OpenStream) {
    this.#parts = parts;
    this.name = parts.requester.name;
    this.origin = parts.origin;
    this.size = certainSize(reply.response) ?? Infinity;
    this.#spool = new Spool(this.name);
    this.#backOff = new BackOff(parts.requester.timing, () => parts.queue.offer(this));
    this.#lifetime.signal.addEventListener('abort', () => reply.close());
    for (const chunk of chunks) this.#append(chunk);
    this.#stream(turn, () => this.#spoolRest(reply, turn, MIN_TURN_BYTES).finally(() => reply.close()));
  }

  read(start: number, length: number, need: Need): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      need.signal.throwIfAborted();
      checkRead(start, length);
      this.#lifetime.signal.throwIfAborted();
      const end = Math.min(start + length, this.size);
      if (end <= start) return resolve(new Uint8Array());
      this.#furthestRead = Math.max(this.#furthestRead, end);
      if (end <= this.#spool.length) {
        resolve(this.#spool.read(start, end, need));
      } else {
        if (this.#reads.isEmpty) this.#backOff.hurry();
        this.#reads.add({ start, end, need, resolve, reject });
      }
      if (this.nextDueInSeconds() !== undefined) this.#parts.queue.offer(this);
    });
  }

  mark(): number {
    return 0;
  }

  holdsReadsSince(): boolean {
    return !this.#lifetime.signal.aborted;
  }

  close(): void {
    this.#end(closedError());
  }

  nextDueInSeconds(): number | undefined {
    if (this.#isStreaming || this.#backOff.isWaiting || this.#lifetime.signal.aborted || this.#spool.length === this.size) return undefined;
    // Catching up takes a while, so it begins well before the reads reach the end of the spool.
    const runsLow = !this.#hasFailed && this.#furthestRead > this.#spool.length / 2;
    return this.#reads.isEmpty && !runsLow ? undefined : this.#dueInSeconds();
  }

  takeTurn(turn: Turn): void {
    this.#stream(turn, async () => {
      const reply = await this.#parts.requester.send({ signal: this.#lifetime.signal, cache: AUDIO_CACHE_MODE });
      try {
        const minLength = Math.max(MIN_TURN_BYTES, this.#spool.length * 2);
        await this.#catchUp(reply);
        await this.#spoolRest(reply, turn, minLength);
      } finally {
        reply.close();
      }
    });
  }

  #dueInSeconds(): number {
    return Math.min(UNASKED_DUE_SECONDS, this.#reads.soonest()?.dueInSeconds ?? Infinity);
  }

  #stream(turn: Turn, transfer: () => Promise<void>): void {
    this.#isStreaming = true;
    this.#hasFailed = false;
    turn.dueInSeconds = () => this.#dueInSeconds();
    void transfer().catch((thrown: unknown) => this.#fail(thrown)).finally(() => {
      this.#isStreaming = false;
      this.#spool.flush();
      this.#restIfIdle();
      turn.release();
      if (this.nextDueInSeconds() !== undefined) this.#parts.queue.offer(this);
    });
  }

  /** Reads past what is spooled. The bytes themselves show a change: download scripts make up their ETags and dates. */
  async #catchUp(reply: Reply): Promise<void> {
    const size = certainSize(reply.response);
    if (size !== undefined && this.size !== Infinity && size !== this.size) throw changedError(this.name);
    let checksum = EMPTY_CHECKSUM;
    for (let bytesLeft = this.#spool.length; bytesLeft > 0;) {
      const chunk = await reply.next();
      if (!chunk) throw changedError(this.name);
      checksum = extendChecksum(checksum, chunk.subarray(0, bytesLeft));
      if (chunk.length >= bytesLeft) {
        if (checksum !== this.#checksum) throw changedError(this.name);
        this.#append(chunk.subarray(bytesLeft));
      }
      bytesLeft -= chunk.length;
    }
  }

  async #spoolRest(reply: Reply, turn: Turn, minLength: number): Promise<void> {
    for (let chunk; (chunk = await reply.next());) {
      this.#append(chunk);
      const { length } = this.#spool;
      const hasPreview = length >= PREVIEW_BYTES && this.#furthestRead < PREVIEW_BYTES / 4;
      if (length < this.size && length >= minLength && (hasPreview || turn.isInTheWay())) return;
    }
    if (this.size !== Infinity && this.#spool.length < this.size) throw connectionSetback(this.name, 'the connection was cut');
    this.size = this.#spool.length;
    this.#serveReads();
  }

  #append(bytes: Uint8Array): void {
    this.#lifetime.signal.throwIfAborted();
    if (bytes.length === 0) return;
    this.#spool.append(bytes);
    this.#checksum = extendChecksum(this.#checksum, bytes);
    this.#backOff.noteProgress();
    this.#serveReads();
  }

  #serveReads(): void {
    for (const read of this.#reads.filter(({ end }) => Math.min(end, this.size) <= this.#spool.length)) {
      this.#reads.resolve(read, this.#spool.read(read.start, read.end, read.need));
    }
  }

  #fail(thrown: unknown): void {
    this.#hasFailed = true;
    if (thrown instanceof PlayerError && thrown.reason === 'file-changed') this.#end(thrown);
    else if (!(thrown instanceof Setback)) this.#reads.reject(this.#reads.filter(), thrown);
    else if (!this.#backOff.waitAfter(thrown)) this.#reads.reject(this.#reads.filter(), outageError(thrown));
  }

  #restIfIdle(): void {
    if (!this.#reads.isEmpty) return;
    this.#backOff.reset();
    // What an aborted read asked for is no reason to go on.
    this.#furthestRead = Math.min(this.#furthestRead, this.#spool.length);
  }

  #end(reason: Error): void {
    this.#lifetime.abort(reason);
    this.#reads.reject(this.#reads.filter(), reason);
    this.#backOff.reset();
    this.#spool = new Spool(this.name);
  }
}

/** FNV-1a, which can be carried on from any byte. */
export function extendChecksum(checksum: number, bytes: Uint8Array): number {
  for (const byte of bytes) checksum = Math.imul(checksum ^ byte, 0x01000193);
  return checksum;
}
