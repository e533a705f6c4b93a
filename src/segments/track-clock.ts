import type { Need } from '../bytes/byte-source.js';
import { listedStartOf, placeAt, type Placement, startByClockOf } from './placement.js';
import type { Segment, SegmentAudio } from './segment.js';
import { countLeading, type SegmentList } from './segment-list.js';
import type { SegmentStore } from './segment-store.js';

/** Old playlists give durations in whole seconds. */
const ROUNDING_SECONDS = 1;
/** Measuring a run takes its first and last segments. With more runs than this, a seek would wait too long. */
const MAX_MEASURED_RUNS = 16;
/** Encoders that state the time of day agree on it this well, or else do not share a clock. */
const DATE_DOUBT_SECONDS = 0.25;

export interface PlacedAudio {
  readonly placement: Placement;
  readonly audio: SegmentAudio;
}

/**
 * Places the segments of one track on its timeline. The manifest's durations only suggest where a segment lies, and its
 * timestamps decide. Tracks stay in lock by taking over each other's reading of those.
 */
export class TrackClock {
  readonly list: SegmentList;
  /** On demand, the track that decides where each run starts, so that this never depends on what was read first. */
  leader: TrackClock | undefined;
  /** The live tracks of the same player. Whichever gets to a run first decides for all. */
  peers: ReadonlySet<TrackClock> = new Set();
  /** Where the manifest's time starts on the timeline, until a segment has been read. */
  firstDrift: number = 0;
  readonly #store: SegmentStore;
  readonly #track: number;
  /** In the order of their segments. */
  readonly #placements: Placement[] = [];

  /** `track` counts the audio tracks inside the list's segments. */
  constructor(list: SegmentList, track: number, store: SegmentStore) {
    this.list = list;
    this.#track = track;
    this.#store = store;
  }

  /** Where the list starts and ends on the timeline, as far as is known. */
  get startSeconds(): number {
    const first = this.list.segments.at(0);
    return first ? first.start + this.#driftNear(first.index) : this.endSeconds;
  }

  get endSeconds(): number {
    const last = this.#placements.at(-1);
    if (!last) return this.list.endSeconds + this.firstDrift;
    const { start, seconds, index } = last.segment;
    const isLast = this.list.segments.at(-1)?.isGuessed && this.list.segments.at(-1)?.isGap ? index + 2 >= this.list.nextIndex : index + 1 >= this.list.nextIndex;
    if (isLast) return last.to;
    return Math.max(last.to + 1e-3, this.list.endSeconds + (last.segment.period ? last.drift : last.to - start - seconds));
  }

  /** The segment that probably holds `seconds`. */
  guessIndexAt(seconds: number): number {
    const passed = countLeading(this.#placements, ({ from }) => from <= seconds);
    const [before, after] = [this.#placements[passed - 1], this.#placements[passed]] as (Placement | undefined)[];
    const near = before && (!after || seconds - before.to < after.from - seconds) ? before : after;
    const lowest = before ? before.segment.index + (seconds < before.to ? 0 : 1) : -Infinity;
    const highest = before && seconds < before.to ? lowest : (after?.segment.index ?? Infinity) - 1;
    const guess = Math.max(lowest, Math.min(highest, this.list.indexAt(seconds - (near?.drift ?? this.firstDrift))));
    return Math.max(this.list.firstIndex, Math.min(this.list.nextIndex - 1, guess));
  }

  /** Starts to fetch a segment that is wanted next. Whoever waits for it later hears of a failure. */
  prefetch(segment: Segment, need: Need): void {
    this.#store.audioOf(this.list, segment, this.#track, need).catch(() => undefined);
  }

  /** Reads a segment and places it. Gives nothing if the track has no sound there. */
  async load(segment: Segment, need: Need): Promise<PlacedAudio | undefined> {
    const isKnown = this.#nearest(segment.index, segment.run) !== undefined;
    const [audio, led] = await Promise.all([this.#store.audioOf(this.list, segment, this.#track, need), isKnown ? undefined : this.#prepareRun(segment, need)]);
    return audio?.packets.length ? { audio, placement: this.place(segment, audio, led) } : undefined;
  }

  /** `led` is the leader's placement of a segment of the same run. */
  place(segment: Segment, audio: SegmentAudio, led?: Placement): Placement {
    const placements = this.#placements;
    const sibling = this.#nearest(segment.index, segment.run);
    if (sibling?.segment === segment) return sibling;
    const placement = this.#findPlace(segment, audio, sibling, led);
    placements.splice(countLeading(placements, (other) => other.segment.index < segment.index), 0, placement);
    // One from before a live window stays, to tell how the clock ran.
    placements.splice(0, countLeading(placements, (other) => other.segment.index < this.list.firstIndex) - 1);
    return placement;
  }

  #findPlace(segment: Segment, audio: SegmentAudio, sibling: Placement | undefined, led: Placement | undefined): Placement {
    const near = sibling ?? this.#nearest(segment.index);
    const listed = listedStartOf(segment, audio);
    if (!near && this.peers.size) return placeAt(this.#startBesidePeers(segment, audio, listed), segment, audio);
    if (segment.period && audio.clock !== 'none' && (listed !== segment.start || !sibling)) return placeAt(listed + (near?.drift ?? this.firstDrift), segment, audio, sibling);

    const before = this.#nearest(segment.index - 1);
    const isNext = before?.segment.index === segment.index - 1;
    const expected = isNext ? before.to + segment.start - before.segment.start - before.segment.seconds : listed + (near?.drift ?? this.firstDrift);
    const steps = near ? Math.max(Math.abs(segment.index - near.segment.index), Math.abs(segment.start - near.segment.start) / segment.seconds || 0) : segment.index;
    const doubtSeconds = segment.doubtSeconds ?? ROUNDING_SECONDS * (1 + Math.min(steps, this.list.nextIndex));
    const own = startByClockOf(sibling, audio, expected, doubtSeconds);
    if (own !== undefined) return placeAt(own, segment, audio, sibling);
    const others = [led, ...[...this.peers].filter((peer) => peer !== this).map((peer) => peer.#nearest(peer.guessIndexAt(expected + segment.seconds / 2)))];
    const shared = others.map((other) => startByClockOf(other, audio, expected, doubtSeconds + (other === led ? segment.seconds : 0))).find((start) => start !== undefined);
    return placeAt(shared ?? expected, segment, audio, audio.clock === 'none' ? sibling : undefined);
  }

  /** A live track joins the others by their timestamps if it has the same, or else by the time of day, or else end to end. */
  #startBesidePeers(segment: Segment, audio: SegmentAudio, listed: number): number {
    const starts = [...this.peers].flatMap((peer) => {
      const other = peer.#placements.at(-1);
      if (!other) return [];
      const byDate = listed + (segment.dateShift ?? NaN) - (other.segment.dateShift ?? NaN) + other.drift;
      const isSameStream = peer.#store === this.#store;
      const expected = Number.isNaN(byDate) ? peer.endSeconds - this.list.endSeconds + listed : byDate;
      const doubtSeconds = Number.isNaN(byDate) || isSameStream ? Math.max(this.list.delaySeconds, peer.list.delaySeconds) : DATE_DOUBT_SECONDS;
      const shared = segment.period && other.segment.period && isSameStream ? byDate : startByClockOf(other, audio, expected, doubtSeconds);
      return [{ start: shared ?? expected, rank: Number(shared !== undefined) + (Number.isNaN(byDate) ? 0 : 2) + (isSameStream ? 4 : 0) }];
    });
    return starts.sort((a, b) => b.rank - a.rank).at(0)?.start ?? listed + this.firstDrift;
  }

  /** Reads what it takes to place the run of `segment` where playing up to it would. Gives the leader's view of it. */
  async #prepareRun(segment: Segment, need: Need): Promise<Placement | undefined> {
    if (segment.period || this.peers.size) return undefined;
    if (this.leader) {
      const led = this.leader.#bordersOf(segment.run).at(0);
      return led && (await this.leader.load(led, need))?.placement;
    }
    const firstRun = this.list.segments[0].run;
    const isMeasured = this.list.segments[this.list.segments.length - 1].run - firstRun < MAX_MEASURED_RUNS;
    const earlier = Array.from({ length: isMeasured ? segment.run - firstRun : 0 }, (_, index) => this.#bordersOf(firstRun + index)).flat();
    const borders = [...earlier, ...this.#bordersOf(segment.run).slice(0, 1)].filter((border) => border.index < segment.index && this.#nearest(border.index)?.segment !== border);
    const audios = await Promise.all(borders.map((border) => this.#store.audioOf(this.list, border, this.#track, need)));
    audios.forEach((audio, index) => audio?.packets.length && this.place(borders[index], audio));
    return undefined;
  }

  /** The first and last segments of a run that are not gaps. */
  #bordersOf(run: number): Segment[] {
    const { segments } = this.list;
    const own = segments.slice(countLeading(segments, (each) => each.run < run), countLeading(segments, (each) => each.run <= run)).filter(({ isGap }) => !isGap);
    return own.filter((_, index) => index === 0 || index === own.length - 1);
  }

  #driftNear(index: number): number {
    return this.#nearest(index)?.drift ?? this.firstDrift;
  }

  #nearest(index: number, run?: number): Placement | undefined {
    const passed = countLeading(this.#placements, ({ segment }) => segment.index <= index);
    const [first, second] = this.#placements.slice(Math.max(0, passed - 1), passed + 1).filter(({ segment }) => run === undefined || segment.run === run) as (Placement | undefined)[];
    return first && second && second.segment.index - index < index - first.segment.index ? second : first;
  }
}
