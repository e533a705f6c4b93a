import { textAt, uintAt } from '../byte-fields.js';
import { type Chapter, type ChapterFile, labelIn, MAX_LIST_BYTES, MAX_STEPS } from './chapter.js';

const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const CUE_BYTES = 24;
/** Where the text starts in an `ltxt` chunk. */
const REGION_BYTES = 20;

/** An odd size should be followed by a zero, which some writers leave out. */
const padAt = (bytes: Uint8Array, at: number, size: number): number => (size % 2 && !bytes[at] ? 1 : 0);

function aiffMarks(body: Uint8Array, sampleRate: number): Chapter[] {
  const marks: Chapter[] = [];
  for (let at = 2; marks.length < uintAt(body, 0, 2) && at + 7 <= body.length;) {
    const [start, length] = [uintAt(body, at + 2, 4) / sampleRate, body[at + 6]];
    marks.push({ start, end: start, label: labelIn(body.subarray(at + 7, at + 7 + length)) });
    at += 7 + (length | 1);
  }
  return marks;
}

function waveCues(cues: Uint8Array, lists: readonly Uint8Array[], sampleRate: number, littleEndian: boolean): Chapter[] {
  const field = (bytes: Uint8Array, at: number): number => uintAt(bytes, at, 4, littleEndian);
  const notes = new Map<string, Uint8Array>();
  for (const list of lists) {
    for (let at = 0; at + CHUNK_HEADER_BYTES <= list.length;) {
      const size = field(list, at + 4);
      const end = at + CHUNK_HEADER_BYTES + size;
      const body = list.subarray(at + CHUNK_HEADER_BYTES, end);
      notes.set(textAt(list, at, 4) + field(body, 0), body);
      at = end + padAt(list, end, size);
    }
  }
  return Array.from({ length: Math.min(field(cues, 0), (cues.length - 4) / CUE_BYTES) }, (_, index) => {
    const [id, frame] = [field(cues, 4 + index * CUE_BYTES), field(cues, 24 + index * CUE_BYTES)];
    const noteOf = (type: string): Uint8Array => notes.get(type + id) ?? new Uint8Array();
    const label = labelIn(noteOf('labl').subarray(4)) || labelIn(noteOf('ltxt').subarray(REGION_BYTES)) || labelIn(noteOf('note').subarray(4));
    return { start: frame / sampleRate, end: (frame + field(noteOf('ltxt'), 4)) / sampleRate, label };
  });
}

/** The cue points and regions of a WAV file, or the marks of an AIFF file. */
export async function readChapters({ read, size: fileSize, sampleRate }: ChapterFile): Promise<Chapter[]> {
  const littleEndian = !/RIFX|FORM/.test(textAt(await read(0, 4), 0, 4));
  const lists: Uint8Array[] = [];
  let cues: Uint8Array = new Uint8Array();
  let longDataSize = 0;
  for (let at = FILE_HEADER_BYTES, size = 0, count = 0; count < MAX_STEPS && at + CHUNK_HEADER_BYTES < fileSize; count++) {
    const header = await read(at, CHUNK_HEADER_BYTES + 5);
    const pad = padAt(header, 0, size);
    const id = textAt(header, pad, 4);
    if (!/^\w[ -~]{3}$/.test(id)) break;
    size = (id === 'data' && longDataSize) || uintAt(header, pad + 4, 4, littleEndian);
    at += pad + CHUNK_HEADER_BYTES;
    const body = (): Promise<Uint8Array> => read(at, Math.min(size, MAX_LIST_BYTES));
    if (id === 'MARK') return aiffMarks(await body(), sampleRate);
    if (id === 'ds64') longDataSize = uintAt(await body(), 8, 8, true);
    if (id === 'cue ') cues = await body();
    if (/^list$/i.test(id) && textAt(header, pad + CHUNK_HEADER_BYTES, 4) === 'adtl') lists.push((await body()).subarray(4));
    // A file of unknown size would have to be downloaded whole to see what follows its sound.
    if (/data|SSND/.test(id) && fileSize === Infinity) break;
    at += size;
  }
  return waveCues(cues, lists, sampleRate, littleEndian);
}
