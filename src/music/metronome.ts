import type { AudioGraph } from '../core/graph/audio-graph.js';
import type { MixerClock } from '../core/link/mixer-clock.js';
import { addSteerer, type Draft } from '../core/link/steerers.js';
import type { PlayerModel } from '../core/player-model.js';
import type { MixerReport } from '../mixer/protocol.js';
import type { ClickRun } from '../timeline/arrangement.js';
import { ClickOutlet } from './click-outlet.js';
import { clickRunsOf } from './click-runs.js';
import { countInOf, type CountInClick } from './count-in.js';
import type { Count } from './musical-time.js';
import { countInBarsOf, metronomeGainOf } from './read-clicks.js';
import type { TempoMap } from './tempo-map.js';
import { tempoMapOf } from './tempo-of.js';

/** Adds the metronome's lane and the count-in to a player's plans. */
export class Metronome {
  /** Whether the next start follows a pause, and not a seek during playback. */
  isAfterPause: boolean;
  readonly #model: PlayerModel;
  readonly #stopSteering: () => void;
  #outlet: ClickOutlet | undefined;
  #made: { map: TempoMap; sampleRate: number; gain: number; runs: readonly ClickRun[] } | undefined;
  /** The count-in of one cue. The mixer's first report says when the music starts. */
  #countIn: { epoch: number; clicks: readonly CountInClick[]; report?: MixerReport } | undefined;

  constructor(model: PlayerModel) {
    this.#model = model;
    this.isAfterPause = !model.transport.sounding;
    this.#stopSteering = addSteerer(model, (draft, graph) => this.#steer(draft, graph));
  }

  get count(): Count | undefined {
    const { playhead } = this.#model.transport;
    const { epoch, clicks = [], report } = this.#countIn ?? {};
    if (!report || epoch !== playhead.epoch || !playhead.clock || !this.#outlet) return undefined;
    const { sampleRate } = this.#outlet.graph.context;
    const framesLeft = (playhead.clock as MixerClock).delayOf(report) * sampleRate;
    const index = Math.max(0, clicks.findLastIndex(({ before }) => before >= framesLeft));
    return framesLeft > 0 && clicks.length ? { number: clicks[index].number, forSeconds: (framesLeft - (clicks.at(index + 1)?.before ?? 0)) / sampleRate } : undefined;
  }

  update(): void {
    this.isAfterPause ||= this.#model.transport.paused;
    this.#outlet?.keepUp();
  }

  close(): void {
    this.#stopSteering();
    this.#outlet?.close();
  }

  #steer(draft: Draft, graph: AudioGraph | undefined): Draft {
    const model = this.#model;
    const { playhead, paused, sounding } = model.transport;
    const [map, gain, bars] = [tempoMapOf(model), metronomeGainOf(model), countInBarsOf(model)];
    this.isAfterPause = paused || (this.isAfterPause && !sounding);
    if (sounding && this.#countIn?.epoch === playhead.epoch) this.#countIn.report ??= (playhead.clock as MixerClock | undefined)?.lastReport;
    else this.#countIn = undefined;
    if (this.#outlet && this.#outlet.graph !== graph) {
      this.#outlet.close();
      this.#outlet = undefined;
    }
    // Once made, the lane stays, so that a click which has begun rings out.
    if (!map || !graph || !(gain || bars || this.#outlet)) return draft;
    this.#outlet ??= new ClickOutlet(graph);
    const { arrangement, arrangement: { sampleRate, pace: { speed }, route } } = draft;
    if (this.#made?.map !== map || this.#made.sampleRate !== sampleRate || this.#made.gain !== gain) {
      this.#made = { map, sampleRate, gain, runs: gain ? clickRunsOf(map, sampleRate, gain) : [] };
    }
    const lanes = [...arrangement.lanes, { slot: this.#outlet.slot, audible: false, clips: [], signal: { kind: 'clicks', runs: this.#made.runs } } as const];
    if (!bars || paused || !this.isAfterPause || route.direction < 0) return { ...draft, arrangement: { ...arrangement, lanes } };
    const clicks = countInOf(map, { bars, startSeconds: playhead.cue.seconds, sampleRate, speed, gain: gain || 1 });
    this.#countIn = { epoch: playhead.epoch, clicks };
    return { arrangement: { ...arrangement, lanes }, lead: { ...draft.lead, countIn: clicks } };
  }
}
