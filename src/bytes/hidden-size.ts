import { AUDIO_CACHE_MODE, contentLength, rangeHeader } from './reply-headers.js';
import { ignoreUnexplained } from './request-errors.js';
import type { Requester } from './requester.js';

/**
 * Finds a file's size when `Content-Range` does not show it. `likelySize` is where a short first reply ended.
 * Every answer is checked, since a length may be that of a compressed reply.
 */
export async function findHiddenSize(requester: Requester, likelySize: number | undefined, signal: AbortSignal): Promise<number | undefined> {
  const lengthBy = async (method: string): Promise<number | undefined> => {
    const reply = await requester.send({ method, signal, cache: AUDIO_CACHE_MODE, renew: method === 'GET' });
    reply.close();
    return contentLength(reply.response);
  };
  const guesses = [
    async () => likelySize,
    // A URL that is signed for GET is refused for HEAD, often without CORS headers.
    () => lengthBy('HEAD').catch(() => undefined),
    () => lengthBy('GET'),
  ];
  for (const guess of guesses) {
    const size = await guess();
    if (size && await endsAt(requester, size, signal)) return size;
  }
  return undefined;
}

/** Asks for the last byte and the one after it. */
async function endsAt(requester: Requester, size: number, signal: AbortSignal): Promise<boolean> {
  const range = rangeHeader({ start: size - 1, end: size + 1 });
  // A 416 often comes without CORS headers.
  const reply = await requester.send({ range, signal, cache: AUDIO_CACHE_MODE }).catch(ignoreUnexplained);
  try {
    return reply?.response.status === 206 && (await reply.next())?.length === 1 && !(await reply.next());
  } finally {
    reply?.close();
  }
}
