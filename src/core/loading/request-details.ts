import type { RequestDetails } from '../../bytes/byte-source.js';
import { fileNameOf } from '../../errors/file-name.js';
import { describeThrown, PlayerError } from '../../errors/player-error.js';
import type { ResolveRequest } from '../player-options.js';

export interface RequestSettings {
  readonly crossOrigin: string | null;
  readonly resolveRequest: ResolveRequest | null;
}

/** The worker has another base than the page. What is no URL at all stays as it is, and fails when it is fetched. */
export function absoluteUrl(url: string | URL): string {
  try {
    return new URL(url, globalThis.document?.baseURI).href;
  } catch {
    return String(url);
  }
}

/** How to ask for `url`, after the page's hook has had its say. */
export async function requestDetails(url: string, { crossOrigin, resolveRequest }: RequestSettings, refusedWith?: number): Promise<RequestDetails> {
  try {
    const changes = await resolveRequest?.({ url, refusedWith });
    const headers: Record<string, string> = {};
    new Headers(changes?.headers).forEach((value, name) => { headers[name] = value; });
    const credentials = changes?.credentials ?? (crossOrigin === 'use-credentials' ? 'include' : 'same-origin');
    return { url: absoluteUrl(changes?.url ?? url), headers, credentials };
  } catch (thrown) {
    throw new PlayerError('request-hook', `${fileNameOf(url)} could not be fetched, because resolveRequest failed: ${describeThrown(thrown)}`);
  }
}
