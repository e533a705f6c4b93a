import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { ticksIn, type TrackFragment } from './fragment.js';
import { FragmentClock } from './fragment-clock.js';
import { type Fragment, FragmentFile } from './fragment-file.js';
import { FragmentHints } from './fragment-hints.js';
import { FragmentIndex } from './fragment-index.js';
import type { Movie } from './movie.js';
import type { PlacedSamples } from './samples.js';
import type { TableIndex } from './table-index.js';
import type { AudioTrak, Trak } from './trak.js';

const FIRST_TAIL_BYTES = 64 << 10;
const MAX_TAIL_BYTES = 256 << 20;
/** The fragments that are kept from the end of the file while it is opened. */
const MAX_TAIL_FRAGMENTS = 64;
const MAX_SEGMENT_INDEXES = 64;

function partsOf(fragments: readonly Fragment[], { id }: Trak): TrackFragment[] {
  return fragments.flatMap(({ tracks }) => tracks.get(id) ?? []);
}

/** The fragments from `first` on, until there are enough. */
async function readOn(file: FragmentFile, first: Fragment | undefined, isEnough: (read: Fragment[]) => boolean, need: Need): Promise<Fragment[]> {
  const fragments: Fragment[] = [];
  for (let fragment = first; fragment; fragment = await file.next(fragment.end, need)) {
    fragments.push(fragment);
    if (isEnough(fragments)) break;
  }
  return fragments;
}

/** The last fragments of the file, found by its index or else by searching back from its end. */
async function readTail(file: FragmentFile, hints: FragmentHints, first: Fragment, need: Need): Promise<Fragment[]> {
  const { size } = file.source;
  const hint = await hints.offsetAt(Infinity, undefined, need);
  const hinted = hint === undefined ? undefined : await file.next(hint, need);
  const indexed = await readOn(file, hinted, ({ length }) => length === MAX_TAIL_FRAGMENTS, need);
  if (indexed.length && indexed.length < MAX_TAIL_FRAGMENTS) return indexed;

  for (let limit = size, back = FIRST_TAIL_BYTES; limit > first.start && back <= MAX_TAIL_BYTES; back *= 2) {
    const start = Math.max(first.start, size - back);
    const found = await file.search(start, limit, need);
    if (found) return (await readOn(file, found, () => false, need)).slice(-MAX_TAIL_FRAGMENTS);
    limit = start;
  }
  return [];
}

/** A recording that was joined in mid-stream starts with its earliest track. */
function originSecondsOf(traks: readonly Trak[], head: readonly Fragment[]): number {
  const starts = traks.flatMap((trak) => {
    const trimmedTicks = trak.edits.find(({ mediaTicks }) => mediaTicks >= 0)?.mediaTicks ?? 0;
    return partsOf(head, trak).slice(0, 1).map(({ startTicks = 0 }) => Math.max(0, startTicks - trimmedTicks) / trak.timescale);
  });
  return starts.length ? Math.min(...starts) : 0;
}

/** Reads the first and last fragments of a file, which tell where its tracks start and end and how exact their times are. */
export async function openFragments(source: ByteSource, movie: Movie, traks: readonly AudioTrak[], tables: readonly (TableIndex | undefined)[], need: Need): Promise<PlacedSamples[]> {
  const file = new FragmentFile(source, movie.sampleDefaults ?? new Map());
  const hints = new FragmentHints(source, movie.traks);
  const nearFragments = 2 * movie.traks.length + 4;
  const firstFragment = await file.next(movie.moovEnd, need, (box) => {
    if (box.type === 'sidx' && hints.segmentIndexes.length < MAX_SEGMENT_INDEXES) hints.segmentIndexes.push(box);
  });
  if (!firstFragment) return tables.map((index) => ({ index, declaredEndFrame: 0, originFrame: 0 }));

  const isTimed = [...firstFragment.tracks.values()].every(({ startTicks }) => startTicks !== undefined);
  const [head, tail] = await Promise.all([
    readOn(file, firstFragment, (read) => read.length >= nearFragments || traks.every((trak) => partsOf(read, trak).length > 1), need),
    isTimed && source.size < Infinity ? readTail(file, hints, firstFragment, need) : [],
  ]);
  const headEnd = head[head.length - 1].end;
  const known = [...head, ...tail.filter(({ start }) => start >= headEnd)];
  const originSeconds = tables.some(Boolean) ? 0 : originSecondsOf(movie.traks, head);

  return Promise.all(traks.map(async (trak, at) => {
    const { sampleRate, isDamaged } = trak.sound.config;
    if (isDamaged) return { index: undefined, declaredEndFrame: 0, originFrame: 0 };
    const table = tables[at];
    const firstPart = partsOf(head, trak).at(0);
    const ticks = firstPart?.startTicks ?? Math.round(((table?.declaredEndFrame ?? 0) * trak.timescale) / sampleRate);
    const first = { offset: firstFragment.start, ticks, endOffset: firstFragment.end, endTicks: ticks + (firstPart ? ticksIn(firstPart) : 0) };
    const clock = new FragmentClock(trak.sound, trak.timescale, partsOf(known, trak), table ? 0 : ticks);
    const index = new FragmentIndex({ file, hints, trak, clock, table, first, isTimed, nearFragments });
    const endsWithFile = partsOf(tail, trak).length > 0;
    index.endWith(known, endsWithFile);
    if (tail.length && !endsWithFile) await index.findEarlyEnd(need);
    if (!tail.length && index.endFrame) {
      const headShare = source.size < Infinity ? (headEnd - first.offset) / (source.size - first.offset) : 1;
      const statedSeconds = movie.fragmentedSeconds || (index.endFrame / sampleRate - originSeconds) / headShare;
      index.endFrame = Math.max(index.endFrame, Math.round((originSeconds + statedSeconds) * sampleRate));
    }
    // The edit list was written before the fragments, so its last edit runs on to their end.
    return { index, declaredEndFrame: 0, originFrame: Math.round(originSeconds * sampleRate) };
  }));
}
