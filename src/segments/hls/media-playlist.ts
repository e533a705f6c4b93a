import type { Need } from '../../bytes/byte-source.js';
import type { ManifestLoader } from '../fetcher.js';
import type { Refresher, Segment } from '../segment.js';
import { SegmentList } from '../segment-list.js';
import { type Entry, parsePlaylist, type Playlist } from './playlist.js';

/** HLS has clients keep this many target durations from the end. */
const DELAY_TARGETS = 3;
/** Servers keep a segment for a while after it has left the playlist, and so a short window is stretched to this. */
const KEPT_TARGETS = DELAY_TARGETS + 2;
/** A cache may answer with an older copy. So many in a row mean that the encoder has started again. */
const MAX_OLDER_COPIES = 4;
const MAX_DATE_SLIP_SECONDS = 1;
/** After an outage, a longer jump in sequence numbers or dates is a new count, and not time that has passed. */
const MAX_MISSED_SECONDS = 7 * 86_400;

function fileOf(url: string): string | undefined {
  return url.split('?')[0].split('/').pop();
}

function isSame(known: Segment, { url, range, seconds, date }: Entry): boolean {
  const dateSlip = Math.abs((date ?? NaN) - known.start - (known.dateShift ?? NaN));
  return fileOf(known.url) === fileOf(url) && known.range?.start === range?.start && Math.abs(known.seconds - seconds) < 0.5 && !(dateSlip > MAX_DATE_SLIP_SECONDS);
}

/** The segments of one media playlist. Each new copy of a live one is merged in by its sequence numbers. */
export class MediaPlaylist implements Refresher {
  readonly list: SegmentList = new SegmentList();
  readonly lists: readonly SegmentList[] = [this.list];
  intervalSeconds: number = 1;
  readonly #load: ManifestLoader;
  readonly #variables: Playlist['variables'] | undefined;
  #nextSequence: number;
  /** The first segment since the encoder last started. */
  #firstIndex: number = 0;
  #run: number;
  #olderCopies: number = 0;

  constructor(first: Playlist, load: ManifestLoader, variables?: Playlist['variables']) {
    this.#load = load;
    this.#variables = variables;
    this.#nextSequence = first.sequence;
    this.#run = first.discontinuitySequence;
    this.#merge(first);
  }

  async refresh(need: Need): Promise<void> {
    this.#merge(parsePlaylist(await this.#load(need), this.#variables));
  }

  #merge(playlist: Playlist): void {
    const { list } = this;
    const { entries, sequence } = playlist;
    const pairs = entries.slice(0, Math.max(0, this.#nextSequence - sequence)).flatMap((entry, at) => {
      const known = list.at(list.nextIndex - this.#nextSequence + sequence + at);
      return known && known.index >= this.#firstIndex ? [{ known, entry }] : [];
    });
    const isOlder = entries.length > 0 && sequence + entries.length < this.#nextSequence;
    this.#olderCopies = isOlder ? this.#olderCopies + 1 : 0;
    const hasRestarted = pairs.some(({ known, entry }) => !isSame(known, entry)) || (isOlder && (!pairs.length || this.#olderCopies >= MAX_OLDER_COPIES));
    if (isOlder && !hasRestarted) return;

    let start = list.endSeconds;
    if (hasRestarted) {
      // Their names now belong to other audio.
      for (const segment of list.segments) segment.isGap = true;
      [this.#nextSequence, this.#firstIndex, this.#olderCopies] = [sequence, list.nextIndex, 0];
      if (!entries[0].isDiscontinuous) this.#run++;
    } else if (entries.length && sequence > this.#nextSequence) {
      start += this.#missedSeconds(playlist);
      list.dropUntil(Infinity);
      this.#nextSequence = sequence;
    } else {
      for (const { known, entry } of pairs) known.url = entry.url;
    }
    for (const { isDiscontinuous, date, ...entry } of entries.slice(Math.max(0, this.#nextSequence - sequence))) {
      if (isDiscontinuous) this.#run++;
      list.append({ ...entry, start, run: this.#run, dateShift: date && date - start });
      start += entry.seconds;
      this.#nextSequence++;
    }
    list.ended = playlist.ended;
    if (!playlist.ended) this.#moveWindow(playlist);
  }

  /** How long the segments lasted that came and went during an outage. Their successors' timestamps refine it. */
  #missedSeconds({ entries, sequence }: Playlist): number {
    const { list } = this;
    if (!list.nextIndex) return 0;
    const byDate = (entries[0].date ?? NaN) - (list.segments.at(-1)?.dateShift ?? NaN) - list.endSeconds;
    const byCount = ((sequence - this.#nextSequence) * entries.reduce((sum, { seconds }) => sum + seconds, 0)) / entries.length;
    return [byDate, byCount].find((seconds) => seconds >= 0 && seconds < MAX_MISSED_SECONDS) ?? 0;
  }

  #moveWindow({ entries, targetSeconds }: Playlist): void {
    const { list } = this;
    // The stated target is rounded, to zero for short segments.
    const target = entries.slice(-KEPT_TARGETS).reduce((longest, { seconds }) => Math.max(longest, seconds), targetSeconds) || 1;
    this.intervalSeconds = Math.min(target, entries.at(-1)?.seconds || target);
    list.delaySeconds = DELAY_TARGETS * target;
    if (entries.length) list.dropUntil(list.endSeconds - Math.max(KEPT_TARGETS * target, entries.reduce((sum, { seconds }) => sum + seconds, 0)));
  }
}
