import type { EngineStats, PeaksOrder } from '../../engine/protocol.js';
import { describeThrown, type PlayerError } from '../../errors/player-error.js';
import type { MixerReport } from '../../mixer/protocol.js';
import type { Plan } from '../../timeline/arrangement.js';
import type { Range } from '../../timeline/ranges.js';
import type { AudioGraph } from '../graph/audio-graph.js';
import type { Settings } from '../player-options.js';
import type { TrackList } from '../track-list.js';
import type { Track } from '../track.js';
import type { Transport } from '../transport.js';
import { arrange } from './arrange.js';
import { EngineSession, type EngineNews } from './engine-session.js';
import { followGrowth } from './follow-growth.js';
import { MediaLoader } from './media-loader.js';
import { MixerClock } from './mixer-clock.js';
import { MixerLink } from './mixer-link.js';
import { PaceKeeper } from './pace-keeper.js';
import { steered } from './steerers.js';

/** Until there is a context, plans only say what to fetch, and any rate serves for that. */
const STAND_IN_SAMPLE_RATE = 48_000;

/** The player, as its link to the engine sees it. */
export interface LinkOwner {
  readonly settings: Settings;
  readonly tracks: TrackList;
  readonly transport: Transport;
  changed(): void;
  progressed(): void;
  tell(type: 'trackerror' | 'trackpeaks', track: Track): void;
  /** Nothing can play, for a reason that is no file's. */
  engineFailed(message: string): void;
}

/** All that a player needs only once it touches audio: it opens the files in the worker, and steers the worker and the mixer. */
export class EngineLink {
  readonly session: EngineSession;
  readonly media: MediaLoader;
  buffered: readonly Range[] = [];
  stats: EngineStats | undefined;
  readonly #owner: LinkOwner;
  readonly #paces: PaceKeeper;
  #mixer: MixerLink | undefined;
  #order: string = '';
  #revision: number = 0;

  constructor(owner: LinkOwner, port: MessagePort) {
    this.#owner = owner;
    this.#paces = new PaceKeeper(() => owner.changed());
    this.session = new EngineSession(port, owner.settings, (news) => this.#hear(news));
    this.media = new MediaLoader(this.session, owner.settings, (type, track) => owner.tell(type, track));
  }

  /** Tells the worker and the mixer what the player now wants, if that is news. */
  steer(graph: AudioGraph | undefined, readaheadSeconds: number, peaks: PeaksOrder, isModuleBusy: boolean): void {
    const { settings, tracks, transport } = this.#owner;
    if (this.#mixer && this.#mixer.graph !== graph) this.#closeMixer();
    followGrowth(tracks.all, transport);
    const sampleRate = graph?.context.sampleRate ?? STAND_IN_SAMPLE_RATE;
    const canStart = (this.#paces.follow(settings) && !isModuleBusy) || transport.sounding;
    const slotOf = (track: Track): number => graph?.stripOf(track).slot ?? 0;
    const arrangement = arrange(tracks.all, { sampleRate, settings, transport, pace: this.#paces.pace, slotOf, streamOf: (track) => this.media.sourceStreamOf(track) });
    const { epoch, cue: { seconds, laps } } = transport.playhead;
    const wish = { ...steered(transport, arrangement, graph), opening: transport.phase !== 'loaded', cue: { epoch, frame: Math.round(seconds * sampleRate), laps }, playing: transport.phase === 'loaded' && !transport.paused && !transport.held && canStart };
    const order = JSON.stringify([wish, readaheadSeconds, peaks]);
    if (order === this.#order && (this.#mixer || !graph)) return;

    const plan: Plan = { ...wish, revision: ++this.#revision };
    this.#order = order;
    this.session.send({ type: 'plan', plan, readaheadSeconds, peaks });
    if (graph) (this.#mixer ??= this.#linkMixer(graph)).follow({ ...plan, stretcherCode: this.#paces.stretcherCode });
  }

  /** The worker could not be started. */
  fail(error: PlayerError): void {
    this.session.fail(error);
  }

  close(): void {
    this.media.close();
    followGrowth([], this.#owner.transport);
    this.session.close();
    this.#closeMixer();
  }

  #closeMixer(): void {
    this.#mixer?.close();
    this.#mixer = undefined;
  }

  #linkMixer(graph: AudioGraph): MixerLink {
    const { port1, port2 } = new MessageChannel();
    this.session.send({ type: 'linkMixer', port: port1 }, [port1]);
    return new MixerLink(graph, port2, (report) => this.#hearMixer(report, graph), (thrown) => {
      this.#owner.engineFailed(`The player's mixer could not be started (${describeThrown(thrown)}). Serve the whole dist folder as it is.`);
    });
  }

  #hearMixer(report: MixerReport, graph: AudioGraph): void {
    const { transport } = this.#owner;
    const { playhead } = transport;
    if (report.epoch !== playhead.epoch || transport.paused) return;
    if (report.state === 'playing') playhead.clock ??= new MixerClock(graph, playhead.cue);
    const clock = playhead.clock as MixerClock | undefined;
    clock?.follow(report);
    if (report.state !== 'ended') return transport.hearMixer(report.state === 'playing');
    setTimeout(() => report.epoch === playhead.epoch && transport.reachEnd(), (clock?.delayOf(report) ?? 0) * 1000);
  }

  #hear(news: EngineNews): void {
    this.media.hear(news);
    if (news.type === 'ready' && news.epoch === this.#owner.transport.playhead.epoch) this.#owner.transport.hearReady();
    if (news.type === 'progress') {
      if (JSON.stringify(news.buffered) !== JSON.stringify(this.buffered)) this.#owner.progressed();
      [this.buffered, this.stats] = [news.buffered, news.stats];
      if (!news.peaks.length) return;
    }
    this.#owner.changed();
  }
}
