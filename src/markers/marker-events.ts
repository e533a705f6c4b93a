import { PlayerMarkerEvent } from '../core/events.js';
import type { Feature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Place, PlayClock } from '../core/playhead.js';
import type { Range } from '../timeline/ranges.js';
import { MarkerTracker } from './marker-tracker.js';

/** Positions are whole samples, and the times that a page gives are not. */
const SAMPLE_SECONDS = 1e-4;
/** For so long after a change of the loop, the wrap that is heard may still be the old loop's. */
const OLD_LOOP_MS = 300;
const MIN_WAIT_MS = 4;
/** `timeupdate` comes sooner than this, also where timers are throttled. */
const MAX_WAIT_MS = 1000;

/** Fires `markerenter` and `markerleave` by following the way that playback has really taken. */
class MarkerEvents implements Feature {
  readonly #model: PlayerModel;
  readonly #tracker: MarkerTracker = new MarkerTracker();
  /** The cue that is followed; none until the first play or seek, so that a page has time to listen. */
  #epoch: number | undefined;
  #clock: PlayClock | undefined;
  #laps: number = 0;
  /** As it is heard, which trails the setting. */
  #direction: number = 1;
  #range: Range | undefined;
  #loop: Range;
  #oldLoop: (Range & { readonly untilMs: number }) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isClosed: boolean = false;

  constructor(model: PlayerModel) {
    this.#model = model;
    this.#loop = model.transport.loopRange;
    model.player.addEventListener('timeupdate', this.update);
  }

  /** Waits for the player's own events, so that `markerschange` and `seeking` come first. */
  readonly update = (): void => queueMicrotask(() => this.#check());

  close(): void {
    this.#isClosed = true;
    this.#model.player.removeEventListener('timeupdate', this.update);
    clearTimeout(this.#timer);
    this.#tracker.useList([], 1);
    queueMicrotask(() => this.#tell());
  }

  #check(): void {
    const { transport, markers, settings } = this.#model;
    const { playhead, loopRange } = transport;
    const isUntouched = this.#epoch === undefined && transport.paused && !transport.seeking && !transport.currentTime;
    if (this.#isClosed || isUntouched) return;
    if (loopRange.from !== this.#loop.from || loopRange.to !== this.#loop.to) this.#oldLoop = { ...this.#loop, untilMs: performance.now() + OLD_LOOP_MS };
    this.#loop = loopRange;
    // After a seek, the clock from before it still tells how far playback had come.
    if (this.#clock) this.#playTo(this.#clock.heard);
    if (playhead.epoch !== this.#epoch) this.#takeCue(Math.sign(settings.playbackRate));
    this.#clock = playhead.clock;
    if (markers.all !== this.#tracker.index.markers) this.#tracker.useList(markers.all, this.#direction);
    this.#wakeAtNextEdge();
    this.#tell();
  }

  #takeCue(direction: number): void {
    const { transport } = this.#model;
    const { epoch, cue, heard } = transport.playhead;
    // A pause goes on from what was already on its way to the speakers, so that much more has been played.
    if (this.#clock && !transport.seeking && transport.phase === 'loaded') this.#playTo(cue);
    else if (transport.seeking || cue.seconds !== this.#tracker.seconds || this.#epoch === undefined) this.#tracker.jumpTo(heard.seconds, direction);
    [this.#epoch, this.#laps, this.#range, this.#direction] = [epoch, heard.laps, transport.range, direction];
  }

  #playTo({ seconds, laps }: Place): void {
    const { transport: { duration }, settings: { playbackRate } } = this.#model;
    const tracker = this.#tracker;
    if (laps <= this.#laps && (seconds - tracker.seconds) * playbackRate > 0) this.#direction = Math.sign(playbackRate);
    const direction = this.#direction;
    const end = direction > 0 ? duration : 0;
    const edgesOf = ({ from, to }: Range): number[] => (direction > 0 ? [from, to] : [to, from]);
    const isAhead = (edge: number): boolean => (edge - tracker.seconds) * direction >= 0;
    for (; this.#laps < laps; this.#laps++) {
      const old = this.#oldLoop && performance.now() < this.#oldLoop.untilMs ? [this.#oldLoop] : [];
      const taken = [this.#loop, ...old].find((loop) => isAhead(edgesOf(loop)[1]) && seconds > loop.from - SAMPLE_SECONDS && seconds < loop.to + SAMPLE_SECONDS);
      const [first, last] = edgesOf(taken ?? this.#loop);
      // Playback that is already past a loop turns back at the end.
      const turn = isAhead(last) ? last : end;
      tracker.playTo(turn, direction, turn === end);
      tracker.jumpTo(first, direction);
    }
    const limit = this.#range ? edgesOf(this.#range)[1] : end;
    const reached = (limit - seconds) * direction < SAMPLE_SECONDS ? limit : seconds;
    tracker.playTo(reached, direction, reached === end);
  }

  #wakeAtNextEdge(): void {
    const { transport, settings: { playbackRate } } = this.#model;
    const { index, seconds } = this.#tracker;
    clearTimeout(this.#timer);
    if (!transport.sounding) return;
    const toWrap = transport.isLoopOn ? Math.abs((playbackRate > 0 ? this.#loop.to : this.#loop.from) - seconds) : Infinity;
    const waitMs = (1000 * Math.min(toWrap, index.distanceToEdge(seconds, playbackRate))) / Math.abs(playbackRate);
    if (waitMs < MAX_WAIT_MS) this.#timer = setTimeout(this.update, Math.max(MIN_WAIT_MS, waitMs));
  }

  #tell(): void {
    for (const [type, marker] of this.#tracker.crossings.splice(0)) this.#model.player.dispatchEvent(new PlayerMarkerEvent(type, marker));
  }
}

export function open(model: PlayerModel): Feature {
  return new MarkerEvents(model);
}
