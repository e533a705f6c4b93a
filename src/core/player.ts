import type { PlayerError } from '../errors/player-error.js';
import { checkBlob, checkChoice, checkNumber, toText } from './argument-checks.js';
import type { PlayerEventMap } from './events.js';
import type { ComputePeaks, PlayerOptions, PlayerStats, Preload, ResolveRequest, Settings } from './player-options.js';
import { PlayerModel } from './player-model.js';
import { toTimeRanges } from './time-ranges.js';
import { Track, type TrackOptions } from './track.js';

const DEFAULT_READAHEAD_SECONDS = 20;

type Listener<Type extends keyof PlayerEventMap> = (this: Player, event: PlayerEventMap[Type]) => void;

/** Plays many tracks as one, with the interface of `<audio>` and no elements. */
export class Player extends EventTarget {
  readonly #settings: Settings = {
    src: '', srcObject: null, peaks: '', preload: 'metadata', autoplay: false, loop: false, muted: false, volume: 1,
    exclusiveSolo: false, crossOrigin: null, readahead: DEFAULT_READAHEAD_SECONDS, computePeaks: 'auto',
    resolveRequest: null, destination: undefined, detached: false,
  };
  readonly #model: PlayerModel = new PlayerModel(this.#settings, this);

  constructor({ tracks = [], ...options }: PlayerOptions = {}) {
    super();
    for (const [name, value] of Object.entries(options)) {
      if (!(name in this.#settings) && name !== 'audioContext') throw new TypeError(`${name} is not an option of Player.`);
      if (value !== undefined) Object.assign(this, { [name]: value });
    }
    for (const track of tracks) this.addTrack(track);
  }

  /** The URL of a file whose audio tracks are played. */
  get src(): string { return this.#settings.src; }
  set src(url: string | undefined) { this.#set('src', toText(url)); }

  /** A `File` or `Blob` to play in place of `src`. */
  get srcObject(): Blob | null { return this.#settings.srcObject; }
  set srcObject(file: Blob | null | undefined) { this.#set('srcObject', checkBlob('srcObject', file)); }

  /** The URL of the peaks for the tracks of `src`, in which `{track}` stands for a track's number. */
  get peaks(): string { return this.#settings.peaks; }
  set peaks(url: string | undefined) { this.#set('peaks', toText(url)); }

  /** What is fetched before play. */
  get preload(): Preload { return this.#settings.preload; }
  set preload(preload: Preload | undefined) { this.#set('preload', checkChoice('preload', preload ?? 'metadata', ['none', 'metadata', 'auto'])); }

  /** Starts as soon as it can, if the browser allows that. */
  get autoplay(): boolean { return this.#settings.autoplay; }
  set autoplay(autoplay: boolean | undefined) { this.#set('autoplay', Boolean(autoplay)); }

  /** Goes on from the start at the end, without a gap. */
  get loop(): boolean { return this.#settings.loop; }
  set loop(loop: boolean | undefined) { this.#set('loop', Boolean(loop)); }

  /** Silences the output. */
  get muted(): boolean { return this.#settings.muted; }
  set muted(muted: boolean | undefined) { this.#set('muted', Boolean(muted)); }

  /** The output's linear gain, from 0 to 1. */
  get volume(): number { return this.#settings.volume; }
  set volume(volume: number | undefined) { this.#set('volume', checkNumber('volume', volume ?? 1, 0, 1)); }

  /** Soloing a track ends the solo of all others. */
  get exclusiveSolo(): boolean { return this.#settings.exclusiveSolo; }
  set exclusiveSolo(exclusive: boolean | undefined) { this.#set('exclusiveSolo', Boolean(exclusive)); }

  /** `use-credentials` sends cookies to other origins too. */
  get crossOrigin(): string | null { return this.#settings.crossOrigin; }
  set crossOrigin(mode: string | null | undefined) {
    this.#set('crossOrigin', mode == null ? null : toText(mode).toLowerCase() === 'use-credentials' ? 'use-credentials' : 'anonymous');
  }

  /** Seconds of audio to fetch ahead of the playhead, as far as the cache allows. */
  get readahead(): number { return this.#settings.readahead; }
  set readahead(seconds: number | undefined) { this.#set('readahead', checkNumber('readahead', seconds ?? DEFAULT_READAHEAD_SECONDS, 0)); }

  /** Whether missing peaks are computed while waveforms are on screen; `always` does so off screen and at any size. */
  get computePeaks(): ComputePeaks { return this.#settings.computePeaks; }
  set computePeaks(mode: ComputePeaks | undefined) { this.#set('computePeaks', checkChoice('computePeaks', mode ?? 'auto', ['auto', 'always', 'never'])); }

  /** A hook that sets headers or renews a signed URL. */
  get resolveRequest(): ResolveRequest | null { return this.#settings.resolveRequest; }
  set resolveRequest(hook: ResolveRequest | null | undefined) {
    if (hook != null && typeof hook !== 'function') throw new TypeError('resolveRequest must be a function.');
    this.#set('resolveRequest', hook ?? null);
  }

  /** Yours, or one that all players share, which is made on first play or when this is read. */
  get audioContext(): AudioContext { return this.#model.exposeGraph().context; }
  set audioContext(context: AudioContext | null | undefined) {
    if (context != null && typeof context.createGain !== 'function') throw new TypeError('audioContext must be an AudioContext.');
    this.#model.useContext(context ?? undefined);
  }

  /** Where the sound goes: the context's speakers while `undefined`, nowhere while `null`. */
  get destination(): AudioNode | null | undefined { return this.#settings.destination; }
  set destination(node: AudioNode | null | undefined) {
    if (node != null && !node.context) throw new TypeError('destination must be an AudioNode or null.');
    if (node) this.#model.useContext(node.context as AudioContext);
    this.#set('destination', node);
  }

  /** The sum of the tracks after `volume`. Reading it makes the audio context. */
  get output(): AudioNode { return this.#model.exposeGraph().output; }

  /** The position in seconds that is being heard now. Setting it seeks to the nearest sample. */
  get currentTime(): number { return this.#model.transport.currentTime; }
  set currentTime(seconds: number) { this.#model.seek(checkNumber('currentTime', seconds)); }

  /** Seconds until the last track ends; `NaN` until peaks or audio tell it. */
  get duration(): number { return this.#model.transport.duration; }
  get paused(): boolean { return this.#model.transport.paused; }
  get ended(): boolean { return this.#model.transport.ended; }
  get seeking(): boolean { return this.#model.transport.seeking; }
  /** Whether it should be playing but waits for data. */
  get waiting(): boolean { return this.#model.transport.waiting; }
  /** Whether the browser refused the last start for want of a click or key press. */
  get autoplayBlocked(): boolean { return this.#model.transport.blocked; }
  /** As on `<audio>`: 0 nothing, 1 metadata, 2 out of data, 4 ready to play. */
  get readyState(): number { return this.#model.transport.readyState; }
  /** Why nothing can play, or `null`. A single track's failure is on that track. */
  get error(): PlayerError | null { return this.#model.transport.error; }
  /** What all tracks can play without the network. */
  get buffered(): TimeRanges { return toTimeRanges(this.#model.buffered); }
  get seekable(): TimeRanges { return toTimeRanges(this.duration > 0 ? [{ from: 0, to: this.duration }] : []); }
  get stats(): PlayerStats { return this.#model.stats; }
  /** The tracks, in the order of their strips. The array is replaced when that changes. */
  get tracks(): readonly Track[] { return this.#model.tracks.all; }

  /** Resolves once sound has started. Rejects as `<audio>` does, or with the player's error. */
  play(): Promise<void> { return this.#model.play(); }
  pause(): void { this.#model.transport.pause(); }
  /** Drops all that was loaded, goes back to the start and loads again. */
  load(): void { this.#model.load(); }
  /** Stops, and frees all that the player holds. Its settings stay, and `load()` or `play()` opens it again. */
  close(): void { this.#model.close(); }

  /** Adds a track, which joins in lock if the others are playing. */
  addTrack(options: TrackOptions): Track {
    const track = new Track(options);
    this.#model.tracks.add(track);
    return track;
  }

  removeTrack(track: Track): void { this.#model.tracks.remove(track); }

  /** @internal While true, the player is paused and holds nothing; its position stays. */
  get detached(): boolean { return this.#settings.detached; }
  /** @internal */
  set detached(detached: boolean) { this.#set('detached', detached); }

  /** @internal Sets the tracks that stand in markup. */
  declareTracks(tracks: readonly Track[]): void { this.#model.tracks.declare(tracks); }
  /** @internal Calls `listener` after any change but the passing of time, until the result is called. */
  observe(listener: () => void): () => void { return this.#model.observers.add(listener); }
  /** @internal Has missing peaks computed, until the result is called. */
  showWaveforms(): () => void { return this.#model.showWaveforms(); }

  override addEventListener<Type extends keyof PlayerEventMap>(type: Type, listener: Listener<Type>, options?: boolean | AddEventListenerOptions): void;
  override addEventListener(type: string, listener: EventListenerOrEventListenerObject | null, options?: boolean | AddEventListenerOptions): void;
  override addEventListener(...details: Parameters<EventTarget['addEventListener']>): void { super.addEventListener(...details); }

  override removeEventListener<Type extends keyof PlayerEventMap>(type: Type, listener: Listener<Type>, options?: boolean | EventListenerOptions): void;
  override removeEventListener(type: string, listener: EventListenerOrEventListenerObject | null, options?: boolean | EventListenerOptions): void;
  override removeEventListener(...details: Parameters<EventTarget['removeEventListener']>): void { super.removeEventListener(...details); }

  #set<Name extends keyof Settings>(name: Name, value: Settings[Name]): void {
    if (this.#settings[name] === value) return;
    this.#settings[name] = value;
    this.#model.settingChanged(name);
  }
}
