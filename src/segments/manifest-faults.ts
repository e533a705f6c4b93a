import { PlayerError } from '../errors/player-error.js';

export const MAX_MANIFEST_BYTES = 16 * 2 ** 20;
export const MAX_SEGMENT_BYTES = 128 * 2 ** 20;
export const MAX_SEGMENTS = 200_000;
export const MAX_RENDITIONS = 64;
/** Of a segment or a period. It keeps every position a whole number of frames. */
export const MAX_SECONDS = 1e7;
const MAX_QUOTED_LENGTH = 60;

/** A manifest's own words, short and without a URL's query, which may be a secret. */
export function quoted(text: string): string {
  const shown = text.replace(/\?[^\s"]+/g, '');
  return `"${shown.length > MAX_QUOTED_LENGTH ? `${shown.slice(0, MAX_QUOTED_LENGTH)}…` : shown}"`;
}

export function malformed(fileName: string, line: number, cause: string): PlayerError {
  return new PlayerError('damaged', `${fileName} is not valid at line ${line}: ${cause}. Correct it or package the stream again.`);
}

export function beyondLimit(fileName: string, limit: string): PlayerError {
  return new PlayerError('too-large', `${fileName} is beyond the limit of ${limit}. Package the stream again within that.`);
}

export function protectedError(fileName: string, sign: string): PlayerError {
  return new PlayerError('protected', `${fileName} is encrypted (${sign}) and cannot be played. Use an unprotected copy.`);
}

/** The address that `reference` means in a manifest at `base`. `lineOf` is asked only for an error. */
export function resolveUrl(reference: string, base: string | undefined, fileName: string, lineOf: () => number): string {
  let url: URL | undefined;
  try {
    url = new URL(reference, base);
  } catch {
    if (!base?.startsWith('http')) {
      throw new PlayerError('unreadable', `${fileName} names ${quoted(reference)}, which cannot be found without the manifest's own address. Serve the stream, and give its URL as src.`);
    }
  }
  if (!url || !/^(https?|data|blob):$/.test(url.protocol)) throw malformed(fileName, lineOf(), `${quoted(reference)} is not a web address`);
  return url.href;
}
