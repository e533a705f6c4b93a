import { PlayerError } from '../errors/player-error.js';
import type { RequestDetails } from './byte-source.js';
import type { WholeFileOptions } from './fetch-whole.js';
import { joinBytes } from './join-bytes.js';

/** The first try gives way to the patient ones after this long. */
const FIRST_TRY_MS = 4000;

/** As `fetchWhole`, whose retries and explanations are loaded only if a plain request does not do. */
export async function fetchSmall(options: WholeFileOptions): Promise<Uint8Array> {
  const { name, resolveRequest, maxBytes, signal, priority } = options;
  const abort = new AbortController();
  const giveUp = (): void => abort.abort();
  const timer = setTimeout(giveUp, FIRST_TRY_MS);
  const details = resolveRequest();
  let status = 0;
  signal.addEventListener('abort', giveUp);
  try {
    // The page's hook may never answer.
    const { url, ...init } = await new Promise<RequestDetails>((resolve, reject) => details.then(resolve, (abort.signal.onabort = reject)));
    const response = await fetch(url, { ...init, priority, signal: abort.signal });
    const reader = response.ok ? response.body?.getReader() : undefined;
    const chunks: Uint8Array[] = [];
    status = response.status;
    for (let byteCount = 0; reader && byteCount <= maxBytes;) {
      const { value } = await reader.read();
      if (!value && byteCount) return joinBytes(chunks);
      if (!value) break;
      chunks.push(value);
      byteCount += value.length;
    }
  } catch {
    // The next try meets the same fault if it lasts, and names it.
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', giveUp);
    giveUp();
  }
  signal.throwIfAborted();
  if (status === 404) throw new PlayerError('http-status', `${name} could not be fetched: the server answered 404. Check its address.`);
  const { fetchWhole } = await import('./fetch-whole.js');
  return fetchWhole({ ...options, resolveRequest: (refusedWith) => (refusedWith ? resolveRequest(refusedWith) : details) });
}
