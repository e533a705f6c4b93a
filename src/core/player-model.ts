import { MarkerList } from '../markers/marker-list.js';
import type { Marker } from '../markers/marker.js';
import type { Range } from '../timeline/ranges.js';
import { PlayerTrackEvent, type MediaEventType, type TrackEventType } from './events.js';
import { Features, type CoreFeature } from './features.js';
import { AudioGraph } from './graph/audio-graph.js';
import { lendToPage, pauseAllBut, setPlaying, sharedContext, wake } from './graph/shared-context.js';
import type { EngineLink } from './link/engine-link.js';
import { Loader } from './loading/loader.js';
import { Observers } from './observers.js';
import { PLAYER_FEATURES } from './player-features.js';
import type { Player } from './player.js';
import type { PlayerStats, Settings } from './player-options.js';
import { TrackList } from './track-list.js';
import type { Track } from './track.js';
import { Transport } from './transport.js';

/** What `MediaError` calls a network error. */
const NETWORK_ERROR_CODE = 2;
/** Peaks that have not arrived make way for a first start, but for no longer than this. */
const SOUND_FIRST_MS = 1500;

/**
 * What is behind a `Player`. Every change leads to one `#commit` in a microtask, which brings the loader, the audio
 * graph and the engine in line with the settings and the tracks, and then fires the events.
 */
export class PlayerModel {
  readonly observers: Observers = new Observers();
  readonly transport: Transport;
  readonly tracks: TrackList = new TrackList({
    added: (track) => this.#trackChanged('addtrack', track),
    removed: (track) => this.#trackChanged('removetrack', track),
    changed: (track, setting) => this.#trackChanged('trackchange', track, setting === 'solo'),
    listChanged: () => this.changed(),
    isAudible: (track) => this.audibility?.(track) ?? (!track.muted && (track.solo || !this.tracks.all.some((other) => other.solo && !other.error))),
    numberOf: (track) => this.tracks.numberOf(track),
    outputOf: (track) => this.exposeGraph().stripOf(track).output,
  });
  readonly markers: MarkerList = new MarkerList(() => this.#fire('markerschange'));
  readonly features: Features<PlayerModel, CoreFeature> = new Features<PlayerModel, CoreFeature>(this, PLAYER_FEATURES, () => this.changed());
  /** Set by the mixing module, since groups have a say in what is heard. */
  declare audibility: ((track: Track) => boolean) | undefined;
  readonly settings: Settings;
  readonly player: Player;
  readonly #loader: Loader;
  #ownContext: AudioContext | undefined;
  #graph: AudioGraph | undefined;
  readonly #events: Event[] = [];
  #isCommitQueued: boolean = false;
  #isClosed: boolean = false;
  /** Whether play was asked for since the last load. */
  #hasStarted: boolean = false;
  #soundFirst: boolean = false;
  #wasSounding: boolean = false;
  #waveformViewers: number = 0;

  constructor(settings: Settings, player: Player) {
    this.settings = settings;
    this.player = player;
    this.transport = new Transport(settings, {
      fire: (...types) => this.#fire(...types),
      tick: () => player.dispatchEvent(new Event('timeupdate')),
    });
    this.#loader = new Loader({
      settings,
      tracks: this.tracks,
      transport: this.transport,
      changed: () => this.changed(),
      progressed: () => this.#fire('progress'),
      tell: (type, track) => this.#trackChanged(type, track),
    });
  }

  /** The audio nodes, if there is a context yet. */
  get graph(): AudioGraph | undefined {
    return this.#graph;
  }

  /** The line to the worker, while audio is open. */
  get link(): EngineLink | undefined {
    return this.#loader.link;
  }

  get buffered(): readonly Range[] {
    return (this.transport.phase === 'loaded' && this.link?.buffered) || [];
  }

  get stats(): PlayerStats {
    const { underruns, timeToFirstSound } = this.transport;
    return { bytesRead: 0, downloadRate: 0, requests: 0, decodedBytes: 0, ...this.link?.stats, underruns, timeToFirstSound };
  }

  settingChanged(name: keyof Settings): void {
    const { srcObject, detached, markers } = this.settings;
    if (name === 'markers') this.markers.set(Array.isArray(markers) ? (markers as Marker[]) : undefined);
    if (name === 'volume' || name === 'muted') this.#fire('volumechange');
    if (name === 'playbackRate') this.#fire('ratechange');
    if (name.startsWith('loop')) this.transport.countLapsAnew();
    if (name === 'exclusiveSolo') this.#keepSoloExclusive(this.tracks.all.findLast(({ solo }) => solo));
    if (name === 'detached' && detached) this.#release(false);
    if (name === 'srcObject' || (name === 'src' && !srcObject)) {
      // The first source of a player replaces nothing, so a position or a start that was asked for before it holds.
      if (this.transport.phase !== 'idle' || this.tracks.foundCount) this.load();
      this.#isClosed = false;
      this.tracks.forgetFile();
    }
    this.changed();
  }

  async play(): Promise<void> {
    const { transport } = this;
    if (transport.error?.code === NETWORK_ERROR_CODE) this.#release(false);
    if (transport.error) throw transport.error;
    this.settings.detached = this.#isClosed = false;
    if (!this.#hasStarted && this.#isAlive) {
      this.#soundFirst = true;
      setTimeout(() => {
        this.#soundFirst = false;
        this.changed();
      }, SOUND_FIRST_MS);
      // Making a context takes a while, in which the worker can already load.
      this.#loader.sync(true, true);
    }
    this.#hasStarted = true;
    const graph = this.#openGraph();
    if (this.settings.pauseOthers) pauseAllBut(transport);
    const started = transport.play();
    wake(graph.context).catch((error: Error) => graph === this.#graph && transport.waiting && transport.pause(error));
    this.changed();
    return started;
  }

  /** With `range`, playback stops at its edge. */
  seek(seconds: number, range?: Range): void {
    this.transport.seek(seconds, this.buffered.some(({ from, to }) => seconds >= from && seconds < to), range);
  }

  load(): void {
    this.#release(true);
    this.transport.rewind();
    this.#isClosed = this.#hasStarted = false;
  }

  close(): void {
    this.#release(true);
    this.#isClosed = true;
  }

  showWaveforms(): () => void {
    let isShown = true;
    this.#waveformViewers++;
    this.changed();
    return () => {
      if (isShown) this.#waveformViewers--;
      isShown = false;
      this.changed();
    };
  }

  exposeGraph(): AudioGraph {
    const graph = this.#openGraph();
    lendToPage(graph.context);
    return graph;
  }

  /** Moves to `context`, or to the shared one. Playback goes on there. */
  useContext(context: AudioContext | undefined): void {
    this.#ownContext = context;
    if (!this.#graph || this.#graph.context === context) return;
    this.#unwatchContext();
    this.#graph = undefined;
    this.transport.recue();
    if (!this.transport.paused) this.play().catch(() => undefined);
  }

  #openGraph(): AudioGraph {
    const context = this.#ownContext ?? sharedContext();
    if (this.#graph?.context === context) return this.#graph;
    this.#unwatchContext();
    // The cue is in frames, and the rate is new.
    this.transport.recue();
    this.changed();
    return (this.#graph = new AudioGraph(context));
  }

  #release(forgetPeaks: boolean): void {
    this.transport.pause(new DOMException('The play() request was interrupted, because the player was unloaded.', 'AbortError'));
    this.#loader.close(forgetPeaks);
    this.#unwatchContext();
    this.transport.update('idle', NaN, null);
    this.changed();
  }

  #unwatchContext(): void {
    this.#graph?.context.removeEventListener('statechange', this.#contextChanged);
  }

  /** A call or the page stops the context: the player pauses, and goes on when the context does. */
  readonly #contextChanged = (): void => {
    const { transport } = this;
    if (this.#graph?.context.state === 'running') {
      if (transport.interrupted) this.play().catch(() => undefined);
    } else if (!transport.paused) {
      transport.pause();
      transport.interrupted = true;
    }
  };

  #trackChanged(type: TrackEventType, track: Track, checkSolo: boolean = type === 'addtrack'): void {
    // A track that is set several times in one task fires one event.
    const isQueued = type === 'trackchange' && this.#events.some((event) => event.type === type && (event as PlayerTrackEvent).track === track);
    if (!isQueued) this.#events.push(new PlayerTrackEvent(type, track));
    if (checkSolo) this.#keepSoloExclusive(track);
    this.changed();
  }

  #keepSoloExclusive(soloed: Track | undefined): void {
    if (!this.settings.exclusiveSolo || !soloed?.solo) return;
    for (const track of this.tracks.all) if (track !== soloed) track.solo = false;
  }

  /** Fires `event` once the change that it tells of is complete. */
  emit(event: Event): void {
    this.#events.push(event);
    this.changed();
  }

  #fire(...types: MediaEventType[]): void {
    for (const type of types) this.emit(new Event(type));
  }

  changed(): void {
    if (this.#isCommitQueued) return;
    this.#isCommitQueued = true;
    queueMicrotask(() => this.#commit());
  }

  #commit(): void {
    try {
      this.features.sync(this.#isAlive);
      this.#loadWhatIsNeeded();
      this.#steerEngine();
    } finally {
      this.#isCommitQueued = false;
    }
    this.features.sync(this.#isAlive);
    this.features.update();
    this.observers.notify();
    for (const event of this.#events.splice(0)) this.player.dispatchEvent(event);
  }

  /** On a server there is nothing to load into. */
  get #isAlive(): boolean {
    return !this.settings.detached && !this.#isClosed && typeof document !== 'undefined';
  }

  #loadWhatIsNeeded(): void {
    const { transport } = this;
    const { preload, autoplay, computePeaks } = this.settings;
    if (!this.#isAlive) return;
    const modules = this.features.open.get('modules');
    modules?.prepare?.();
    if (autoplay && !this.#hasStarted && this.#loader.hasSource) this.play().catch(() => undefined);
    this.#soundFirst &&= transport.waiting;
    const withAudio = preload !== 'none' || this.#hasStarted || computePeaks === 'always' || transport.phase !== 'idle';
    this.#loader.sync(withAudio, this.#soundFirst);
    modules?.prepare?.();
    const { phase, duration, error } = this.#loader.state(transport, withAudio && this.features.isBusy('modules'), modules?.error);
    transport.update(phase, duration, error);
    if (phase === 'idle') transport.pause(new DOMException('The player has nothing to play.', 'NotSupportedError'));
  }

  #steerEngine(): void {
    const { transport, tracks: { all } } = this;
    const { muted, volume, preload, readahead, destination } = this.settings;
    const [graph, { link }] = [this.#graph, this];
    setPlaying(transport, !transport.paused);
    graph?.mix(all, muted ? 0 : volume, this.#wasSounding || transport.sounding);
    this.#wasSounding = transport.sounding || (this.#wasSounding && !transport.paused);
    if (!link) return;
    graph?.connectTo(destination === undefined ? graph.context.destination : destination);
    graph?.context.addEventListener('statechange', this.#contextChanged);
    const readsAhead = transport.phase === 'loaded' && (this.#hasStarted || preload === 'auto');
    link.steer(graph, readsAhead ? readahead : 0, this.#loader.peaksOrder(this.#waveformViewers > 0 && !this.#soundFirst), this.features.isBusy('modules'));
  }
}
