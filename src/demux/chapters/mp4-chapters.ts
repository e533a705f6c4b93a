import { decodeText } from '../../text/decode-text.js';
import { textAt, uintAt } from '../byte-fields.js';
import { type Chapter, type ChapterFile, labelIn, MAX_CHAPTERS } from './chapter.js';
import { BoxBody } from './mp4-boxes.js';

const NERO_TICKS_PER_SECOND = 1e7;
const MAX_TITLE_BYTES = 1024;

/** What follows the two dates of a header box: the timescale of `mvhd` and `mdhd`, the id of `tkhd`. */
const fieldAfterDates = (header: Uint8Array): number => uintAt(header, header[0] ? 20 : 12, 4);

/** The rows of a sample table, whose count is at `countAt`. */
function rowsOf(table: Uint8Array, fieldCount: number, fieldBytes: number = 4, countAt: number = 4): number[][] {
  const length = Math.min(uintAt(table, countAt, 4), (table.length - countAt - 4) / (fieldCount * fieldBytes), MAX_CHAPTERS);
  return Array.from({ length }, (_row, row) => (
    Array.from({ length: fieldCount }, (_field, field) => uintAt(table, countAt + 4 + (row * fieldCount + field) * fieldBytes, fieldBytes))));
}

function neroChapters(chpl: Uint8Array): Chapter[] {
  const chapters: Chapter[] = [];
  const countAt = chpl[0] ? 8 : 4;
  for (let at = countAt + 1; chapters.length < chpl[countAt] && at + 9 <= chpl.length; at += 9 + chpl[at + 8]) {
    chapters.push({ start: uintAt(chpl, at, 8) / NERO_TICKS_PER_SECOND, label: labelIn(chpl.subarray(at + 9, at + 9 + chpl[at + 8])) });
  }
  return chapters;
}

async function placesOfSamples(tables: BoxBody): Promise<{ offset: number; size: number }[]> {
  const [stsz, stsc, stco, co64] = await Promise.all(['stsz', 'stsc', 'stco', 'co64'].map((type) => tables.bytes(type)));
  const [sizes, runs] = [rowsOf(stsz, 1, 4, 8), rowsOf(stsc, 3)];
  const sampleCount = Math.min(uintAt(stsz, 8, 4), MAX_CHAPTERS);
  const places: { offset: number; size: number }[] = [];
  let run = 0;
  for (const [chunk, [chunkOffset]] of [...rowsOf(stco, 1), ...rowsOf(co64, 1, 8)].entries()) {
    while (runs[run + 1]?.[0] <= chunk + 1) run++;
    for (let left = runs[run]?.[1], offset = chunkOffset; left > 0 && places.length < sampleCount; left--) {
      const size = uintAt(stsz, 4, 4) || (sizes[places.length]?.[0] ?? 0);
      places.push({ offset, size });
      offset += size;
    }
  }
  return places;
}

/** An edit list that opens with an empty edit delays its track. */
async function delayOf(moov: BoxBody, trak: BoxBody): Promise<number> {
  const elst = await trak.bytes('edts/elst');
  const fieldBytes = elst[0] ? 8 : 4;
  return elst[8 + fieldBytes] === 0xff ? uintAt(elst, 8, fieldBytes) / fieldAfterDates(await moov.bytes('mvhd')) : 0;
}

async function textSamples({ read }: ChapterFile, trak: BoxBody, delay: number): Promise<Chapter[]> {
  const tables = await trak.find('mdia/minf/stbl');
  if (!tables) return [];
  const [timescale, places] = [fieldAfterDates(await trak.bytes('mdia/mdhd')), await placesOfSamples(tables)];
  const ticks = [0];
  for (const [count, step] of rowsOf(await tables.bytes('stts'), 2)) {
    for (let left = count; left > 0 && ticks.length <= places.length; left--) ticks.push(ticks[ticks.length - 1] + step);
  }
  return Promise.all(places.map(async ({ offset, size }, index) => {
    const sample = await read(offset, Math.min(size, MAX_TITLE_BYTES));
    const label = decodeText(sample.subarray(2, 2 + uintAt(sample, 0, 2))).split('\0')[0];
    return { start: delay + ticks[index] / timescale, end: delay + ticks[index + 1] / timescale, label };
  }));
}

/** The chapter track of an MP4 or QuickTime file, or else its Nero list, which holds 255 at most. */
export async function readChapters(file: ChapterFile): Promise<Chapter[]> {
  const moov = await new BoxBody(file).find('moov');
  if (!moov) return [];
  const traks: BoxBody[] = [];
  const chapterIds = new Set<number>();
  for await (const trak of moov.children('trak')) {
    const ids = await trak.bytes('tref/chap');
    for (let at = 0; at < ids.length; at += 4) chapterIds.add(uintAt(ids, at, 4));
    traks.push(trak);
  }
  for (const trak of chapterIds.size ? traks : []) {
    // A podcast's pictures are a chapter track too.
    const isText = chapterIds.has(fieldAfterDates(await trak.bytes('tkhd'))) && /text|sbtl/.test(textAt(await trak.bytes('mdia/hdlr'), 8, 4));
    const chapters = isText ? await textSamples(file, trak, await delayOf(moov, trak)) : [];
    if (chapters.length) return chapters;
  }
  return neroChapters(await moov.bytes('udta/chpl'));
}
