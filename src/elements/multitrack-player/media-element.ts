import { copyEvent, PLAYER_EVENTS } from '../../core/events.js';
import { PLAYER_MODULE_SETTINGS } from '../../core/module-settings.js';
import { Player } from '../../core/player.js';
import type { ComputePeaks, PlayerStats, Preload, ResolveRequest, SourceObject } from '../../core/player-options.js';
import type { Track, TrackOptions } from '../../core/track.js';
import type { PlayerError } from '../../errors/player-error.js';
import type { Marker, MarkerInit } from '../../markers/marker.js';
import type { Automation, Effects, GroupOptions, Scene } from '../../effects/mix-settings.js';
import type { MeterChange, TempoChange } from '../../music/music-settings.js';
import type { Flow, SectionOptions } from '../../sections/section-settings.js';
import { COMPUTE_PEAKS, DURATION, FLAG, keyword, LOOSE, ORDINAL, RATE, SEMITONES, TEXT, VOLUME, type Reader } from '../attributes/readers.js';
import { SettingsElement } from '../attributes/settings-element.js';

const CROSS_ORIGIN: Reader<string> = keyword(['anonymous', 'use-credentials'], 'anonymous');
const SWITCH: Reader = { ...LOOSE, whenEmpty: true };

/** The half of `<multitrack-player>` that stands in for `<audio>`: the core's properties, methods and events on an element. */
export abstract class MediaElement extends SettingsElement {
  static {
    this.forward({
      src: { reader: TEXT },
      srcObject: {},
      format: { reader: TEXT },
      preload: { reader: keyword(['none', 'metadata', 'auto']) },
      autoplay: { reader: FLAG },
      loop: { reader: FLAG },
      loopStart: { reader: DURATION },
      loopEnd: { reader: DURATION },
      loopCount: { reader: ORDINAL },
      playbackRate: { reader: RATE },
      preservesPitch: { reader: FLAG },
      transpose: { reader: SEMITONES },
      muted: { reader: FLAG },
      volume: { reader: VOLUME },
      crossOrigin: { reader: CROSS_ORIGIN, attribute: 'crossorigin' },
      currentTime: { fallback: 0 },
      exclusiveSolo: { reader: FLAG },
      audioContext: {},
      destination: {},
      peaks: { reader: TEXT },
      computePeaks: { reader: COMPUTE_PEAKS },
      readahead: { reader: DURATION },
      resolveRequest: {},
      markers: { reader: TEXT },
      video: { reader: TEXT },
      pauseOthers: { reader: FLAG },
      noMediaSession: { reader: FLAG },
      mediaTitle: { reader: TEXT },
      mediaArtist: { reader: TEXT },
      mediaAlbum: { reader: TEXT },
      mediaArtwork: { reader: TEXT },
      ...Object.fromEntries(PLAYER_MODULE_SETTINGS.map((name) => [name, { reader: TEXT }])),
      bpm: { reader: LOOSE },
      autosave: { reader: SWITCH },
      metronome: { reader: SWITCH },
      countIn: { reader: SWITCH },
    }, ['duration', 'liveEdge', 'paused', 'ended', 'seeking', 'buffered', 'seekable', 'readyState', 'error', 'tracks', 'output', 'analyser', 'stats', 'waiting', 'autoplayBlocked']);
  }

  /** The URL of a file whose audio tracks are played together.
   * @attr src */
  declare src: string;
  /** A `File`, `Blob`, `ReadableStream`, `Response`, `AudioFeed`, `AudioBuffer` or other audio in memory to play in place of `src`. */
  declare srcObject: SourceObject | null;
  /** Says that the source is raw PCM, and of what kind, as in `int16 le mono 24000`.
   * @attr format */
  declare format: string;
  /** What is fetched before playback: `none` (only peaks), `metadata` (the default: headers and the first moment) or `auto` (all of `readahead`).
   * @attr preload */
  declare preload: Preload;
  /** Whether playback starts by itself, where the browser allows it.
   * @attr autoplay */
  declare autoplay: boolean;
  /** Whether the stretch from `loopStart` to `loopEnd` is repeated, which by default is everything.
   * @attr loop */
  declare loop: boolean;
  /** Where the loop starts, in seconds.
   * @attr loop-start */
  declare loopStart: number;
  /** Where the loop ends, in seconds; unless that is after `loopStart`, it ends where the audio does.
   * @attr loop-end */
  declare loopEnd: number;
  /** How many times the loop is heard before playback goes on past it, `Infinity` by default.
   * @attr loop-count */
  declare loopCount: number;
  /** The speed, from 0.25 to 4; a negative one plays backwards.
   * @attr playback-rate */
  declare playbackRate: number;
  /** Whether the pitch is kept at any speed, as it is by default; `false` gives the sound of a tape.
   * @attr preserves-pitch */
  declare preservesPitch: boolean;
  /** The semitones by which the pitch is shifted, from -24 to 24.
   * @attr transpose */
  declare transpose: number;
  /** Whether the whole mix is silenced.
   * @attr muted */
  declare muted: boolean;
  /** The linear level of the whole mix, from 0 to 1 (the default).
   * @attr volume */
  declare volume: number;
  /** Set to `use-credentials` to send cookies with requests to other origins.
   * @attr crossorigin */
  declare crossOrigin: string | null;
  /** The position being heard, in seconds; set it to seek. */
  declare currentTime: number;
  /** Whether soloing a track releases the solo of the others.
   * @attr exclusive-solo */
  declare exclusiveSolo: boolean;
  /** The audio context to play in: yours, or one that all players share, made when first needed. */
  declare audioContext: AudioContext;
  /** The audio node that the mix is connected to; `null` leaves it unconnected. */
  declare destination: AudioNode | null | undefined;
  /** The URL of the peaks for `src`, in which `{track}` stands for each track's number from 1.
   * @attr peaks */
  declare peaks: string;
  /** When missing peaks are computed from the audio: `auto` (the default, which spares large remote files), `always` or `never`.
   * @attr compute-peaks */
  declare computePeaks: ComputePeaks;
  /** How many seconds of audio are fetched ahead of the playhead, 20 by default.
   * @attr readahead */
  declare readahead: number;
  /** A function called before requests, which can set headers or renew a signed URL. */
  declare resolveRequest: ResolveRequest | null;
  /** The markers, by their start; set it to a list, or to the URL of a WebVTT, SRT, Audacity or JSON file.
   * @attr markers */
  get markers(): readonly Marker[] {
    return this.core.markers;
  }

  // It takes more than it gives, which only a pair of accessors can declare. `forward` replaces them.
  set markers(markers: string | readonly MarkerInit<number | string>[] | null | undefined) {
    this.core.markers = markers;
  }

  /** A `<video>`, or its id, that is kept in step with the player.
   * @attr video */
  declare video: string | HTMLVideoElement | null;
  /** Whether starting this player pauses the page's other players.
   * @attr pause-others */
  declare pauseOthers: boolean;
  /** Whether the media keys and the system's media controls are left to the page.
   * @attr no-media-session */
  declare noMediaSession: boolean;
  /** The title shown in the system's media controls.
   * @attr media-title */
  declare mediaTitle: string;
  /** The artist shown in the system's media controls.
   * @attr media-artist */
  declare mediaArtist: string;
  /** The album shown in the system's media controls.
   * @attr media-album */
  declare mediaAlbum: string;
  /** The URL of a picture shown in the system's media controls.
   * @attr media-artwork */
  declare mediaArtwork: string;
  /** The URL of a project file, whose tracks and mix are loaded.
   * @attr project */
  declare project: string | null;
  /** Whether the work is kept in the browser and restored after a reload; a name keeps it apart from other work on the site.
   * @attr autosave */
  declare autosave: string | number | boolean | null;
  /** The effects on the whole mix, in order.
   * @attr effects */
  declare effects: Effects | null;
  /** Curves for the gain of the whole mix and for its effects.
   * @attr automation */
  declare automation: string | readonly Automation[] | null;
  /** The buses that tracks play into or send to, each with its gain, mute, solo and effects.
   * @attr groups */
  declare groups: string | readonly GroupOptions[] | null;
  /** Named mixes, such as `karaoke`, that `scene` chooses from.
   * @attr scenes */
  declare scenes: string | readonly Scene[] | null;
  /** The name of the scene in use.
   * @attr scene */
  declare scene: string | null;
  /** The tempo in quarter notes a minute, or a tempo map; it turns on musical time.
   * @attr bpm */
  declare bpm: number | string | readonly TempoChange[] | null;
  /** The meter, `4/4` by default, or its changes.
   * @attr meter */
  declare meter: string | readonly MeterChange[] | null;
  /** Whether a click sounds on each beat; a number is its gain.
   * @attr metronome */
  declare metronome: boolean | number | string | null;
  /** The bars of clicks before playback starts; present without a value, one bar.
   * @attr count-in */
  declare countIn: boolean | number | string | null;
  /** Named regions that loop until they are told to go on.
   * @attr sections */
  declare sections: string | readonly SectionOptions[] | null;
  /** The order of the sections, with their repeats.
   * @attr flow */
  declare flow: string | Flow | null;
  /** The length of the mix in seconds, or `NaN` while it is unknown. */
  declare readonly duration: number;
  /** The time at which a live stream is joined, to seek back to; `NaN` unless the stream is live. */
  declare readonly liveEdge: number;
  /** Whether playback is paused. */
  declare readonly paused: boolean;
  /** Whether playback has reached the end. */
  declare readonly ended: boolean;
  /** Whether a seek is under way. */
  declare readonly seeking: boolean;
  /** The time ranges that can be played without waiting for the network. */
  declare readonly buffered: TimeRanges;
  /** The time ranges that can be sought to. */
  declare readonly seekable: TimeRanges;
  /** How much is loaded, from 0 to 4, as for `<audio>`. */
  declare readonly readyState: number;
  /** Why nothing can play, or `null`. */
  declare readonly error: PlayerError | null;
  /** The tracks, in the order of their strips. */
  declare readonly tracks: readonly Track[];
  /** The audio node that carries the mix. */
  declare readonly output: AudioNode;
  /** An analyser that listens to `output`, for the page's own use. */
  declare readonly analyser: AnalyserNode;
  /** Figures about loading and playback, for diagnosis. */
  declare readonly stats: PlayerStats;
  /** Whether playback is held up until more audio arrives. */
  declare readonly waiting: boolean;
  /** Whether the browser refuses to start sound until the listener presses something. */
  declare readonly autoplayBlocked: boolean;

  /** @internal */
  readonly core: Player = new Player();

  constructor() {
    super();
    this.core.detached = true;
    this.core.model.settings.element = this;
    for (const type of PLAYER_EVENTS) this.core.addEventListener(type, (event: Event) => this.dispatchEvent(copyEvent(event)));
  }

  /** Starts playback; the promise resolves when sound starts, and rejects when it cannot. */
  play(): Promise<void> {
    return this.currentCore().play();
  }

  /** Plays the stretch between two times once, and pauses on its last sample. */
  playRange(start: number | string, end: number | string): Promise<void> {
    return this.currentCore().playRange(start, end);
  }

  /** Pauses playback. */
  pause(): void {
    this.core.pause();
  }

  /** Loads the sources afresh and returns to the start. */
  load(): void {
    this.currentCore().load();
  }

  /** Adds a track and shows a strip for it, without changing the element's children. */
  addTrack(options: TrackOptions): Track {
    return this.currentCore().addTrack(options);
  }

  /** Removes a track and hides its strip. */
  removeTrack(track: Track): void {
    this.currentCore().removeTrack(track);
  }

  /** @internal The core, once it has been told of any strips that have just changed. */
  protected abstract currentCore(): Player;
}

// These take more than they give. Accessors in the class would say so too, but would be downloaded.
declare module './multitrack-player.js' {
  interface MultitrackPlayer {
    get loopStart(): number;
    set loopStart(time: number | string);
    get loopEnd(): number;
    set loopEnd(time: number | string);
    get currentTime(): number;
    set currentTime(time: number | string);
    get visibleStart(): number;
    set visibleStart(time: number | string);
  }
}
