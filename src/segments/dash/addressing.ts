import { MAX_SECONDS, quoted } from '../manifest-faults.js';
import type { ListedSegment, Resource } from '../segment.js';
import type { MpdElement } from './mpd-element.js';

/** A file with its own index is read in stretches of this length. */
const SLICE_SECONDS = 2;
const TINY_SECONDS = 1e-6;

/** One representation in one period. Times are the manifest's seconds. */
export interface Representation {
  /** The Representation, AdaptationSet and Period, each of which inherits from the next. */
  readonly levels: readonly MpdElement[];
  readonly base: string | undefined;
  readonly run: number;
  readonly start: number;
  readonly end: number;
  readonly isLast: boolean;
}

/** The times of interest: segments that end after `from`, and by `to` unless the manifest lists each. */
export interface Window {
  readonly from: number;
  readonly to: number;
}

/** Reads `seconds` of a whole file, from `from` seconds after the presentation time offset. */
export type SliceReader = (url: string, offsetSeconds: number, from: number, seconds: number) => NonNullable<ListedSegment['read']>;

interface Slot {
  readonly index: bigint;
  readonly ticks: bigint;
  readonly length: bigint;
}

/** A representation's SegmentTemplate, SegmentList or SegmentBase, with what it inherits. */
class Addressing {
  readonly kind: string | undefined;
  readonly elements: readonly MpdElement[];

  constructor(levels: readonly MpdElement[]) {
    this.kind = levels.flatMap((level) => ['SegmentTemplate', 'SegmentList', 'SegmentBase'].filter((name) => level.first(name))).at(0);
    this.elements = levels.flatMap((level) => level.first(this.kind ?? '') ?? []);
  }

  holder(attribute: string): MpdElement | undefined {
    return this.elements.find((element) => element.get(attribute) !== undefined);
  }

  integer(attribute: string, least = 0): bigint | undefined {
    return this.holder(attribute)?.integer(attribute, least);
  }

  children(name: string): MpdElement[] {
    return this.elements.map((element) => element.all(name)).find(({ length }) => length) ?? [];
  }
}

function fillTemplate(holder: MpdElement, attribute: string, values: Partial<Record<string, bigint | string>>): string {
  return (holder.get(attribute) ?? '').replace(/\$([^$%]*)(?:%0?(\d{0,2})[diu])?\$/g, (whole, word: string, width?: string) => {
    const value = word ? (Object.hasOwn(values, word) ? values[word] : undefined) : '$';
    if (value === undefined) throw holder.fault(`${quoted(whole)} in ${attribute} has no value`);
    return String(value).padStart(Number(width ?? 0), '0');
  });
}

/** The segments of a SegmentTimeline that end after `fromTicks`. An open repeat runs to `endTicks`. */
function* timelineSlots(entries: readonly MpdElement[], fromTicks: bigint, endTicks: bigint | undefined): Generator<Slot> {
  let [index, ticks] = [0n, 0n];
  for (const [at, entry] of entries.entries()) {
    const length = entry.integer('d', 1);
    if (!length) throw entry.fault('S has no duration (d)');
    ticks = entry.integer('t') ?? ticks;
    const repeats = entry.integer('r', -1) ?? 0n;
    const until = repeats < 0 ? entries.at(at + 1)?.integer('t') ?? endTicks : ticks + length * (repeats + 1n);
    if (until === undefined) throw entry.fault('r="-1" needs a period with an end');
    const count = until > ticks ? (until - ticks + length - 1n) / length : 0n;
    for (let step = fromTicks > ticks ? (fromTicks - ticks) / length : 0n; step < count; step++) yield { index: index + step, ticks: ticks + step * length, length };
    index += count;
    ticks += count * length;
  }
}

function* evenSlots(length: bigint, offset: bigint, fromTicks: bigint): Generator<Slot> {
  for (let index = fromTicks > offset ? (fromTicks - offset) / length : 0n; ; index++) yield { index, ticks: offset + index * length, length };
}

/** The segments of a representation, in order. There may be very many, so the caller counts. */
export function* segmentsOf({ levels, base, run, start, end, isLast }: Representation, window: Window, readSlice: SliceReader): Generator<ListedSegment> {
  const [representation] = levels;
  const addressing = new Addressing(levels);
  const timescale = Number(addressing.integer('timescale', 1) ?? 1);
  const offset = addressing.integer('presentationTimeOffset') ?? 0n;
  const period = { start, end: isLast ? Infinity : end, shift: start - Number(offset) / timescale };
  const ticksAt = (seconds: number): bigint => offset + BigInt(Math.round((seconds - start) * timescale));
  const noEnd = (): Error => representation.fault('the length of its period is not stated (mediaPresentationDuration)');

  if (addressing.kind !== 'SegmentTemplate' && addressing.kind !== 'SegmentList') {
    if (end === Infinity) throw noEnd();
    if (!levels.some((level) => level.first('BaseURL'))) throw representation.fault('Representation has no BaseURL, SegmentTemplate or SegmentList');
    const url = representation.urlOf(base ?? '', undefined);
    for (let from = 0; start + from < end - TINY_SECONDS; from += SLICE_SECONDS) {
      const seconds = Math.min(SLICE_SECONDS, end - start - from);
      const read = readSlice(url, Number(offset) / timescale, from, isLast && seconds === end - start - from ? 2 * SLICE_SECONDS : seconds);
      yield { url, start: start + from, seconds, run, period: { ...period, shift: start }, read };
    }
    return;
  }

  const values = { RepresentationID: representation.get('id'), Bandwidth: representation.get('bandwidth') };
  const resourceOf = (element: MpdElement, address: string, range: string): Resource => ({ url: element.urlOf(element.get(address) ?? '', base), range: element.range(range) });
  const initHolder = addressing.holder('initialization');
  const init = initHolder
    ? { url: initHolder.urlOf(fillTemplate(initHolder, 'initialization', values), base) }
    : addressing.children('Initialization').map((element) => resourceOf(element, 'sourceURL', 'range')).at(0);
  const listed = addressing.kind === 'SegmentList' ? addressing.children('SegmentURL') : undefined;
  const media = addressing.holder('media');
  const timeline = addressing.children('SegmentTimeline').at(0);
  const evenLength = addressing.integer('duration', 1) ?? (listed?.length === 1 && end < Infinity ? ticksAt(end) - offset : undefined);
  const firstNumber = addressing.integer('startNumber') ?? 1n;
  const lastNumber = addressing.integer('endNumber');
  const [own] = addressing.elements;
  if (!listed && !media) throw own.fault('SegmentTemplate has no media');
  if (!timeline && !evenLength) throw own.fault(`${own.name} has neither a duration nor a SegmentTimeline`);
  const horizon = Math.min(end, window.to);
  const isComputed = !timeline && !listed;
  if (isComputed && horizon === Infinity && lastNumber === undefined) throw noEnd();

  const fromTicks = ticksAt(Math.max(start, window.from));
  const openEnd = (length = 0n): bigint | undefined => (horizon === Infinity ? undefined : ticksAt(horizon) - (horizon < end ? length : 0n));
  const entries = timeline?.all('S');
  for (const { index, ticks, length } of entries ? timelineSlots(entries, fromTicks, openEnd(entries.at(-1)?.integer('d'))) : evenSlots(evenLength ?? 1n, offset, fromTicks)) {
    const from = start + Number(ticks - offset) / timescale;
    const seconds = Number(length) / timescale;
    if (seconds > MAX_SECONDS) throw own.fault(`a segment cannot last ${seconds} seconds`);
    const isPastEnd = from >= (isComputed ? end : period.end) - TINY_SECONDS || (lastNumber !== undefined && firstNumber + index > lastNumber);
    if (isPastEnd || (listed && index >= listed.length) || (isComputed && from + seconds > window.to)) return;
    const resource = media && !listed
      ? { url: media.urlOf(fillTemplate(media, 'media', { ...values, Number: firstNumber + index, Time: ticks }), base) }
      : resourceOf((listed ?? [])[Number(index)], 'media', 'mediaRange');
    const shownSeconds = Math.min(seconds, (timeline ? period.end : end) - from);
    yield { ...resource, init, run, period, start: from, seconds: shownSeconds > 0 ? shownSeconds : seconds, isGuessed: isComputed && index > 0 && from + seconds >= end };
  }
}
