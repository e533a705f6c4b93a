import { PlayerError } from '../errors/player-error.js';
import { openBlobSource } from './blob-source.js';
import { ByteCache, CachedFile } from './byte-cache.js';
import type { ByteSource, Need, RequestResolver } from './byte-source.js';
import { findHiddenSize } from './hidden-size.js';
import { RangeSource } from './range-source.js';
import { AUDIO_CACHE_MODE, contentLength, contentRange, isCompressed, rangeHeader, versionOf } from './reply-headers.js';
import { emptyError, ignoreUnexplained, Setback } from './request-errors.js';
import { RequestQueue, type Turn } from './request-queue.js';
import { Requester, type Reply } from './requester.js';
import { StreamSource } from './stream-source.js';
import { DEFAULT_TIMING, type Timing } from './timing.js';
import { unlessAborted, whenAborted } from './waiting.js';

const CACHE_LIMIT_BYTES = 32 * 1024 * 1024;
const FIRST_BYTES = 32 * 1024;

export interface OpenOptions {
  readonly name: string;
  readonly resolveRequest: RequestResolver;
  readonly onBytes?: (byteCount: number) => void;
  readonly onRequest?: () => void;
  /** Is offered a reply of unknown length. It gives a source that reads it, or a reply to go on with. */
  readonly divert?: (reply: Reply, requester: Requester) => Promise<ByteSource | Reply>;
}

/** One try at opening a file. */
interface Opening extends Pick<OpenOptions, 'divert'> {
  readonly requester: Requester;
  readonly origin: string;
  readonly turn: Turn;
  readonly signal: AbortSignal;
}

/** Opens files by URL. They all share its request queue and its cache. */
export class Network {
  readonly timing: Timing;
  readonly queue: RequestQueue;
  readonly cache: ByteCache;

  constructor({ timing, cacheLimitBytes = CACHE_LIMIT_BYTES }: { timing?: Partial<Timing>; cacheLimitBytes?: number } = {}) {
    this.timing = { ...DEFAULT_TIMING, ...timing };
    this.queue = new RequestQueue(this.timing.holdBackMs);
    this.cache = new ByteCache(cacheLimitBytes);
  }

  /** The memory that the cache holds now. */
  get cachedBytes(): number {
    return this.cache.heldBytes;
  }

  /** Fetches the start of the file and finds out how its server can be used. `need` covers only the opening. */
  async open({ name, resolveRequest, onBytes, onRequest, divert }: OpenOptions, need: Need): Promise<ByteSource> {
    const requester = new Requester(name, resolveRequest, this.timing);
    requester.onBytes = onBytes;
    requester.onRequest = onRequest;
    const { protocol, origin, href } = await requester.url(need.signal);
    if (protocol === 'data:' || protocol === 'blob:') return openLocalUrl(href, name, need.signal);

    // A stream outlives the opening, so it cannot have the need's own signal.
    const controller = new AbortController();
    const { signal } = controller;
    const unlink = whenAborted(need.signal, () => controller.abort(need.signal.reason));
    return requester.tryBriefly(async () => {
      const turn = await this.queue.turnFor(origin, need);
      let source: ByteSource | undefined;
      try {
        return (source = await this.#tryOpening({ requester, origin, turn, signal, divert }));
      } finally {
        if (!(source instanceof StreamSource)) turn.release();
      }
    }, signal).finally(unlink);
  }

  async #tryOpening(opening: Opening): Promise<ByteSource> {
    const { requester, signal } = opening;
    const askWhole = (): Promise<Reply> => requester.send({ signal, cache: AUDIO_CACHE_MODE });
    const askStart = (): Promise<Reply | undefined> => requester
      .send({ range: rangeHeader({ start: 0, end: FIRST_BYTES }), signal, cache: AUDIO_CACHE_MODE })
      .catch(ignoreUnexplained);

    let reply = await askStart();
    if (!reply) {
      // Chromium fails a range request whose reply is compressed. That is the cause if only ranges keep failing.
      (await askWhole()).close();
      reply = await askStart();
    }
    if (reply && reply.response.status !== 206 && reply.response.status !== 416) return this.#openStream(opening, reply);
    const source = reply && await this.#openRanges(opening, reply).finally(reply.close);
    return source ?? this.#openStream(opening, await askWhole());
  }

  /** Gives nothing if this server's ranges cannot be relied on. */
  async #openRanges({ requester, origin, signal }: Opening, reply: Reply): Promise<ByteSource | undefined> {
    const { response } = reply;
    const { span, size: shownSize } = contentRange(response);
    if (shownSize === 0) throw emptyError(requester.name);
    // Ranges of a compressed file cannot be decoded on their own.
    if (response.status === 416 || isCompressed(response) || (span && span.start > 0)) return undefined;

    const { chunks, byteCount, ended, setback } = await readStart(reply, FIRST_BYTES + 1);
    // From another origin, only a body of another length than declared shows that it was compressed.
    if (setback && (response.type === 'cors' || byteCount === 0)) throw setback;
    const declaredBytes = span?.end ?? contentLength(response) ?? byteCount;
    if (byteCount > declaredBytes || (ended && byteCount !== (contentLength(response) ?? byteCount))) return undefined;
    reply.close();

    const size = shownSize ?? await findHiddenSize(requester, byteCount < FIRST_BYTES ? byteCount : undefined, signal);
    signal.throwIfAborted();
    if (size === undefined) return undefined;
    const cached = new CachedFile(this.cache);
    let position = 0;
    for (const chunk of chunks) {
      cached.store(position, chunk, true);
      position += chunk.length;
    }
    return new RangeSource({ requester, origin, queue: this.queue, cached, version: { ...versionOf(response), size } });
  }

  async #openStream({ requester, origin, turn, divert }: Opening, offered: Reply): Promise<ByteSource> {
    const reply = divert && !contentLength(offered.response) && !isCompressed(offered.response) ? await divert(offered, requester) : offered;
    if ('read' in reply) return reply;
    const { chunks, byteCount, ended, setback } = await readStart(reply, FIRST_BYTES);
    if (setback) throw setback;
    if (!ended) return new StreamSource({ requester, origin, queue: this.queue }, { reply, turn, chunks });
    reply.close();
    if (byteCount === 0) throw emptyError(requester.name);
    return openBlobSource(new Blob(chunks), requester.name);
  }
}

interface BodyStart {
  chunks: Uint8Array<ArrayBuffer>[];
  byteCount: number;
  ended: boolean;
  setback?: Setback;
}

async function readStart(reply: Reply, enoughBytes: number): Promise<BodyStart> {
  const start: BodyStart = { chunks: [], byteCount: 0, ended: false };
  try {
    while (start.byteCount < enoughBytes) {
      const chunk = await reply.next();
      if (!chunk) return { ...start, ended: true };
      start.chunks.push(chunk);
      start.byteCount += chunk.length;
    }
    return start;
  } catch (thrown) {
    if (thrown instanceof Setback) return { ...start, setback: thrown };
    throw thrown;
  }
}

async function openLocalUrl(url: string, name: string, signal: AbortSignal): Promise<ByteSource> {
  const loading = fetch(url, { signal }).then((response) => response.blob()).catch(() => {
    throw new PlayerError('unreadable', `${name} could not be read. Its URL is malformed or was revoked, or the page's connect-src policy forbids it.`);
  });
  const blob = await unlessAborted(loading, signal);
  if (blob.size === 0) throw emptyError(name);
  return openBlobSource(blob, name);
}
