import { PLAYER_EVENTS, PlayerTrackEvent } from '../../core/events.js';
import { Player } from '../../core/player.js';
import type { ComputePeaks, PlayerStats, Preload, ResolveRequest } from '../../core/player-options.js';
import type { Track, TrackOptions } from '../../core/track.js';
import type { PlayerError } from '../../errors/player-error.js';
import { COMPUTE_PEAKS, DURATION, FLAG, keyword, TEXT, VOLUME, type Reader } from '../attributes/readers.js';
import { SettingsElement } from '../attributes/settings-element.js';

const CROSS_ORIGIN: Reader<string> = keyword(['anonymous', 'use-credentials'], 'anonymous');

/** The half of `<multitrack-player>` that stands in for `<audio>`: the core's properties, methods and events on an element. */
export abstract class MediaElement extends SettingsElement {
  static {
    this.forward({
      src: { reader: TEXT },
      srcObject: {},
      preload: { reader: keyword(['none', 'metadata', 'auto']) },
      autoplay: { reader: FLAG },
      loop: { reader: FLAG },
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
      noControls: { reader: FLAG, fallback: false },
      fullScale: { reader: FLAG, fallback: false },
    }, ['duration', 'paused', 'ended', 'seeking', 'buffered', 'seekable', 'readyState', 'error', 'tracks', 'output', 'stats', 'waiting', 'autoplayBlocked']);
  }

  /** The URL of a file whose audio tracks are played together.
   * @attr src */
  declare src: string;
  /** A `File` or `Blob` to play in place of `src`. */
  declare srcObject: Blob | null;
  /** What is fetched before playback: `none` (only peaks), `metadata` (the default: headers and the first moment) or `auto` (all of `readahead`).
   * @attr preload */
  declare preload: Preload;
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
  /** Whether the transport and the tracks' controls are left out, leaving labels, waveforms and seeking.
   * @attr no-controls */
  declare noControls: boolean;
  /** Whether the strips' height stands for full scale; otherwise all waveforms are enlarged alike until the loudest fits.
   * @attr full-scale */
  declare fullScale: boolean;
  /** The length of the mix in seconds, or `NaN` while it is unknown. */
  declare readonly duration: number;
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
  /** Figures about loading and playback, for diagnosis. */
  declare readonly stats: PlayerStats;
  /** Whether playback is held up until more audio arrives. */
  declare readonly waiting: boolean;
  /** Whether the browser refuses to start sound until the listener presses something. */
  declare readonly autoplayBlocked: boolean;

  /** @internal */
  readonly core: Player = new Player();

  readonly #looks = { noControls: false, fullScale: false };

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
  addTrack(options: TrackOptions): Track {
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
