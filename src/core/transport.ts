import type { PlayerError } from '../errors/player-error.js';
import type { Range } from '../timeline/ranges.js';
import type { MediaEventType } from './events.js';
import type { Settings } from './player-options.js';
import { Playhead } from './playhead.js';

const HAVE_NOTHING = 0;
const HAVE_METADATA = 1;
const HAVE_CURRENT_DATA = 2;
const HAVE_ENOUGH_DATA = 4;

/** How far the tracks have come, taken together. */
export type Phase = 'idle' | 'loading' | 'loaded' | 'failed';

export interface TransportOwner {
  /** Queues an event, and a new plan for the engine. */
  fire(...types: MediaEventType[]): void;
  /** Fires `timeupdate` for the mere passing of time, which changes nothing else. */
  tick(): void;
}

/** The states and events of `<audio>`. */
export class Transport {
  readonly playhead: Playhead = new Playhead();
  phase: Phase = 'idle';
  duration: number = NaN;
  /** Of audio that is still arriving: whether there is any, the earliest time still at hand, and where a broadcast is joined. */
  growing: boolean = false;
  start: number = 0;
  liveEdge: number = NaN;
  readyState: number = HAVE_NOTHING;
  error: PlayerError | null = null;
  paused: boolean = true;
  seeking: boolean = false;
  /** Whether the mixer is playing. */
  sounding: boolean = false;
  /** Whether the browser refused the last start. */
  blocked: boolean = false;
  /** Whether the context was stopped from outside while playing, so that playback should go on when it runs again. */
  interrupted: boolean = false;
  /** Whether the sound waits for a video. */
  held: boolean = false;
  underruns: number = 0;
  timeToFirstSound: number = NaN;
  /** The stretch, in seconds, that is being played once, until the next seek. */
  range: Range | undefined;
  /** The lap from which the loop's rounds are counted. */
  firstLap: number = 0;
  readonly #settings: Settings;
  readonly #owner: TransportOwner;
  #starts: { resolve(): void; reject(error: Error): void }[] = [];
  #hadData: boolean = false;
  #askedAtMs: number = 0;

  constructor(settings: Settings, owner: TransportOwner) {
    this.#settings = settings;
    this.#owner = owner;
  }

  get currentTime(): number {
    return this.#clamp(this.playhead.heard.seconds);
  }

  get waiting(): boolean {
    return !this.paused && !this.sounding;
  }

  get ended(): boolean {
    return this.paused && this.phase === 'loaded' && this.#settings.playbackRate > 0 && !this.#loops && this.#isAtEnd;
  }

  get isLoopOn(): boolean {
    return this.#settings.loop && !this.range;
  }

  /** In seconds. A start or an end that makes no sense gives way to the timeline's. */
  get loopRange(): Range {
    const { loopStart, loopEnd } = this.#settings;
    const from = loopStart >= this.duration ? 0 : loopStart;
    return { from, to: loopEnd > from && !(loopEnd > this.duration) ? loopEnd : this.duration || 0 };
  }

  countLapsAnew(): void {
    this.firstLap = this.playhead.rendered.laps;
  }

  play(): Promise<void> {
    if (this.paused) {
      if (this.phase === 'loaded' && this.#isAtEnd && !this.range) this.seek(this.#firstSeconds);
      this.paused = this.blocked = this.interrupted = false;
      this.#askedAtMs = performance.now();
      this.#owner.fire('play');
      if (this.readyState < HAVE_ENOUGH_DATA) this.#owner.fire('waiting');
    }
    return this.sounding ? Promise.resolve() : new Promise((resolve, reject) => this.#starts.push({ resolve, reject }));
  }

  /** `reason` rejects the calls of `play` that still wait. */
  pause(reason: Error = new DOMException('The play() request was interrupted by pause().', 'AbortError')): void {
    this.interrupted = false;
    if (this.paused) return;
    this.paused = true;
    this.blocked = reason.name === 'NotAllowedError';
    this.recue();
    this.#owner.fire('timeupdate', 'pause');
    for (const { reject } of this.#starts.splice(0)) reject(reason);
  }

  /** `isBuffered` tells whether the sound can go on without the network. */
  seek(seconds: number, isBuffered: boolean = true, range?: Range): void {
    this.#startAt(this.#clamp(Math.max(this.start, seconds)), range);
    this.seeking = true;
    this.#owner.fire('seeking');
    if (this.phase === 'idle' || this.phase === 'failed') return this.#finishSeek();
    if (isBuffered || this.phase !== 'loaded') return;
    this.readyState = HAVE_METADATA;
    if (!this.paused) this.#owner.fire('waiting');
  }

  /** Has the engine start afresh, by default from where it is. */
  recue(seconds?: number): void {
    const { rendered } = this.playhead;
    this.playhead.moveTo({ seconds: seconds ?? rendered.seconds, laps: rendered.laps });
    this.sounding = false;
  }

  /** For a new load. */
  rewind(): void {
    this.#startAt(0);
    this.underruns = 0;
    this.timeToFirstSound = NaN;
  }

  /** Takes in how far the tracks have come. `error` says why the phase is `failed`. */
  update(phase: Phase, duration: number, error: PlayerError | null): void {
    const before = this.phase;
    this.phase = phase;
    if (phase !== before && phase !== 'loaded') this.#loseMetadata(before, error);
    if (!Object.is(duration, this.duration)) {
      this.duration = duration;
      this.#owner.fire('durationchange');
    }
    if (phase === before || phase !== 'loaded') return;
    // What the worker called ready so far covered only the tracks that were open by then.
    const startsOver = this.#isAtEnd && !this.range && (this.#loops || (!this.paused && this.#settings.playbackRate < 0));
    this.recue(startsOver ? this.#firstSeconds : undefined);
    this.readyState = HAVE_METADATA;
    this.#owner.fire('loadedmetadata');
  }

  /** Playback could start at the cue without waiting for the network. */
  hearReady(): void {
    if (this.phase !== 'loaded') return;
    const wasReady = this.readyState === HAVE_ENOUGH_DATA;
    this.readyState = HAVE_ENOUGH_DATA;
    if (!this.#hadData) this.#owner.fire('loadeddata');
    this.#hadData = true;
    this.#finishSeek();
    if (!wasReady) this.#owner.fire('canplay', 'canplaythrough');
  }

  hearMixer(isPlaying: boolean): void {
    if (isPlaying) {
      if (this.sounding) return this.#owner.tick();
      this.hearReady();
      this.sounding = true;
      this.timeToFirstSound ||= (performance.now() - this.#askedAtMs) / 1000;
      this.#owner.fire('playing');
      for (const { resolve } of this.#starts.splice(0)) resolve();
    } else if (this.sounding) {
      this.sounding = false;
      this.underruns++;
      this.readyState = HAVE_CURRENT_DATA;
      this.#owner.fire('timeupdate', 'waiting');
    }
  }

  /** The last sample has been heard. */
  reachEnd(): void {
    this.#finishSeek();
    if (this.#loops && this.duration > 0) return this.seek(this.#firstSeconds);
    const { from, to } = this.range ?? { from: 0, to: this.duration };
    for (const { resolve } of this.#starts.splice(0)) resolve();
    this.pause();
    this.#startAt(this.#clamp(this.#settings.playbackRate > 0 ? to : from));
    if (this.#settings.playbackRate > 0 && this.#isAtEnd) this.#owner.fire('ended');
  }

  /** Whether the loop has rounds left. */
  get #loops(): boolean {
    return this.isLoopOn && this.playhead.rendered.laps - this.firstLap < this.#settings.loopCount - 1;
  }

  get #isAtEnd(): boolean {
    return this.#settings.playbackRate > 0 ? this.currentTime >= this.duration && !this.growing : this.currentTime <= this.start;
  }

  /** Where playback starts over. */
  get #firstSeconds(): number {
    const { from, to } = this.#settings.loop ? this.loopRange : { from: 0, to: this.duration };
    return this.#settings.playbackRate > 0 ? from : to;
  }

  #startAt(seconds: number, range?: Range): void {
    this.playhead.moveTo({ seconds, laps: (this.firstLap = 0) });
    this.sounding = false;
    this.range = range;
  }

  #loseMetadata(before: Phase, error: PlayerError | null): void {
    this.recue();
    this.readyState = HAVE_NOTHING;
    this.error = error;
    this.#hadData = false;
    if (before === 'idle' || this.phase === 'loading') this.#owner.fire('loadstart');
    if (this.phase === 'loading') return;
    this.seeking = false;
    this.#owner.fire(error ? 'error' : 'emptied');
    this.pause(error ?? new DOMException('The play() request was interrupted by a new load.', 'AbortError'));
  }

  #finishSeek(): void {
    if (!this.seeking) return;
    this.seeking = false;
    this.#owner.fire('timeupdate', 'seeked');
  }

  /** A time in a stream that has not come so far yet is waited for. */
  #clamp(seconds: number): number {
    return seconds > this.duration && this.phase === 'loaded' && (!this.growing || this.liveEdge >= 0) ? this.duration : seconds;
  }
}
