import { PlayerError } from '../errors/player-error.js';
import type { Span } from './spans.js';

/**
 * Chromium's HTTP cache lets only one request at a time use a URL's entry, so with it ranges of one file wait for each other.
 * It could also answer with parts of an older version.
 */
export const AUDIO_CACHE_MODE: RequestCache = 'no-store';

export function rangeHeader({ start, end }: Span): string {
  return `bytes=${start}-${end - 1}`;
}

/** What `Content-Range` says, if the page may see it. */
export function contentRange({ headers }: Response): { span?: Span; size?: number } {
  const match = /^bytes[ =]\s*(?:(\d{1,15})-(\d{1,15})|\*)\s*\/\s*(?:(\d{1,15})|\*)$/i.exec(headers.get('content-range') ?? '');
  if (!match) return {};
  const [, first, last, size] = match;
  return { span: first ? { start: Number(first), end: Number(last) + 1 } : undefined, size: size ? Number(size) : undefined };
}

/** The length on the wire, which is not the length of the body if that is compressed. */
export function contentLength({ headers }: Response): number | undefined {
  const length = headers.get('content-length') ?? '';
  return /^\d{1,15}$/.test(length) ? Number(length) : undefined;
}

export function isCompressed({ headers }: Response): boolean {
  return /gzip|deflate|br|zstd/i.test(headers.get('content-encoding') ?? '');
}

/** The size of the whole file, if the reply leaves no doubt of it. */
export function certainSize(response: Response): number | undefined {
  if (response.status !== 200) return contentRange(response).size;
  // CORS hides Content-Encoding. Date is hidden by the same rule, so seeing that means that the server exposes everything.
  const showsEncoding = response.type !== 'cors' || response.headers.has('content-encoding') || response.headers.has('date');
  return showsEncoding && !isCompressed(response) ? contentLength(response) : undefined;
}

/** What tells one version of a file from another. */
export interface FileVersion {
  readonly etag: string | undefined;
  readonly lastModified: string | undefined;
  readonly size: number | undefined;
}

export function versionOf(response: Response): FileVersion {
  return {
    // Proxies weaken tags as they pass them on, and not always.
    etag: response.headers.get('etag')?.replace(/^W\//, ''),
    lastModified: response.headers.get('last-modified') ?? undefined,
    size: certainSize(response),
  };
}

export function isSameVersion(a: FileVersion, b: FileVersion): boolean {
  const agree = (key: keyof FileVersion): boolean => a[key] === undefined || b[key] === undefined || a[key] === b[key];
  return agree('size') && agree('etag') && agree('lastModified');
}

export function changedError(name: string): PlayerError {
  return new PlayerError('file-changed', `${name} changed on the server while it was being read. Load it again.`);
}
