import type { Need } from '../../bytes/byte-source.js';
import { holdsNoAudio } from '../../demux/file-faults.js';
import type { Fetcher, ManifestLoader, ManifestText } from '../fetcher.js';
import { beyondLimit, MAX_RENDITIONS, MAX_SEGMENTS } from '../manifest-faults.js';
import type { ListedSegment, Manifest, Refresher, Rendition } from '../segment.js';
import { SegmentList } from '../segment-list.js';
import { segmentsOf, type SliceReader, type Window } from './addressing.js';
import { type AudioSet, audioSetsOf } from './audio-sets.js';
import { indexedFiles } from './indexed-files.js';
import { type MpdElement, parseMpd } from './mpd-element.js';

const DELAY_SEGMENTS = 3;
const KEPT_SEGMENTS = DELAY_SEGMENTS + 2;
const MAX_WINDOW_SECONDS = 6 * 3600;
/** A server's Date header is in whole seconds, so a smaller difference from our clock means nothing. */
const MAX_CLOCK_ERROR_SECONDS = 2;
/** A segment whose time is worked out from the clock is given this long to reach the server. */
const UPLOAD_SECONDS = 0.5;

/** One track, which takes an adaptation set from each period. */
interface Lane extends Rendition {
  readonly id?: string;
  failure?: unknown;
}

/** Gives each lane the most alike of a period's sets. A period with fewer sets, such as an advert, leaves some silent. */
function assign(lanes: readonly Lane[], sets: readonly AudioSet[]): Map<Lane, AudioSet> {
  const assigned = new Map<Lane, AudioSet>();
  const free = new Set(sets);
  const tests: ((lane: Lane, set: AudioSet) => boolean)[] = [
    (lane, set) => lane.name === set.name && lane.language === set.language && lane.id === set.id,
    (lane, set) => lane.name === set.name && lane.language === set.language,
    (lane, set) => lane.language === set.language && lane.language !== undefined,
    () => true,
  ];
  for (const isAlike of tests) {
    for (const lane of lanes) {
      const set = assigned.has(lane) ? undefined : [...free].find((each) => isAlike(lane, each));
      if (set && free.delete(set)) assigned.set(lane, set);
    }
  }
  return assigned;
}

/** The lists of a manifest's tracks. Each new copy of a dynamic one is merged in by its times. */
class DashStream implements Refresher {
  readonly lanes: readonly Lane[];
  readonly lists: readonly SegmentList[];
  intervalSeconds: number = 1;
  readonly #fetcher: Fetcher;
  readonly #readSlice: SliceReader;
  #load: ManifestLoader;
  /** When the encoder started, in seconds since 1970. */
  #epoch: number | undefined;
  /** Added to the manifest's times: it starts a recording at zero, and a restarted encoder after what went before. */
  #shift: number = 0;
  /** For each lane, the start of the period that its last segment is in. */
  readonly #periodStarts: Map<Lane, number> = new Map();

  constructor(first: ManifestText, load: ManifestLoader, fetcher: Fetcher) {
    this.#fetcher = fetcher;
    this.#load = load;
    this.#readSlice = indexedFiles(fetcher.context);
    const mpd = parseMpd(first);
    const periods = audioSetsOf(mpd, first);
    const fullest = periods.reduce((most, sets) => (sets.length > most.length ? sets : most), []);
    if (!fullest.length) throw holdsNoAudio(first.name);
    if (fullest.length > MAX_RENDITIONS) throw beyondLimit(first.name, `${MAX_RENDITIONS} audio adaptation sets`);
    this.lanes = fullest.map(({ id, name, language }) => ({ id, name, language, list: new SegmentList() }));
    this.lists = this.lanes.map(({ list }) => list);
    this.#merge(mpd, periods, first, true);
  }

  async refresh(need: Need): Promise<void> {
    const copy = await this.#load(need);
    const mpd = parseMpd(copy);
    this.#merge(mpd, audioSetsOf(mpd, copy), copy, false);
  }

  #merge(mpd: MpdElement, periods: readonly AudioSet[][], copy: ManifestText, isFirst: boolean): void {
    const isDynamic = mpd.get('type') === 'dynamic';
    const window = isDynamic ? this.#windowOf(mpd, copy) : { from: -Infinity, to: Infinity };
    const found = new Map(this.lanes.map((lane): [Lane, ListedSegment[]] => [lane, []]));
    let count = 0;
    for (const sets of periods) {
      for (const [lane, set] of assign(this.lanes, sets)) {
        const { list } = lane;
        if (set.failure) lane.failure = list.failure = set.failure;
        if (lane.failure) continue;
        const known = list.nextIndex ? list.endSeconds - this.#shift : -Infinity;
        for (const segment of segmentsOf({ ...set, run: 0 }, { ...window, from: Math.max(window.from, known) }, this.#readSlice)) {
          if (++count > MAX_SEGMENTS) throw beyondLimit(copy.name, `${MAX_SEGMENTS} segments`);
          if (segment.start + segment.seconds / 2 > known) found.get(lane)?.push(segment);
        }
      }
    }
    if (isFirst && !isDynamic) this.#shift = -Math.min(...[...found.values()].map(([first]) => (first ? Math.max(first.start, first.period?.start ?? 0) : Infinity)));
    const end = periods.at(-1)?.at(0)?.end ?? Infinity;
    for (const [lane, segments] of found) {
      this.#append(lane, segments, !isFirst);
      lane.list.ended = !isDynamic || lane.list.endSeconds - this.#shift >= end - 1e-3 || window.from > end;
      if (isDynamic) this.#moveWindow(lane.list, mpd, window);
    }
    const location = mpd.first('Location');
    if (isDynamic && location) this.#load = this.#fetcher.manifestLoader(location.urlOf(location.text, copy.url));
  }

  #append(lane: Lane, segments: readonly ListedSegment[], isUpdate: boolean): void {
    const { list } = lane;
    const shift = this.#shift;
    let run = list.segments.at(-1)?.run ?? 0;
    // What came before an outage that outlasted the window can no longer be had.
    if (isUpdate && segments.length && segments[0].start + shift > list.endSeconds + segments[0].seconds / 2) list.dropUntil(Infinity);
    for (const { period = { start: 0, end: Infinity, shift: 0 }, ...segment } of segments) {
      if (this.#periodStarts.get(lane) !== period.start + shift) run = list.nextIndex;
      this.#periodStarts.set(lane, period.start + shift);
      const moved = { start: period.start + shift, end: period.end + shift, shift: period.shift + shift };
      list.append({ ...segment, run, start: segment.start + shift, period: moved, dateShift: this.#epoch === undefined ? undefined : this.#epoch - shift });
    }
  }

  /** The manifest's times that the server has now. It also notes a restart, which shows as another start of the broadcast. */
  #windowOf(mpd: MpdElement, { serverSeconds }: ManifestText): Window {
    const epoch = mpd.date('availabilityStartTime');
    if (epoch === undefined) throw mpd.fault('a dynamic MPD needs an availabilityStartTime');
    if (this.#epoch !== undefined && Math.abs(epoch - this.#epoch) > MAX_CLOCK_ERROR_SECONDS / 2) {
      this.#shift = Math.max(...this.lists.map(({ endSeconds }) => endSeconds));
      for (const { segments } of this.lists) for (const segment of segments) segment.isGap = true;
    }
    this.#epoch = epoch;
    const ownSeconds = Date.now() / 1000;
    const now = serverSeconds && Math.abs(serverSeconds - ownSeconds) > MAX_CLOCK_ERROR_SECONDS ? serverSeconds : ownSeconds;
    const depth = Math.min(MAX_WINDOW_SECONDS, mpd.seconds('timeShiftBufferDepth') ?? Infinity);
    // A timeline says itself what there is, which holds also when our clock is wrong or the encoder is late.
    const isListed = mpd.all('Period').some((period) => period.all('AdaptationSet').some((set) => [period, set, ...set.all('Representation')].some((level) => (
      level.first('SegmentList') ?? level.first('SegmentTemplate')?.first('SegmentTimeline')
    ))));
    return { from: now - epoch - (isListed ? MAX_WINDOW_SECONDS * 4 : depth), to: now - epoch - UPLOAD_SECONDS };
  }

  #moveWindow(list: SegmentList, mpd: MpdElement, { to }: Window): void {
    const longest = list.segments.slice(-KEPT_SEGMENTS).reduce((most, { seconds }) => Math.max(most, seconds), 0) || 1;
    const depth = Math.min(MAX_WINDOW_SECONDS, mpd.seconds('timeShiftBufferDepth') ?? Infinity);
    this.intervalSeconds = to < 0 ? Math.max(longest, -to / 2) : longest;
    list.delaySeconds = Math.max(DELAY_SEGMENTS * longest, Math.min(mpd.seconds('suggestedPresentationDelay') ?? 0, depth - 2 * longest));
    list.dropUntil(list.endSeconds - Math.max(depth, KEPT_SEGMENTS * longest));
  }
}

export async function readManifest(first: ManifestText, load: ManifestLoader, fetcher: Fetcher): Promise<Manifest> {
  const stream = new DashStream(first, load, fetcher);
  return { renditions: stream.lanes, refreshers: stream.lists.every(({ ended }) => ended) ? [] : [stream] };
}
