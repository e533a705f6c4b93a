import { describeThrown } from '../errors/player-error.js';
import type { Plan } from '../timeline/arrangement.js';
import type { Range } from '../timeline/ranges.js';
import { arrange } from './arrange.js';
import { PlayerTrackEvent, type MediaEventType, type TrackEventType } from './events.js';
import { AudioGraph } from './graph/audio-graph.js';
import { lendToPage, setPlaying, sharedContext, wake } from './graph/shared-context.js';
import type { EngineSession } from './loading/engine-session.js';
import { Loader } from './loading/loader.js';
import { Observers } from './observers.js';
import type { PlayerStats, Settings } from './player-options.js';
import { TrackList } from './track-list.js';
import type { Track } from './track.js';
import { Transport } from './transport.js';

/** Until there is a context, plans only say what to fetch, and any rate serves for that. */
const STAND_IN_SAMPLE_RATE = 48_000;
/** What `MediaError` calls a network error. */
const NETWORK_ERROR_CODE = 2;

/**
 * What is behind a `Player`. Every change leads to one `#commit` in a microtask, which brings the loader, the audio
 * graph and the engine in line with the settings and the tracks, and then fires the events.
 */
export class PlayerModel {
  readonly observers: Observers = new Observers();
  readonly transport: Transport = new Transport({ fire: (...types) => this.#fire(...types), loops: () => this.#settings.loop });
  readonly tracks: TrackList = new TrackList({
    added: (track) => this.#trackChanged('addtrack', track),
    removed: (track) => this.#trackChanged('removetrack', track),
    changed: (track, setting) => this.#trackChanged('trackchange', track, setting === 'solo'),
    listChanged: () => this.#changed(),
    isAudible: ({ muted, solo }) => !muted && (solo || !this.tracks.all.some((other) => other.solo && !other.error)),
    numberOf: (track) => this.tracks.numberOf(track),
    outputOf: (track) => this.exposeGraph().stripOf(track).output,
  });
  readonly #settings: Settings;
  readonly #target: EventTarget;
  readonly #loader: Loader;
  #ownContext: AudioContext | undefined;
  #graph: AudioGraph | undefined;
  /** The session that the graph's mixer is linked to, and what it was last told. */
  #sent: { session?: EngineSession; order?: string; plan?: Plan } = {};
  readonly #events: Event[] = [];
  #isCommitQueued: boolean = false;
  #isClosed: boolean = false;
  /** Whether play was asked for since the last load. */
  #hasStarted: boolean = false;
  #wasSounding: boolean = false;
  #waveformViewers: number = 0;

  constructor(settings: Settings, target: EventTarget) {
    this.#settings = settings;
    this.#target = target;
    this.#loader = new Loader(settings, this.tracks, {
      changed: () => this.#changed(),
      progressed: () => this.#fire('progress'),
      ready: (epoch) => this.transport.hearReady(epoch),
      trackFailed: (track) => this.#trackChanged('trackerror', track),
    });
  }

  get buffered(): readonly Range[] {
    return this.transport.phase === 'loaded' ? this.#loader.buffered : [];
  }

  get stats(): PlayerStats {
    return { ...this.#loader.stats, underruns: this.transport.underruns };
  }

  settingChanged(name: keyof Settings): void {
    const { srcObject, detached } = this.#settings;
    if (name === 'volume' || name === 'muted') this.#fire('volumechange');
    if (name === 'exclusiveSolo') this.#keepSoloExclusive(this.tracks.all.findLast(({ solo }) => solo));
    if (name === 'detached' && detached) this.#release(false);
    if (name === 'srcObject' || (name === 'src' && !srcObject)) {
      // The first source of a player replaces nothing, so a position or a start that was asked for before it holds.
      if (this.transport.phase !== 'idle' || this.tracks.foundCount) this.load();
      this.#isClosed = false;
      this.tracks.forgetFile();
    }
    this.#changed();
  }

  async play(): Promise<void> {
    const { transport } = this;
    if (transport.error?.code === NETWORK_ERROR_CODE) this.#release(false);
    if (transport.error) throw transport.error;
    this.#settings.detached = this.#isClosed = false;
    this.#hasStarted = true;
    const graph = this.#openGraph();
    const started = transport.play();
    wake(graph.context).catch((error: Error) => graph === this.#graph && transport.waiting && transport.pause(error));
    this.#changed();
    return started;
  }

  seek(seconds: number): void {
    this.transport.seek(seconds, this.buffered.some(({ from, to }) => seconds >= from && seconds < to));
  }

  load(): void {
    this.#release(true);
    this.transport.recue(0);
    this.transport.underruns = 0;
    this.#isClosed = this.#hasStarted = false;
  }

  close(): void {
    this.#release(true);
    this.#isClosed = true;
  }

  showWaveforms(): () => void {
    let isShown = true;
    this.#waveformViewers++;
    this.#changed();
    return () => {
      if (isShown) this.#waveformViewers--;
      isShown = false;
      this.#changed();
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
    this.#unlinkGraph();
    this.#graph = undefined;
    this.transport.recue();
    if (!this.transport.paused) this.play().catch(() => undefined);
  }

  #openGraph(): AudioGraph {
    const context = this.#ownContext ?? sharedContext();
    if (this.#graph?.context === context) return this.#graph;
    this.#unlinkGraph();
    // The cue is in frames, and the rate is new.
    this.transport.recue();
    this.#changed();
    return (this.#graph = new AudioGraph(context));
  }

  #release(forgetPeaks: boolean): void {
    this.transport.pause(new DOMException('The play() request was interrupted, because the player was unloaded.', 'AbortError'));
    this.#loader.close(forgetPeaks);
    this.#unlinkGraph();
    this.transport.update('idle', NaN, null);
    this.#changed();
  }

  #unlinkGraph(): void {
    this.#graph?.context.removeEventListener('statechange', this.#contextChanged);
    this.#graph?.unlink();
    this.#sent = {};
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
    this.#changed();
  }

  #keepSoloExclusive(soloed: Track | undefined): void {
    if (!this.#settings.exclusiveSolo || !soloed?.solo) return;
    for (const track of this.tracks.all) if (track !== soloed) track.solo = false;
  }

  #fire(...types: MediaEventType[]): void {
    this.#events.push(...types.map((type) => new Event(type)));
    this.#changed();
  }

  #changed(): void {
    if (this.#isCommitQueued) return;
    this.#isCommitQueued = true;
    queueMicrotask(() => this.#commit());
  }

  #commit(): void {
    try {
      this.#loadWhatIsNeeded();
      this.#steerEngine();
    } finally {
      this.#isCommitQueued = false;
    }
    this.observers.notify();
    for (const event of this.#events.splice(0)) this.#target.dispatchEvent(event);
  }

  #loadWhatIsNeeded(): void {
    const { transport } = this;
    const { detached, preload, autoplay, computePeaks } = this.#settings;
    // On a server there is nothing to load into.
    if (detached || this.#isClosed || typeof document === 'undefined') return;
    if (autoplay && !this.#hasStarted && this.#loader.hasSource) this.play().catch(() => undefined);
    this.#loader.sync(preload !== 'none' || this.#hasStarted || computePeaks === 'always' || transport.phase !== 'idle');
    const { phase, duration, error } = this.#loader.state(transport);
    transport.update(phase, duration, error);
    if (phase === 'idle') transport.pause(new DOMException('The player has nothing to play.', 'NotSupportedError'));
  }

  #steerEngine(): void {
    const { transport, tracks: { all } } = this;
    const { muted, volume, loop, preload, readahead, destination } = this.#settings;
    const [graph, { session }] = [this.#graph, this.#loader];
    setPlaying(this, !transport.paused);
    graph?.mix(all, muted ? 0 : volume, this.#wasSounding || transport.sounding);
    this.#wasSounding = transport.sounding || (this.#wasSounding && !transport.paused);
    if (this.#sent.session && this.#sent.session !== session) this.#unlinkGraph();
    if (!session) return;

    const isLoaded = transport.phase === 'loaded';
    const sampleRate = graph?.context.sampleRate ?? STAND_IN_SAMPLE_RATE;
    const slotOf = (track: Track): number => graph?.stripOf(track).slot ?? 0;
    const arrangement = arrange(all, { sampleRate, duration: transport.duration, loop, slotOf, streamOf: (track) => this.#loader.streamOf(track) });
    const wish = { arrangement, cue: transport.playhead.cueAt(sampleRate), playing: isLoaded && !transport.paused };
    const readaheadSeconds = isLoaded && (this.#hasStarted || preload === 'auto') ? readahead : 0;
    const peaks = this.#loader.peaksOrder(this.#waveformViewers > 0);
    const order = JSON.stringify([wish, readaheadSeconds, peaks]);
    graph?.connectTo(destination === undefined ? graph.context.destination : destination);
    if (order === this.#sent.order) return;

    const plan = { ...wish, revision: (this.#sent.plan?.revision ?? 0) + 1 };
    this.#sent = { session, order, plan };
    session.send({ type: 'plan', plan, readaheadSeconds, peaks });
    if (graph && !graph.linked) this.#linkGraph(graph, session);
    graph?.follow(plan);
  }

  #linkGraph(graph: AudioGraph, session: EngineSession): void {
    const { port1, port2 } = new MessageChannel();
    session.send({ type: 'linkMixer', port: port1 }, [port1]);
    graph.context.addEventListener('statechange', this.#contextChanged);
    graph.link(port2, (report) => this.#sent.plan && this.transport.hearMixer(report, this.#sent.plan.arrangement.route, graph.context))
      .catch((thrown: unknown) => this.#loader.failEngine(`The player's mixer could not be started (${describeThrown(thrown)}). Serve the whole dist folder as it is.`));
  }
}
