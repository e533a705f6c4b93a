import type { PlayerError } from '../errors/player-error.js';
import type { MixerReport } from '../mixer/protocol.js';
import type { Route } from '../timeline/route.js';
import type { MediaEventType } from './events.js';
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
  loops(): boolean;
}

/** The states and events of `<audio>`. */
export class Transport {
  readonly playhead: Playhead = new Playhead();
  phase: Phase = 'idle';
  duration: number = NaN;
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
  underruns: number = 0;
  readonly #owner: TransportOwner;
  #starts: { resolve(): void; reject(error: Error): void }[] = [];
  #hadData: boolean = false;

  constructor(owner: TransportOwner) {
    this.#owner = owner;
  }

  get currentTime(): number {
    return this.#clamp(this.playhead.heardSeconds);
  }

  get waiting(): boolean {
    return !this.paused && !this.sounding;
  }

  get ended(): boolean {
    return this.paused && this.phase === 'loaded' && !this.#owner.loops() && this.currentTime >= this.duration;
  }

  play(): Promise<void> {
    if (this.paused) {
      if (this.phase === 'loaded' && this.currentTime >= this.duration) this.seek(0);
      this.paused = this.blocked = this.interrupted = false;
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
  seek(seconds: number, isBuffered: boolean = true): void {
    this.recue(this.#clamp(Math.max(0, seconds)));
    this.seeking = true;
    this.#owner.fire('seeking');
    if (this.phase === 'idle' || this.phase === 'failed') return this.#finishSeek();
    if (isBuffered || this.phase !== 'loaded') return;
    this.readyState = HAVE_METADATA;
    if (!this.paused) this.#owner.fire('waiting');
  }

  /** Has the engine start afresh, by default from where it is. */
  recue(seconds: number = this.playhead.renderedSeconds): void {
    this.playhead.moveTo(seconds);
    this.sounding = false;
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
    const isPastEnd = this.playhead.renderedSeconds >= duration && this.#owner.loops();
    this.recue(isPastEnd ? 0 : this.#clamp(this.playhead.renderedSeconds));
    this.readyState = HAVE_METADATA;
    this.#owner.fire('loadedmetadata');
  }

  hearReady(epoch: number): void {
    if (epoch !== this.playhead.epoch || this.phase !== 'loaded') return;
    const wasReady = this.readyState === HAVE_ENOUGH_DATA;
    this.readyState = HAVE_ENOUGH_DATA;
    if (!this.#hadData) this.#owner.fire('loadeddata');
    this.#hadData = true;
    this.#finishSeek();
    if (!wasReady) this.#owner.fire('canplay', 'canplaythrough');
  }

  hearMixer(report: MixerReport, route: Route, context: AudioContext): void {
    if (report.epoch !== this.playhead.epoch || this.paused) return;
    this.playhead.follow(report, route, context);
    if (report.state === 'playing') {
      if (this.sounding) return this.#owner.fire('timeupdate');
      this.hearReady(report.epoch);
      this.sounding = true;
      this.#owner.fire('playing');
      for (const { resolve } of this.#starts.splice(0)) resolve();
    } else if (report.state === 'waiting' && this.sounding) {
      this.sounding = false;
      this.underruns++;
      this.readyState = HAVE_CURRENT_DATA;
      this.#owner.fire('timeupdate', 'waiting');
    } else if (report.state === 'ended') {
      setTimeout(() => report.epoch === this.playhead.epoch && this.#end(), this.playhead.delayOf(report) * 1000);
    }
  }

  #end(): void {
    this.#finishSeek();
    if (this.#owner.loops() && this.duration > 0) return this.seek(0);
    for (const { resolve } of this.#starts.splice(0)) resolve();
    this.pause();
    this.recue(this.duration);
    this.#owner.fire('ended');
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

  #clamp(seconds: number): number {
    return seconds > this.duration && this.phase === 'loaded' ? this.duration : seconds;
  }
}
