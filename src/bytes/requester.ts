import { describeThrown, PlayerError } from '../errors/player-error.js';
import type { RequestDetails, RequestResolver } from './byte-source.js';
import { connectionSetback, isRefusal, Setback, statusError } from './request-errors.js';
import type { Timing } from './timing.js';
import { pause, unlessAborted, whenAborted, within } from './waiting.js';

const MAX_RENEWALS = 2;
const OPENING_TRIES = 5;
const MAX_STALL_GROWTH = 4;

/** A reply whose body has yet to be read. Whoever gets one closes it. */
export interface Reply {
  readonly response: Response;
  /** The next bytes of the body, or `undefined` at its end. Throws a `Setback` when it is cut or stalls for `stallMs`. */
  next(stallMs?: number): Promise<Uint8Array<ArrayBuffer> | undefined>;
  close(): void;
}

export interface Ask extends Pick<RequestInit, 'method' | 'cache' | 'priority'> {
  readonly signal: AbortSignal;
  /** The value of the `Range` header. With it, a 416 counts as a reply. */
  readonly range?: string;
  /** Whether a refusal leads to new details from the resolver. It does by default. */
  readonly renew?: boolean;
}

/** Sends the requests for one file: with its credentials, renewed when refused, and watched for stalls. */
export class Requester {
  readonly name: string;
  readonly timing: Timing;
  onRequest: (() => void) | undefined;
  onBytes: ((byteCount: number) => void) | undefined;
  readonly #resolveRequest: RequestResolver;
  #details: Promise<RequestDetails> | undefined;
  #refusedWith: number | undefined;
  #stallMs: number;

  constructor(name: string, resolveRequest: RequestResolver, timing: Timing) {
    this.name = name;
    this.timing = timing;
    this.#resolveRequest = resolveRequest;
    this.#stallMs = timing.stallMs;
  }

  async url(signal: AbortSignal): Promise<URL> {
    const { url } = await unlessAborted(this.#currentDetails(), signal);
    try {
      return new URL(url, location.href);
    } catch {
      throw new PlayerError('network', `${this.name} could not be fetched: its address is not a valid URL.`);
    }
  }

  /** One try. Throws a `Setback` if another may succeed. */
  async send(ask: Ask): Promise<Reply> {
    for (let renewals = 0; ; renewals++) {
      const details = this.#currentDetails();
      const reply = await this.#fetch(await unlessAborted(details, ask.signal), ask);
      const { ok, status } = reply.response;
      if (ok || (status === 416 && ask.range)) return reply;
      reply.close();
      if (!isRefusal(status) || ask.renew === false || renewals === MAX_RENEWALS) throw statusError(this.name, reply.response);
      // Requests that were refused together share the first one's renewal.
      if (this.#details === details) [this.#details, this.#refusedWith] = [undefined, status];
    }
  }

  /** Repeats `attempt` a few times in quick succession, so that a lasting fault shows within seconds. */
  async tryBriefly<Result>(attempt: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    let troubleSince: number | undefined;
    for (let tries = 1; ; tries++) {
      try {
        return await attempt();
      } catch (thrown) {
        signal.throwIfAborted();
        if (!(thrown instanceof Setback)) throw thrown;
        troubleSince ??= performance.now();
        const waitMs = Math.max(thrown.retryAfterMs, this.timing.firstBackOffMs * 2 ** (tries - 1));
        if (tries === OPENING_TRIES || performance.now() + waitMs - troubleSince > this.timing.openingMs) {
          throw (thrown.unexplained && await this.#blockedByBrowser(signal)) || thrown;
        }
        await pause(waitMs, signal);
      }
    }
  }

  #currentDetails(): Promise<RequestDetails> {
    return (this.#details ??= this.#askResolver().catch((thrown: unknown) => {
      this.#details = undefined;
      if (thrown instanceof PlayerError) throw thrown;
      const cause = describeThrown(thrown).replace(/\?\S+/g, '');
      throw new PlayerError('request-hook', `${this.name} could not be fetched, because resolveRequest failed (${cause}).`);
    }));
  }

  async #askResolver(): Promise<RequestDetails> {
    const details = await within(this.timing.outageMs, this.#resolveRequest(this.#refusedWith), () => {
      throw new Error('it gave no answer');
    });
    try {
      new Headers(details.headers);
    } catch {
      // The browser's own message would quote the header, which may be a secret.
      throw new Error('it gave a header that is not valid');
    }
    return details;
  }

  async #fetch({ url, headers: ownHeaders, credentials }: RequestDetails, { signal, range, method, cache, priority }: Ask): Promise<Reply> {
    const controller = new AbortController();
    const unlink = whenAborted(signal, () => controller.abort());
    const close = (): void => {
      unlink();
      controller.abort();
    };
    const watch = async <Result>(step: Promise<Result>, cause: string, unexplained: boolean, stallMs: number = this.#stallMs): Promise<Result> => {
      try {
        return await within(stallMs, step, () => {
          this.#stallMs = Math.min(this.#stallMs * 2, this.timing.stallMs * MAX_STALL_GROWTH);
          throw connectionSetback(this.name, 'the server stopped answering');
        });
      } catch (thrown) {
        close();
        signal.throwIfAborted();
        throw thrown instanceof Setback ? thrown : Object.assign(connectionSetback(this.name, cause), { unexplained });
      }
    };

    const headers = new Headers(ownHeaders);
    if (range) headers.set('range', range);
    this.onRequest?.();
    const request = fetch(url, { headers, credentials, method, cache, priority, signal: controller.signal });
    const response = await watch(request, 'it is out of reach, or the page\'s security policy blocks it', true);
    let reader: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>> | undefined;
    const next: Reply['next'] = async (stallMs) => {
      reader ??= response.body?.getReader();
      const bytes = reader && (await watch(reader.read(), 'the connection was cut', false, stallMs)).value;
      if (bytes) this.onBytes?.(bytes.length);
      return bytes;
    };
    return { response, next, close };
  }

  /** Browsers do not say why a fetch failed. But if the server answers a request that needs no CORS, CORS is why. */
  async #blockedByBrowser(signal: AbortSignal): Promise<PlayerError | undefined> {
    const url = await this.url(signal);
    if (origin.startsWith('https:') && url.protocol === 'http:' && !/^(127\.[\d.]+|\[::1]|(.+\.)?localhost)$/.test(url.hostname)) {
      return new PlayerError('cross-origin', `${this.name} is served over http, which an https page may not fetch. Serve it over https.`);
    }
    const { credentials, headers } = await this.#currentDetails();
    const probe = fetch(url, { method: 'HEAD', mode: 'no-cors', cache: 'no-store', credentials, signal }).catch(() => undefined);
    const response = await within(this.timing.stallMs, probe, () => undefined);
    signal.throwIfAborted();
    if (response?.type !== 'opaque') return undefined;
    const needed = ['Origin', credentials === 'include' && 'Credentials', Object.keys(headers).length > 0 && 'Headers'].filter(Boolean);
    const names = needed.map((suffix) => `Access-Control-Allow-${suffix}`).join(' and ');
    return new PlayerError('cross-origin', `${this.name} could not be fetched from another origin, most likely for lack of CORS. Its server must send ${names}.`);
  }
}
