import type { CoreFeature } from '../core/features.js';
import type { AudioGraph } from '../core/graph/audio-graph.js';
import { addSteerer } from '../core/link/steerers.js';
import type { PlayerModel } from '../core/player-model.js';
import { registrations } from './effect-types.js';
import { prepareEffects } from './graph/preparation.js';
import { Listening } from './listening.js';
import { LiveMix } from './live-mix.js';
import { OUTPUT_KEY, planMix, withHeldValues, type MixPlan } from './mix-plan.js';

/** A mix stays in its graph when the feature closes, as plain cables, so that opening and closing need no rewiring. */
const mixes = new WeakMap<AudioGraph, LiveMix>();
const steered = new WeakSet<PlayerModel>();

function plainMixOf({ tracks }: PlayerModel): MixPlan {
  const plain = { effects: [], curves: new Map(), gain: 1, pan: 0, warn: () => undefined };
  return { tracks: tracks.all.map((track) => ({ ...plain, key: track.id, track, audible: track.audible, feeds: new Map([[OUTPUT_KEY, 1]]) })), groups: [], output: { ...plain, key: OUTPUT_KEY } };
}

/** It outlives the feature, since curves fade out after that has closed. */
function steerCurves(model: PlayerModel): void {
  if (steered.has(model)) return;
  steered.add(model);
  addSteerer(model, (draft, graph) => {
    const lanes = (graph && mixes.get(graph)?.lanes) ?? [];
    return lanes.length ? { ...draft, arrangement: { ...draft.arrangement, lanes: [...draft.arrangement.lanes, ...lanes] } } : draft;
  });
}

export function open(model: PlayerModel): CoreFeature {
  const { transport } = model;
  const awaited = new WeakSet<Promise<void>>();
  const stopWatchingTypes = watchTypes(new WeakRef(model));
  let [isPreparing, wasSounding] = [false, false];
  model.audibility = (track) => new Listening(model).isAudible(track);
  steerCurves(model);
  return {
    get busy() {
      return isPreparing && !wasSounding;
    },
    prepare() {
      const { graph } = model;
      const plan = withHeldValues(model, planMix(model));
      const glide = wasSounding || transport.sounding;
      wasSounding = transport.sounding || (wasSounding && !transport.paused);
      if (!graph) return;
      const pending = prepareEffects(graph.context, plan);
      isPreparing = pending.length > 0;
      for (const preparation of pending) {
        if (!awaited.has(preparation)) void preparation.then(() => model.changed());
        awaited.add(preparation);
      }
      const mix = mixes.get(graph) ?? new LiveMix(graph, () => model.changed());
      mixes.set(graph, mix);
      mix.follow(plan, glide);
    },
    close() {
      stopWatchingTypes();
      model.audibility = undefined;
      if (model.graph) mixes.get(model.graph)?.follow(plainMixOf(model), wasSounding || transport.sounding);
    },
  };
}

/** The list of types lives as long as the page, and must not keep a player alive. */
function watchTypes(model: WeakRef<PlayerModel>): () => void {
  return registrations.observers.add(() => model.deref()?.changed());
}
