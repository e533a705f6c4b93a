import { editIndexAt } from '../decode/edits.js';
import type { PacketCursor } from '../demux/container.js';
import { PlayerError } from '../errors/player-error.js';
import { gapsIn, type Range } from '../timeline/ranges.js';
import type { Demand } from './demands.js';
import { arrivedSeconds, type Stream } from './stream.js';

const MAX_BATCH_SECONDS = 5;
/** The first packet starts before the range does. Falling short by that much would cost another round trip. */
const PACKET_MARGIN_FRAMES = 2304;
/** More than the byte cache can hold of any ordinary stream. */
const MAX_REMEMBERED_BATCHES = 4096;
/** A read that fails this close to the playhead fails the track; one further ahead is tried again when it is this close. */
const URGENT_SECONDS = 1;

export interface PrefetchOwner {
  fetched(): void;
  fail(thrown: unknown): void;
}

/** A cursor, and the timeline second and media frame that it has reached. */
interface Walk {
  readonly cursor: PacketCursor;
  seconds: number;
  mediaFrame: number;
}

/** Reads a remote stream's packets ahead of its decoder, which then finds their bytes in the cache. Times are seconds. */
export class Prefetcher {
  /** Added to the time until its bytes are due, so that a muted stream lets the audible ones go first. */
  slackSeconds: number = 0;
  readonly #stream: Stream;
  readonly #owner: PrefetchOwner;
  #fetched: (Range & { readonly mark: number })[] = [];
  #demands: readonly Demand[] = [];
  #horizonSeconds: number = 0;
  #batch: Range | undefined;
  #walk: Walk | undefined;
  #abort: AbortController = new AbortController();
  #failedAhead: boolean = false;
  #bytes: number = 0;
  #seconds: number = 0;

  constructor(stream: Stream, owner: PrefetchOwner) {
    this.#stream = stream;
    this.#owner = owner;
  }

  get bytesPerSecond(): number {
    return this.#seconds && this.#bytes / this.#seconds;
  }

  /** The parts of `range` that would need the network, or have yet to arrive. */
  missing(range: Range): Range[] {
    return gapsIn(range, this.#stream.source.remote ? this.#fetched : [{ from: -Infinity, to: arrivedSeconds(this.#stream) }]);
  }

  /** Forgets what the cache has let go. */
  review(): void {
    this.#fetched = this.#fetched.filter(({ mark }) => this.#stream.source.holdsReadsSince(mark));
  }

  /** After a jump, work on any other place is given up. */
  want(demands: readonly Demand[], horizonSeconds: number, jumped: boolean): void {
    this.#demands = demands;
    this.#horizonSeconds = horizonSeconds;
    if (!this.#batch) return void this.#fetchAll();
    const from = this.#firstGap()?.from;
    if (jumped && from !== undefined && (from < this.#batch.from || from >= this.#batch.to)) this.#closeWalk();
  }

  close(): void {
    this.#demands = [];
    this.#closeWalk();
  }

  #firstGap(): Demand | undefined {
    for (const demand of this.#demands) {
      const [gap] = this.missing({ from: demand.from, to: Math.min(demand.to, arrivedSeconds(this.#stream)) });
      if (gap) return { ...gap, due: demand.due + gap.from - demand.from };
    }
    return undefined;
  }

  async #fetchAll(): Promise<void> {
    for (let gap; (gap = this.#firstGap()) && (!this.#failedAhead || gap.due < URGENT_SECONDS);) {
      // Small pieces first, for a quick start. Later ones may overshoot the horizon, which keeps requests few.
      const seconds = Math.min(MAX_BATCH_SECONDS, Math.max(gap.due, Math.min(gap.to - gap.from, 1)), Math.max(gap.to - gap.from, this.#horizonSeconds / 3));
      const to = Math.max(gap.from + seconds, Math.min(gap.to, gap.from + seconds + 0.01));
      this.#batch = this.missing({ from: gap.from, to: Math.min(to, arrivedSeconds(this.#stream)) })[0];
      const { signal } = this.#abort;
      try {
        const mark = this.#stream.source.mark();
        this.#fetched.push({ from: gap.from, to: await this.#read(this.#batch), mark });
        if (this.#fetched.length > MAX_REMEMBERED_BATCHES) this.#fetched.shift();
        this.#failedAhead = false;
        this.#owner.fetched();
      } catch (thrown) {
        if (!signal.aborted) this.#failed(thrown);
      }
    }
    this.#batch = undefined;
  }

  #failed(thrown: unknown): void {
    const isUrgent = (this.#firstGap()?.due ?? Infinity) < URGENT_SECONDS;
    this.#closeWalk();
    this.#failedAhead = true;
    if (!isUrgent && !(thrown instanceof PlayerError && thrown.reason === 'file-changed')) return;
    this.#demands = [];
    this.#owner.fail(thrown);
  }

  /** Reads `range`, or its part within one edit, and gives the time up to which all is now at hand. */
  async #read({ from, to }: Range): Promise<number> {
    const { track, stretch = 1 } = this.#stream;
    const sampleRate = track.config.sampleRate / stretch;
    const frame = Math.round(from * sampleRate);
    const edit = track.edits[editIndexAt(track.edits, frame)];
    if (!edit) return Infinity;
    if (frame < edit.start) return edit.start / sampleRate;
    const editEnd = (edit.start + edit.frameCount) / sampleRate;
    const mediaShift = edit.mediaStart - edit.start;
    const mediaEnd = Math.ceil(Math.min(to, editEnd) * sampleRate - 1e-4) + mediaShift;
    const { signal } = this.#abort;
    const dueInSeconds = (): number => this.slackSeconds + (this.#firstGap()?.due ?? this.#horizonSeconds);
    const walk = this.#walk?.seconds === from && frame > edit.start
      ? this.#walk
      : { cursor: track.packetsFrom(frame + mediaShift, { signal, dueInSeconds }), seconds: from, mediaFrame: frame + mediaShift };
    this.#walk = walk;
    while (walk.mediaFrame < mediaEnd) {
      const packets = await walk.cursor.read(mediaEnd - walk.mediaFrame + (track.growth ? 0 : PACKET_MARGIN_FRAMES));
      const last = packets.at(-1);
      if (!last) return editEnd;
      for (const { data, frameCount } of packets) {
        this.#bytes += data.length;
        this.#seconds += frameCount / sampleRate;
      }
      walk.mediaFrame = last.frame + last.frameCount;
    }
    return (walk.seconds = Math.min(to, editEnd));
  }

  #closeWalk(): void {
    this.#abort.abort();
    this.#abort = new AbortController();
    this.#walk = undefined;
  }
}
