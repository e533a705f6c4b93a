import { BackOff, outageError } from '../bytes/back-off.js';
import type { Need, RequestDetails } from '../bytes/byte-source.js';
import { AUDIO_CACHE_MODE, contentLength, contentRange, rangeHeader } from '../bytes/reply-headers.js';
import { Setback } from '../bytes/request-errors.js';
import { Requester } from '../bytes/requester.js';
import type { Span } from '../bytes/spans.js';
import { unlessAborted } from '../bytes/waiting.js';
import { joinBytes } from '../bytes/join-bytes.js';
import type { FileContext } from '../engine/open-file.js';
import { fileNameOf } from '../errors/file-name.js';
import { PlayerError } from '../errors/player-error.js';
import { decodeText } from '../text/decode-text.js';
import { beyondLimit, MAX_MANIFEST_BYTES, MAX_SEGMENT_BYTES } from './manifest-faults.js';
import type { Resource } from './segment.js';

/** One copy of a manifest. */
export interface ManifestText {
  readonly name: string;
  readonly text: string;
  /** Where it was found, after redirects. A local file has no address. */
  readonly url?: string;
  /** The server's clock in seconds since 1970, if the page may see it. */
  readonly serverSeconds?: number;
}

export type ManifestLoader = (need: Need) => Promise<ManifestText>;

/** Fetches the files of one stream, each in one request, through the queue that all files share. */
export class Fetcher {
  readonly context: FileContext;
  /** Once the stream has opened, an outage is waited out. Before that, a fault should show within seconds. */
  isPatient: boolean = false;

  constructor(context: FileContext) {
    this.context = context;
  }

  /** The page has already been asked about the manifest that it named, so that one comes as `details`. */
  manifestLoader(address: string | RequestDetails): ManifestLoader {
    const { name, resolve } = this.context;
    const requester = typeof address === 'string' ? this.#requesterFor(address) : this.#requester(name, async (refusedWith) => (refusedWith ? resolve(refusedWith) : address));
    return async (need) => {
      const { bytes, response } = await requester.tryBriefly(() => this.#fetchOnce(requester, undefined, MAX_MANIFEST_BYTES, need), need.signal);
      return { name: requester.name, text: decodeText(bytes), url: response.url, serverSeconds: Date.parse(response.headers.get('date') ?? '') / 1000 || undefined };
    };
  }

  async bytesOf({ url, range }: Resource, need: Need): Promise<Uint8Array> {
    const requester = this.#requesterFor(url);
    const attempt = async (): Promise<Uint8Array> => (await this.#fetchOnce(requester, range, MAX_SEGMENT_BYTES, need)).bytes;
    if (!this.isPatient) return requester.tryBriefly(attempt, need.signal);
    let wake: (() => void) | undefined;
    const backOff = new BackOff(requester.timing, () => wake?.());
    try {
      for (;;) {
        try {
          return await attempt();
        } catch (thrown) {
          if (!(thrown instanceof Setback)) throw thrown;
          if (!backOff.waitAfter(thrown)) throw outageError(thrown);
          if (backOff.isWaiting) await unlessAborted(new Promise<void>((resolve) => { wake = resolve; }), need.signal);
        }
      }
    } finally {
      backOff.reset();
    }
  }

  /** Each address is put to the page anew, so that no header meant for one server goes to another. */
  #requesterFor(url: string): Requester {
    return this.#requester(fileNameOf(url), (refusedWith) => this.context.resolve(refusedWith, url));
  }

  #requester(name: string, resolve: (refusedWith?: number) => Promise<RequestDetails>): Requester {
    const { network, onBytes, onRequest } = this.context;
    return Object.assign(new Requester(name, resolve, network.timing), { onBytes, onRequest });
  }

  async #fetchOnce(requester: Requester, range: Span | undefined, maxBytes: number, need: Need): Promise<{ bytes: Uint8Array; response: Response }> {
    const { signal } = need;
    const checkSize = (byteCount: number): void => {
      if (byteCount > maxBytes) throw beyondLimit(requester.name, `${maxBytes / 2 ** 20} MB`);
    };
    const turn = await this.context.network.queue.turnFor((await requester.url(signal)).origin, need);
    let reply;
    try {
      reply = await requester.send({ signal, range: range && rangeHeader(range), cache: AUDIO_CACHE_MODE, priority: need.dueInSeconds() > 0 ? 'low' : 'high' });
      const { response } = reply;
      if (response.status === 416) throw new PlayerError('truncated', `${requester.name} is shorter than its manifest says. Upload it again.`);
      const { start, end } = range ?? { start: 0, end: Infinity };
      checkSize(range ? end - start : contentLength(response) ?? 0);
      const chunks: Uint8Array[] = [];
      // A server without ranges sends the whole file, which is left once the range has passed.
      const isPart = response.status === 206;
      let position = isPart ? contentRange(response).span?.start ?? start : 0;
      for (let chunk; (position < end || (isPart && position === end)) && (chunk = await reply.next()); position += chunk.length) {
        if (position + chunk.length > start) chunks.push(chunk.subarray(Math.max(0, start - position), end - position));
        checkSize(Math.min(end, position + chunk.length) - start);
      }
      return { bytes: joinBytes(chunks), response };
    } finally {
      reply?.close();
      turn.release();
    }
  }
}
