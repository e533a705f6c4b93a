import { textAt, uintAt } from '../byte-fields.js';
import { ID3_HEADER_BYTES, id3BytesAt } from '../id3.js';
import { type Chapter, type ChapterFile, labelIn, MAX_CHAPTERS, MAX_LIST_BYTES, MAX_STEPS, type ReadBytes } from './chapter.js';

const FRAME_HEADER_BYTES = 10;
const UNSYNCHRONISED_TAG = 0x80;
const HAS_EXTENDED_HEADER = 0x40;
/** Two times and two byte offsets follow a chapter's id. */
const CHAPTER_FIELD_BYTES = 16;
const MAX_TEXT_BYTES = 4096;
const UNKNOWN_TIME = 0xffffffff;
/** The flags of a frame, by the tag's version. */
const FLAGS = {
  3: { unreadable: 0xc0, grouped: 0x20, unsynchronised: 0, hasLength: 0 },
  4: { unreadable: 0x0c, grouped: 0x40, unsynchronised: 0x02, hasLength: 0x01 },
};

type Version = keyof typeof FLAGS;

/** Bytes that are read only when asked for, because frames may hold pictures. */
interface Span {
  readonly read: ReadBytes;
  readonly start: number;
  readonly end: number;
}

const sevenBitSize = (bytes: Uint8Array, at: number): number => bytes.subarray(at, at + 4).reduce((size, byte) => size * 128 + byte, 0);
const headOf = ({ read, start, end }: Span, maxBytes: number): Promise<Uint8Array> => read(start, Math.min(end - start, maxBytes));

/** Takes out the zeros that keep a tag from looking like MP3 frames. */
async function resynchronised(span: Span): Promise<Span> {
  const bytes = (await headOf(span, MAX_LIST_BYTES)).filter((byte, at, all) => byte !== 0 || all[at - 1] !== 0xff);
  return { read: async (start, length) => bytes.subarray(start, start + length), start: 0, end: bytes.length };
}

async function* framesNamed(name: string, { read, start, end }: Span, version: Version): AsyncGenerator<Span> {
  const { unreadable, grouped, unsynchronised, hasLength } = FLAGS[version];
  for (let at = start, count = 0; at + FRAME_HEADER_BYTES <= end && count < MAX_CHAPTERS + MAX_STEPS; count++) {
    const header = await read(at, FRAME_HEADER_BYTES);
    const [id, flags] = [textAt(header, 0, 4), header[9]];
    if (!/^[A-Z\d]{3}/.test(id)) return;
    const bodyAt = at + FRAME_HEADER_BYTES;
    // Some writers put plain sizes in version 4 too.
    at = bodyAt + (version === 4 && header.subarray(4, 8).every((byte) => byte < 0x80) ? sevenBitSize(header, 4) : uintAt(header, 4, 4));
    if (id !== name || flags & unreadable || at > end) continue;
    const body = { read, start: bodyAt + (flags & grouped ? 1 : 0) + (flags & hasLength ? 4 : 0), end: at };
    yield flags & unsynchronised ? resynchronised(body) : body;
  }
}

function textOf(frame: Uint8Array): string {
  const [encoding, text] = [frame[0], frame.subarray(1)];
  if (encoding !== 1 && encoding !== 2) return labelIn(text);
  return new TextDecoder(encoding === 2 || text[0] === 0xfe ? 'utf-16be' : 'utf-16le').decode(text).split('\0')[0];
}

/** The CHAP frames of the ID3v2 tag that opens `file`. */
export async function readChapters({ read }: ChapterFile): Promise<Chapter[]> {
  const header = await read(0, ID3_HEADER_BYTES);
  const [version, flags] = [header[3], header[5]];
  if (version !== 3 && version !== 4) return [];
  let tag: Span = { read, start: ID3_HEADER_BYTES, end: id3BytesAt(header, 0) };
  if (version === 3 && flags & UNSYNCHRONISED_TAG) tag = await resynchronised(tag);
  if (flags & HAS_EXTENDED_HEADER) {
    const size = await headOf(tag, 4);
    tag = { ...tag, start: tag.start + (version === 4 ? sevenBitSize(size, 0) : 4 + uintAt(size, 0, 4)) };
  }
  const chapters: Chapter[] = [];
  for await (const frame of framesNamed('CHAP', tag, version)) {
    const head = await headOf(frame, MAX_TEXT_BYTES);
    const timesAt = head.indexOf(0) + 1;
    const [startMs, endMs] = [uintAt(head, timesAt, 4), uintAt(head, timesAt + 4, 4)];
    if (!timesAt || timesAt + CHAPTER_FIELD_BYTES > head.length || startMs === UNKNOWN_TIME) continue;
    const title = await framesNamed('TIT2', { ...frame, start: frame.start + timesAt + CHAPTER_FIELD_BYTES }, version).next();
    const label = title.done ? '' : textOf(await headOf(title.value, MAX_TEXT_BYTES));
    chapters.push({ start: startMs / 1000, end: endMs > startMs ? endMs / 1000 : undefined, label });
  }
  return chapters;
}
