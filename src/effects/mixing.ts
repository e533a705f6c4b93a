import type { CoreFeature } from '../core/features.js';
import type { AudioGraph } from '../core/graph/audio-graph.js';
import { addSteerer } from '../core/link/steerers.js';
import type { PlayerModel } from '../core/player-model.js';
import { registrations } from './effect-types.js';
import { prepareEffects } from './graph/preparation.js';
import { Listening } from './listening.js';
import { LiveMix } from './live-mix.js';
import { OUTPUT_KEY, planMix, withHeldValues, type MixPlan } from './mix-plan.js';

function plainMixOf({ tracks }: PlayerModel): MixPlan {
  const plain = { effects: [], curves: new Map(), gain: 1, pan: 0, warn: () => undefined };
  return { tracks: tracks.all.map((track) => ({ ...plain, key: track.id, track, audible: track.audible, feeds: new Map([[OUTPUT_KEY, 1]]) })), groups: [], output: { ...plain, key: OUTPUT_KEY } };
}

/** The list of types lives as long as the page, and must not keep a player alive. */
function watchTypes(model: WeakRef<PlayerModel>): () => void {
  return registrations.observers.add(() => model.deref()?.changed());
}

/** Keeps one player's graph in line with its mix settings. Once closed it leaves plain cables, so that opening again needs no rewiring. */
class Mixing implements CoreFeature {
  readonly #model: PlayerModel;
  readonly #mixes: WeakMap<AudioGraph, LiveMix> = new WeakMap();
  readonly #awaited: WeakSet<Promise<void>> = new WeakSet();
  /** Set while the feature is open. */
  #stopWatchingTypes: (() => void) | undefined;
  #isKept: boolean = false;
  #isPreparing: boolean = false;
  #wasSounding: boolean = false;

  constructor(model: PlayerModel) {
    this.#model = model;
    addSteerer(model, (draft, graph) => {
      if (this.#isKept && !this.#stopWatchingTypes) this.prepare();
      const lanes = (graph && this.#mixes.get(graph)?.lanes) ?? [];
      return lanes.length ? { ...draft, arrangement: { ...draft.arrangement, lanes: [...draft.arrangement.lanes, ...lanes] } } : draft;
    });
  }

  get busy(): boolean {
    return this.#isPreparing && !this.#wasSounding;
  }

  open(): this {
    const model = this.#model;
    this.#stopWatchingTypes = watchTypes(new WeakRef(model));
    this.#wasSounding &&= this.#isKept;
    model.audibility = (track) => new Listening(model).isAudible(track);
    return this;
  }

  /** A control that writes a player's first curve must be heard before any setting opens the feature. */
  keepRunning(): void {
    this.#isKept = true;
  }

  prepare(): void {
    const model = this.#model;
    const { graph, transport } = model;
    const plan = withHeldValues(model, planMix(model));
    const glide = this.#wasSounding || transport.sounding;
    this.#wasSounding = transport.sounding || (this.#wasSounding && !transport.paused);
    if (!graph) return;
    const pending = prepareEffects(graph.context, plan);
    this.#isPreparing = pending.length > 0;
    for (const preparation of pending) {
      if (!this.#awaited.has(preparation)) void preparation.then(() => model.changed());
      this.#awaited.add(preparation);
    }
    const mix = this.#mixes.get(graph) ?? new LiveMix(graph, () => model.changed());
    this.#mixes.set(graph, mix);
    mix.follow(plan, glide);
  }

  close(): void {
    const model = this.#model;
    this.#stopWatchingTypes?.();
    this.#stopWatchingTypes = model.audibility = undefined;
    if (model.graph) this.#mixes.get(model.graph)?.follow(plainMixOf(model), this.#wasSounding || model.transport.sounding);
  }
}

const all = new WeakMap<PlayerModel, Mixing>();

export function mixingOf(model: PlayerModel): Mixing {
  const mixing = all.get(model) ?? new Mixing(model);
  all.set(model, mixing);
  return mixing;
}
