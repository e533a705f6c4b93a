import type { PlayerError } from '../errors/player-error.js';
import type { Marker, MarkerInit } from '../markers/marker.js';
import type { Automation, Effects, GroupOptions, Scene } from '../effects/mix-settings.js';
import type { MeterChange, TempoChange } from '../music/music-settings.js';
import type { MusicalTime } from '../music/musical-time.js';
import type { Flow, SectionOptions } from '../sections/section-settings.js';
import { checkChoice, checkMarkers, checkNumber, checkOrdinal, checkRate, checkSourceObject, checkTime, toText } from './argument-checks.js';
import type { PlayerEventMap } from './events.js';
import { PLAYER_MODULE_SETTINGS } from './module-settings.js';
import type { ComputePeaks, PlayerOptions, PlayerStats, Preload, ResolveRequest, Settings, SourceObject } from './player-options.js';
import { PlayerModel } from './player-model.js';
import { toTimeRanges } from './time-ranges.js';
import { Track, type TrackOptions } from './track.js';

const DEFAULT_READAHEAD_SECONDS = 20;

type Listener<Type extends keyof PlayerEventMap> = (this: Player, event: PlayerEventMap[Type]) => void;

/** Plays many tracks as one, with the interface of `<audio>` and no elements. */
export class Player extends EventTarget {
  static {
    for (const name of PLAYER_MODULE_SETTINGS) {
      Object.defineProperty(this.prototype, name, {
        get(this: Player): unknown { return this.#settings[name] ?? null; },
        set(this: Player, value: never): void { this.#set(name, value ?? undefined); },
      });
    }
  }

  /** The URL of a project file, whose tracks and mix are loaded. */
  declare project: string | null;
  /** Whether the work is kept in the browser and restored after a reload; a name keeps it apart from other work on the site. */
  declare autosave: string | number | boolean | null;
  /** The effects on the whole mix, in order. */
  declare effects: Effects | null;
  /** Curves for the gain of the whole mix and for its effects. */
  declare automation: string | readonly Automation[] | null;
  /** The buses that tracks play into or send to, each with its gain, mute, solo and effects. */
  declare groups: string | readonly GroupOptions[] | null;
  /** Named mixes, such as `karaoke`, that `scene` chooses from. */
  declare scenes: string | readonly Scene[] | null;
  /** The name of the scene in use. */
  declare scene: string | null;
  /** The tempo in quarter notes a minute, or a tempo map; it turns on musical time. */
  declare bpm: number | string | readonly TempoChange[] | null;
  /** The meter, `4/4` by default, or its changes. */
  declare meter: string | readonly MeterChange[] | null;
  /** Whether a click sounds on each beat; a number is its gain. */
  declare metronome: boolean | number | string | null;
  /** The bars of clicks before playback starts; present without a value, one bar. */
  declare countIn: boolean | number | string | null;
  /** Named regions that loop until they are told to go on. */
  declare sections: string | readonly SectionOptions[] | null;
  /** The order of the sections, with their repeats. */
  declare flow: string | Flow | null;

  /** @internal Set while the music module is open. */
  declare music: MusicalTime | undefined;
  /** @internal */
  readonly written: Record<string, unknown> = {};

  readonly #settings: Settings = {
    src: '', srcObject: null, format: '', peaks: '', preload: 'metadata', autoplay: false, loop: false, muted: false, volume: 1,
    loopStart: 0, loopEnd: 0, loopCount: Infinity, playbackRate: 1, preservesPitch: true, transpose: 0,
    exclusiveSolo: false, crossOrigin: null, readahead: DEFAULT_READAHEAD_SECONDS, computePeaks: 'auto',
    markers: null, video: null, pauseOthers: false, noMediaSession: false, mediaTitle: '', mediaArtist: '', mediaAlbum: '', mediaArtwork: '',
    resolveRequest: null, destination: undefined, detached: false, element: undefined,
  };
  readonly #model: PlayerModel = new PlayerModel(this.#settings, this);

  constructor({ tracks = [], ...options }: PlayerOptions = {}) {
    super();
    // The tempo comes first, as other options may be in its notation.
    for (const [name, value] of Object.entries({ bpm: undefined, ...options })) {
      if (![...Object.keys(this.#settings), ...PLAYER_MODULE_SETTINGS, 'audioContext'].includes(name)) throw new TypeError(`${name} is not an option of Player.`);
      if (value !== undefined) Object.assign(this, { [name]: value });
    }
    for (const track of tracks) this.addTrack(track);
  }

  /** The URL of a file whose audio tracks are played. */
  get src(): string { return this.#settings.src; }
  set src(url: string | undefined) { this.#set('src', toText(url)); }

  /** A `File`, `Blob`, `ReadableStream`, `Response`, `AudioFeed`, `AudioBuffer` or other audio in memory to play in place of `src`. */
  get srcObject(): SourceObject | null { return this.#settings.srcObject; }
  set srcObject(object: SourceObject | null | undefined) { this.#set('srcObject', checkSourceObject(object)); }

  /** Says that `src` or `srcObject` is raw PCM, and of what kind, as in `int16 le mono 24000`. */
  get format(): string { return this.#settings.format; }
  set format(format: string | undefined) { this.#set('format', toText(format)); }

  /** The URL of the peaks for the tracks of `src`, in which `{track}` stands for a track's number. */
  get peaks(): string { return this.#settings.peaks; }
  set peaks(url: string | undefined) { this.#set('peaks', toText(url)); }

  /** What is fetched before play. */
  get preload(): Preload { return this.#settings.preload; }
  set preload(preload: Preload | undefined) { this.#set('preload', checkChoice('preload', preload ?? 'metadata', ['none', 'metadata', 'auto'])); }

  /** Starts as soon as it can, if the browser allows that. */
  get autoplay(): boolean { return this.#settings.autoplay; }
  set autoplay(autoplay: boolean | undefined) { this.#set('autoplay', Boolean(autoplay)); }

  /** Repeats the stretch from `loopStart` to `loopEnd`, without a gap. */
  get loop(): boolean { return this.#settings.loop; }
  set loop(loop: boolean | undefined) { this.#set('loop', Boolean(loop)); }

  /** Where the loop starts, in seconds. With `bpm`, it can be set in notation too, as all times can. */
  get loopStart(): number { return this.#settings.loopStart; }
  set loopStart(seconds: number | string | undefined) { this.#set('loopStart', checkTime(this, this, 'loopStart', seconds ?? 0, 0)); }

  /** Where the loop ends, in seconds. Unless that is after `loopStart`, it ends where the audio does. */
  get loopEnd(): number { return this.#settings.loopEnd; }
  set loopEnd(seconds: number | string | undefined) { this.#set('loopEnd', checkTime(this, this, 'loopEnd', seconds ?? 0, 0)); }

  /** How many times the loop is heard before playback goes on past it. A seek or a change of the loop starts the count anew. */
  get loopCount(): number { return this.#settings.loopCount; }
  set loopCount(count: number | undefined) { this.#set('loopCount', (count !== Infinity && checkOrdinal('loopCount', count)) || Infinity); }

  /** The speed, from 0.25 to 4. A negative one plays backwards. */
  get playbackRate(): number { return this.#settings.playbackRate; }
  set playbackRate(rate: number | undefined) { this.#set('playbackRate', checkRate('playbackRate', rate ?? 1)); }

  /** Keeps the pitch at any speed. Without it, the pitch follows the speed as on a tape. */
  get preservesPitch(): boolean { return this.#settings.preservesPitch; }
  set preservesPitch(preserves: boolean | undefined) { this.#set('preservesPitch', Boolean(preserves ?? true)); }

  /** Semitones by which the pitch is shifted, from -24 to 24. */
  get transpose(): number { return this.#settings.transpose; }
  set transpose(semitones: number | undefined) { this.#set('transpose', checkNumber('transpose', semitones ?? 0, -24, 24)); }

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

  /** The markers, by their start. Set it to a list, or to the URL of a WebVTT, SRT, Audacity or JSON file. */
  get markers(): readonly Marker[] { return this.#model.markers.all; }
  set markers(markers: string | readonly MarkerInit<number | string>[] | null | undefined) { this.#set('markers', checkMarkers(this, (this.written.markers = markers) as MarkerInit[])); }

  /** A `<video>`, or its id, that is kept in step with the player. */
  get video(): string | HTMLVideoElement | null { return this.#settings.video; }
  set video(video: string | HTMLVideoElement | null | undefined) {
    if (video && typeof video !== 'string' && typeof video.play !== 'function') throw new TypeError('video must be a <video> element or its id.');
    this.#set('video', video || null);
  }

  /** Starting this player pauses the page's other players. */
  get pauseOthers(): boolean { return this.#settings.pauseOthers; }
  set pauseOthers(pauses: boolean | undefined) { this.#set('pauseOthers', Boolean(pauses)); }

  /** Leaves the media keys and the system's media controls to the page. */
  get noMediaSession(): boolean { return this.#settings.noMediaSession; }
  set noMediaSession(leaves: boolean | undefined) { this.#set('noMediaSession', Boolean(leaves)); }

  get mediaTitle(): string { return this.#settings.mediaTitle; }
  set mediaTitle(text: string | undefined) { this.#set('mediaTitle', toText(text)); }
  get mediaArtist(): string { return this.#settings.mediaArtist; }
  set mediaArtist(text: string | undefined) { this.#set('mediaArtist', toText(text)); }
  get mediaAlbum(): string { return this.#settings.mediaAlbum; }
  set mediaAlbum(text: string | undefined) { this.#set('mediaAlbum', toText(text)); }
  get mediaArtwork(): string { return this.#settings.mediaArtwork; }
  set mediaArtwork(url: string | undefined) { this.#set('mediaArtwork', toText(url)); }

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
  /** An analyser that listens to `output`, for the page's own use. Reading it makes the audio context. */
  get analyser(): AnalyserNode { return this.#model.exposeGraph().analyser; }

  /** The position in seconds that is being heard now. Setting it seeks to the nearest sample. */
  get currentTime(): number { return this.#model.transport.currentTime; }
  set currentTime(seconds: number | string) { this.#model.seek(checkTime(this, this, 'currentTime', seconds)); }

  /** Seconds until the last track ends; `NaN` until peaks or audio tell it. It grows while a stream arrives, also a live one. */
  get duration(): number { return this.#model.transport.duration; }
  /** The time at which a live stream is joined; seek there to go back to it. `NaN` unless the stream is live. */
  get liveEdge(): number { return this.#model.transport.liveEdge; }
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
  get seekable(): TimeRanges { return toTimeRanges(this.duration > 0 ? [{ from: this.#model.transport.start, to: this.duration }] : []); }
  get stats(): PlayerStats { return this.#model.stats; }
  /** The tracks, in the order of their strips. The array is replaced when that changes. */
  get tracks(): readonly Track[] { return this.#model.tracks.all; }

  /** Resolves once sound has started. Rejects as `<audio>` does, or with the player's error. */
  play(): Promise<void> { return this.#model.play(); }
  /** Plays the stretch between two times once, and pauses on its last sample. A seek ends the limit. */
  async playRange(start: number | string, end: number | string): Promise<void> {
    const from = checkTime(this, this, 'start', start, 0);
    const to = checkTime(this, this, 'end', end, from);
    this.#model.seek(this.playbackRate > 0 ? from : to, { from, to });
    return this.play();
  }
  pause(): void {
    this.#model.transport.pause();
    this.music?.paused();
  }
  /** Drops all that was loaded, goes back to the start and loads again. */
  load(): void { this.#model.load(); }
  /** Stops, and frees all that the player holds. Its settings stay, and `load()` or `play()` opens it again. */
  close(): void { this.#model.close(); }

  /** Adds a track, which joins in lock if the others are playing. */
  addTrack(options: TrackOptions): Track {
    const track = new Track(options, this);
    this.#model.tracks.add(track);
    return track;
  }

  removeTrack(track: Track): void { this.#model.tracks.remove(track); }

  /** @internal While true, the player is paused and holds nothing; its position stays. */
  get detached(): boolean { return this.#settings.detached; }
  /** @internal */
  set detached(detached: boolean) { this.#set('detached', detached); }

  /** @internal What features work with. */
  get model(): PlayerModel { return this.#model; }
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
