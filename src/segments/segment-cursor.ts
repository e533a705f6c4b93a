import type { Need } from '../bytes/byte-source.js';
import type { CodecConfig, Packet } from '../demux/container.js';
import { joinBytes } from '../bytes/join-bytes.js';
import { readFrameRun } from '../demux/ts/frame-run.js';
import type { PlacedAudio, TrackClock } from './track-clock.js';

const MAX_PARALLEL_SEGMENTS = 6;
/** Less than a sample at any rate. */
export const TINY_SECONDS = 1e-6;
/** Of what lies before a period's start, this much is decoded so that the period starts cleanly. */
const PRIMING_SECONDS = 0.7;

/** The packets of one segment, at the timeline's frames in their own rate. */
export interface PacketRun {
  readonly config: CodecConfig;
  readonly packets: readonly Packet[];
  /** Where its sound ends on the timeline, in seconds. */
  readonly to: number;
}

/** Walks through the segments of a track, from the one that holds a time or follows it. */
export class SegmentCursor {
  readonly #clock: TrackClock;
  readonly #need: Need;
  readonly #seconds: number;
  #index: number | undefined;
  #last: PlacedAudio | undefined;

  constructor(clock: TrackClock, seconds: number, need: Need) {
    this.#clock = clock;
    this.#seconds = seconds;
    this.#need = need;
  }

  /** The next segment with sound, or nothing if no more are listed yet. Those within `aheadSeconds` are fetched alongside. */
  async next(aheadSeconds = 0): Promise<PacketRun | undefined> {
    const { list } = this.#clock;
    this.#index ??= await this.#locate();
    for (let segment; (segment = list.at((this.#index = Math.max(this.#index, list.firstIndex))));) {
      const loading = this.#clock.load(segment, this.#need);
      for (let step = 1, later; step < MAX_PARALLEL_SEGMENTS && (later = list.at(segment.index + step)) && later.start < segment.start + aheadSeconds; step++) {
        this.#clock.prefetch(later, this.#need);
      }
      const [before, placed] = [this.#last, await loading];
      this.#index++;
      this.#last = placed;
      if (placed && placed.placement.to > this.#seconds + TINY_SECONDS) return this.#runOf(placed, before);
    }
    return undefined;
  }

  /** Each segment that is read improves the next guess, so rounded durations cost a fetch or two at most. */
  async #locate(): Promise<number> {
    const clock = this.#clock;
    const tried = new Set<number>();
    for (let index; !tried.has((index = clock.guessIndexAt(this.#seconds + TINY_SECONDS)));) {
      tried.add(index);
      let placed: PlacedAudio | undefined;
      // A gap tells nothing, so go back to where there is sound, unless the window starts with it.
      for (let at = index, segment; !placed && (segment = clock.list.at(at)); at--) {
        placed = await clock.load(segment, this.#need);
        if (!placed && !segment.isGap) break;
      }
      if (!placed) return index;
      const { from, to, segment } = placed.placement;
      if (from <= this.#seconds + TINY_SECONDS && this.#seconds + TINY_SECONDS < to) return segment.index;
      // Between two segments may lie a frame that they share, which takes both.
      if (from <= this.#seconds && tried.has(clock.guessIndexAt(this.#seconds + TINY_SECONDS))) return segment.index;
    }
    return Math.max(clock.list.firstIndex, clock.guessIndexAt(this.#seconds + TINY_SECONDS) - 1);
  }

  #runOf({ audio, placement }: PlacedAudio, before: PlacedAudio | undefined): PacketRun {
    const { config, segment, shiftFrames, drift, to } = placement;
    const { sampleRate } = config;
    const firstFrame = ((segment.period?.start ?? -Infinity) + drift - PRIMING_SECONDS) * sampleRate;
    const endFrame = Math.round(to * sampleRate);
    const isCut = (this.#clock.list.at(segment.index + 1)?.run ?? segment.run) !== segment.run;
    const packets = audio.packets
      .map(({ data, frame, frameCount }) => ({ data, frame: frame + shiftFrames, frameCount: isCut ? Math.min(frameCount, endFrame - frame - shiftFrames) : frameCount }))
      .filter(({ frame }) => frame >= firstFrame && frame < endFrame);
    const halves = before?.placement.segment.run === segment.run && before.audio.tail && audio.head?.length ? [before.audio.tail, audio.head] : undefined;
    const shared = before && halves && readFrameRun(joinBytes(halves), [{ offset: 0, seconds: before.placement.to }]);
    return { config, to, packets: shared ? [...shared.packets, ...packets] : packets };
  }
}
