import { textAt, uintAt } from '../byte-fields.js';
import { type Chapter, type ChapterFile, MAX_STEPS } from './chapter.js';
import { chaptersInComments } from './vorbis-comments.js';

const PAGE_HEADER_BYTES = 27;
/** Cover pictures are among the comments, and may come before the chapters. */
const MAX_COMMENTS_BYTES = 4 * 2 ** 20;
/** By the signature of a stream's first packet, what comes before the comments in its second. */
const COMMENTS_AT: Record<string, number | undefined> = { 'OpusH': 8, '\x01vorb': 7, '\x7fFLAC': 4 };

/** The chapters in the comments of an Ogg file's first audio stream. */
export async function readChapters({ read }: ChapterFile): Promise<Chapter[]> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let audio: { serial: number; commentsAt: number } | undefined;
  for (let at = 0, count = 0; count < MAX_STEPS && at < MAX_COMMENTS_BYTES; count++) {
    const header = await read(at, PAGE_HEADER_BYTES);
    if (header.length < PAGE_HEADER_BYTES || textAt(header, 0, 4) !== 'OggS') break;
    const sizes = await read(at + PAGE_HEADER_BYTES, header[PAGE_HEADER_BYTES - 1]);
    const [serial, bodyAt] = [uintAt(header, 14, 4), at + PAGE_HEADER_BYTES + sizes.length];
    const sumTo = (end: number): number => sizes.subarray(0, end).reduce((sum, size) => sum + size, 0);
    if (!audio) {
      const commentsAt = COMMENTS_AT[textAt(await read(bodyAt, 5), 0, 5)];
      if (commentsAt) audio = { serial, commentsAt };
    } else if (serial === audio.serial) {
      const last = sizes.findIndex((size) => size < 255);
      parts.push((await read(bodyAt, sumTo(last + 1 || sizes.length))).slice());
      if (last >= 0) break;
    }
    at = bodyAt + sumTo(sizes.length);
  }
  return chaptersInComments(new Uint8Array(await new Blob(parts).arrayBuffer()).subarray(audio?.commentsAt));
}
