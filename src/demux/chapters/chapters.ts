import type { Need } from '../../bytes/byte-source.js';
import type { Subject } from '../../engine/questions.js';
import { textAt } from '../byte-fields.js';
import { ID3_HEADER_BYTES, id3BytesAt } from '../id3.js';
import { type Chapter, type ChapterFile, MAX_CHAPTERS, MAX_STEPS } from './chapter.js';

const SIGNATURE_BYTES = 12;

// The readers walk their formats themselves: code shared with a demuxer would become a file of its own, and so a round trip before sound.
const FORMATS: readonly (readonly [signature: RegExp, load: () => Promise<{ readChapters(file: ChapterFile): Promise<Chapter[]> }>])[] = [
  [/^(RIFF|RIFX|RF64|BW64|FORM)/, () => import('./cue-points.js')],
  [/^fLaC/, () => import('./flac-chapters.js')],
  [/^OggS/, () => import('./ogg-chapters.js')],
  [/^.\x45\xdf\xa3/s, () => import('./matroska-chapters.js')],
  [/^.{4}(ftyp|moov|mdat|free|skip|wide|pnot|junk|uuid)/s, () => import('./mp4-chapters.js')],
];

async function findChapters({ file: { source }, stream }: Subject, need: Need): Promise<Chapter[]> {
  const from = (lead: number): ChapterFile => ({
    read: async (start, length) => (length > 0 && lead + start < source.size ? source.read(lead + start, length, need) : new Uint8Array()),
    size: source.size - lead,
    sampleRate: stream.track.config.sampleRate,
  });
  for (let start = 0, count = 0; count < MAX_STEPS; count++) {
    const file = from(start);
    const head = await file.read(0, Math.max(SIGNATURE_BYTES, ID3_HEADER_BYTES));
    const tagBytes = id3BytesAt(head, 0);
    const load = tagBytes ? () => import('./id3-chapters.js') : FORMATS.find(([pattern]) => pattern.test(textAt(head, 0, SIGNATURE_BYTES)))?.[1];
    const chapters = load ? await (await load()).readChapters(file) : [];
    if (chapters.length || !tagBytes) return chapters;
    start += tagBytes;
  }
  return [];
}

/** The chapters and cue points of a stream's file, by their start. One that lasts to the file's end ends at `Infinity`. */
export async function answer(subject: Subject, _details: null, need: Need): Promise<Required<Chapter>[]> {
  const chapters = (await findChapters(subject, need)).filter(({ start }) => start >= 0 && start < Infinity).sort((a, b) => a.start - b.start);
  let nextStart = Infinity;
  return chapters.slice(0, MAX_CHAPTERS).reverse().map(({ start, end, label }, at, later) => {
    if (at && later[at - 1].start > start) nextStart = later[at - 1].start;
    return { start, end: end !== undefined && end >= start ? end : nextStart, label: label.trim() };
  }).reverse();
}
