import { decodeText } from '../../text/decode-text.js';

/** A chapter or a cue point, in seconds of its file. */
export interface Chapter {
  readonly start: number;
  /** Without one, it lasts until the next starts. */
  readonly end?: number;
  readonly label: string;
}

/** Gives fewer bytes only at the end of the file. */
export type ReadBytes = (start: number, length: number) => Promise<Uint8Array>;

/** A file, from behind its ID3 tags. Readers ask for no more than they need, so that a cached header serves them. */
export interface ChapterFile {
  readonly read: ReadBytes;
  readonly size: number;
  readonly sampleRate: number;
}

export const MAX_CHAPTERS = 10_000;
/** Of a list of chapters, no more than this is read. */
export const MAX_LIST_BYTES = 2 ** 20;
/** A walk gives up after this many boxes, blocks or elements that are not chapters. */
export const MAX_STEPS = 1024;

/** Text up to its NUL, in UTF-8 or else Windows-1252. */
export function labelIn(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
}
