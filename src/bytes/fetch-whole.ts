import { PlayerError } from '../errors/player-error.js';
import type { RequestResolver } from './byte-source.js';
import { joinBytes } from './join-bytes.js';
import { emptyError } from './request-errors.js';
import { Requester } from './requester.js';
import { DEFAULT_TIMING, type Timing } from './timing.js';

export interface WholeFileOptions {
  readonly name: string;
  readonly resolveRequest: RequestResolver;
  /** A longer file is refused as 'too-large' as soon as that shows. */
  readonly maxBytes: number;
  readonly signal: AbortSignal;
  readonly priority?: RequestPriority;
  readonly timing?: Partial<Timing>;
}

/** Fetches a small file, such as peaks, in one piece and through the browser's cache. */
export function fetchWhole({ name, resolveRequest, maxBytes, signal, priority, timing }: WholeFileOptions): Promise<Uint8Array> {
  const requester = new Requester(name, resolveRequest, { ...DEFAULT_TIMING, ...timing });
  const checkSize = (byteCount: number): void => {
    if (byteCount <= maxBytes) return;
    throw new PlayerError('too-large', `${name} is larger than the limit of ${Number((maxBytes / 2 ** 20).toPrecision(3))} MB. Use a smaller file.`);
  };

  return requester.tryBriefly(async () => {
    const reply = await requester.send({ signal, priority });
    try {
      checkSize(Number(reply.response.headers.get('content-length')) || 0);
      const chunks: Uint8Array[] = [];
      let byteCount = 0;
      for (let chunk; (chunk = await reply.next());) {
        checkSize(byteCount += chunk.length);
        chunks.push(chunk);
      }
      if (byteCount === 0) throw emptyError(name);
      return joinBytes(chunks);
    } finally {
      reply.close();
    }
  }, signal);
}
