import { uintAt } from '../byte-fields.js';
import { type Chapter, type ChapterFile, MAX_LIST_BYTES, MAX_STEPS } from './chapter.js';
import { chaptersInComments } from './vorbis-comments.js';

const COMMENTS = 4;
const CUE_SHEET = 5;
const TRACK_COUNT_AT = 395;
const TRACK_BYTES = 36;
const INDEX_BYTES = 12;

function cueSheetTracks(sheet: Uint8Array, sampleRate: number): Chapter[] {
  const chapters: Chapter[] = [];
  // The last track is the lead-out.
  for (let at = TRACK_COUNT_AT + 1; chapters.length < sheet[TRACK_COUNT_AT] - 1 && at + TRACK_BYTES <= sheet.length;) {
    const indexCount = sheet[at + TRACK_BYTES - 1];
    // Index 0 is the gap before the track.
    const indexAt = at + TRACK_BYTES + (indexCount > 1 && sheet[at + TRACK_BYTES + 8] === 0 ? INDEX_BYTES : 0);
    chapters.push({ start: (uintAt(sheet, at, 8) + (indexCount ? uintAt(sheet, indexAt, 8) : 0)) / sampleRate, label: '' });
    at += TRACK_BYTES + indexCount * INDEX_BYTES;
  }
  return chapters;
}

/** The chapters in a FLAC file's comments, which have names, or else the tracks of its cue sheet. */
export async function readChapters({ read, sampleRate }: ChapterFile): Promise<Chapter[]> {
  let tracks: Chapter[] = [];
  for (let at = 'fLaC'.length, count = 0; count < MAX_STEPS; count++) {
    const header = await read(at, 4);
    if (header.length < 4 || header[0] === 0xff) break;
    const [type, length] = [header[0] & 0x7f, uintAt(header, 1, 3)];
    const body = (): Promise<Uint8Array> => read(at + 4, Math.min(length, MAX_LIST_BYTES));
    const named = type === COMMENTS ? chaptersInComments(await body()) : [];
    if (named.length) return named;
    if (type === CUE_SHEET) tracks = cueSheetTracks(await body(), sampleRate);
    if (header[0] >= 0x80) break;
    at += 4 + length;
  }
  return tracks;
}
