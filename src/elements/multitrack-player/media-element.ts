import { PLAYER_EVENTS, PlayerTrackEvent } from '../../core/events.js';
import { Player } from '../../core/player.js';
import type { Track } from '../../core/track.js';
import { DURATION, FLAG, keyword, TEXT, VOLUME, type Reader } from '../attributes/readers.js';
import { SettingsElement } from '../attributes/settings-element.js';

const CROSS_ORIGIN: Reader<string> = keyword(['anonymous', 'use-credentials'], 'anonymous');

/** The half of `<multitrack-player>` that stands in for `<audio>`: the core's properties, methods and events on an element. */
export abstract class MediaElement extends SettingsElement {
  static {
    this.forward({
      src: { reader: TEXT, fallback: '' },
      srcObject: { fallback: null },
      preload: { reader: keyword(['none', 'metadata', 'auto']), fallback: 'metadata' },
      autoplay: { reader: FLAG, fallback: false },
      loop: { reader: FLAG, fallback: false },
      muted: { reader: FLAG, fallback: false },
      volume: { reader: VOLUME, fallback: 1 },
      crossOrigin: { reader: CROSS_ORIGIN, fallback: null, attribute: 'crossorigin' },
      currentTime: { fallback: 0 },
      exclusiveSolo: { reader: FLAG, fallback: false },
      audioContext: {},
      destination: {},
      peaks: { reader: TEXT, fallback: '' },
      computePeaks: { reader: keyword(['auto', 'always', 'never']), fallback: 'auto' },
      readahead: { reader: DURATION },
      resolveRequest: {},
      noControls: { reader: FLAG, fallback: false },
    }, ['duration', 'paused', 'ended', 'seeking', 'buffered', 'seekable', 'readyState', 'error', 'tracks', 'output', 'stats', 'waiting', 'autoplayBlocked']);
  }

  /** The URL of a file whose audio tracks are played together.
   * @attr src */
  declare src: string;
  /** A `File` or `Blob` to play in place of `src`. */
  declare srcObject: Player['srcObject'];
  /** What is fetched before playback: `none` (only peaks), `metadata` (the default) or `auto` (the first audio too).
   * @attr preload */
  declare preload: Player['preload'];
  /** Whether playback starts by itself, where the browser allows it.
   * @attr autoplay */
  declare autoplay: boolean;
  /** Whether playback goes on from the start when it reaches the end.
   * @attr loop */
  declare loop: boolean;
  /** Whether the whole mix is silenced.
   * @attr muted */
  declare muted: boolean;
  /** The linear level of the whole mix, from 0 to 1 (the default).
   * @attr volume */
  declare volume: number;
  /** Set to `use-credentials` to send cookies with requests to other origins.
   * @attr crossorigin */
  declare crossOrigin: Player['crossOrigin'];
  /** The position being heard, in seconds; set it to seek. */
  declare currentTime: number;
  /** Whether soloing a track releases the solo of the others.
   * @attr exclusive-solo */
  declare exclusiveSolo: boolean;
  /** The audio context to play in: yours, or one that all players share, made when first needed. */
  declare audioContext: Player['audioContext'];
  /** The audio node that the mix is connected to; `null` leaves it unconnected. */
  declare destination: Player['destination'];
  /** The URL of the peaks for `src`, in which `{track}` stands for each track's number from 1.
   * @attr peaks */
  declare peaks: Player['peaks'];
  /** When missing peaks are computed from the audio: `auto` (the default, which spares large remote files), `always` or `never`.
   * @attr compute-peaks */
  declare computePeaks: Player['computePeaks'];
  /** How many seconds of audio are fetched ahead of the playhead.
   * @attr readahead */
  declare readahead: Player['readahead'];
  /** A function called before requests, which can set headers or renew a signed URL. */
  declare resolveRequest: Player['resolveRequest'];
  /** Whether the transport and the tracks' controls are left out, leaving labels, waveforms and seeking.
   * @attr no-controls */
  declare noControls: boolean;
  /** The length of the mix in seconds, or `NaN` while it is unknown. */
  declare readonly duration: number;
  /** Whether playback is paused. */
  declare readonly paused: boolean;
  /** Whether playback has reached the end. */
  declare readonly ended: boolean;
  /** Whether a seek is under way. */
  declare readonly seeking: boolean;
  /** The time ranges that can be played without waiting for the network. */
  declare readonly buffered: Player['buffered'];
  /** The time ranges that can be sought to. */
  declare readonly seekable: Player['seekable'];
  /** How much is loaded, from 0 to 4, as for `<audio>`. */
  declare readonly readyState: number;
  /** Why nothing can play, or `null`. */
  declare readonly error: Player['error'];
  /** The tracks, in the order of their strips. */
  declare readonly tracks: Player['tracks'];
  /** The audio node that carries the mix. */
  declare readonly output: Player['output'];
  /** Figures about loading and playback, for diagnosis. */
  declare readonly stats: Player['stats'];
  /** Whether playback is held up until more audio arrives. */
  declare readonly waiting: boolean;
  /** Whether the browser refuses to start sound until the listener presses something. */
  declare readonly autoplayBlocked: boolean;

  /** @internal */
  readonly core: Player = new Player();

  readonly #looks = { noControls: false };

  constructor() {
    super();
    this.core.detached = true;
    for (const type of PLAYER_EVENTS) {
      this.core.addEventListener(type, (event: Event) => {
        this.dispatchEvent(event instanceof PlayerTrackEvent ? new PlayerTrackEvent(type, event.track, event.error) : new Event(type));
      });
    }
  }

  /** Starts playback; the promise resolves when sound starts, and rejects when it cannot. */
  play(): Promise<void> {
    return this.currentCore().play();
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
  addTrack(options: Parameters<Player['addTrack']>[0]): Track {
    return this.currentCore().addTrack(options);
  }

  /** Removes a track and hides its strip. */
  removeTrack(track: Track): void {
    this.currentCore().removeTrack(track);
  }

  /** @internal The core, once it has been told of any strips that have just changed. */
  protected abstract currentCore(): Player;

  /** @internal */
  protected override modelFor(property: string): object {
    return property in this.#looks ? this.#looks : this.currentCore();
  }
}
