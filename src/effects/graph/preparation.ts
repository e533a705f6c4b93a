import { describeThrown } from '../../errors/player-error.js';
import type { EffectDefinition } from '../effect-definition.js';
import { definitionOf } from '../effect-types.js';
import { channelsOf, type MixPlan } from '../mix-plan.js';
import type { NamedEffect } from '../read/read-effects.js';

/** A `prepare` that is under way, has succeeded (`true`) or has failed. */
type Preparation = Promise<void> | boolean;

const all = new WeakMap<BaseAudioContext, Map<unknown, Preparation>>();

/** Starts what the effects need in a context, and gives what is not yet done. */
export function prepareEffects(context: BaseAudioContext, plan: MixPlan): Promise<void>[] {
  const preparations = all.get(context) ?? new Map<unknown, Preparation>();
  all.set(context, preparations);
  return channelsOf(plan).flatMap(({ effects, warn }) => effects.flatMap((effect) => {
    const definition = 'type' in effect ? definitionOf(effect.type) : undefined;
    const prepare = definition?.prepare;
    if (!prepare) return [];
    if (!preparations.has(prepare)) {
      preparations.set(prepare, (async () => prepare.call(definition, context))().then(() => true, (thrown: unknown) => {
        warn(`effects: ${effect.name} is left out, as it could not be prepared (${describeThrown(thrown)})`);
        return false;
      }).then((isReady) => { preparations.set(prepare, isReady); }));
    }
    const preparation = preparations.get(prepare);
    return preparation instanceof Promise ? [preparation] : [];
  }));
}

/** The definition of a type, if its nodes can be made in `context` now. */
export function readyDefinitionOf(context: BaseAudioContext, type: string): EffectDefinition | undefined {
  const definition = definitionOf(type);
  return definition?.prepare && all.get(context)?.get(definition.prepare) !== true ? undefined : definition;
}

const MAX_LATENCY_SECONDS = 2;

/** The whole frames by which an effect delays the sound in `context`, bypassed or not. */
export function latencyFramesOf(context: BaseAudioContext, effect: NamedEffect): number {
  const seconds = 'type' in effect ? readyDefinitionOf(context, effect.type)?.latency?.(context) : effect.input.context === context && effect.latency;
  return Math.round(Math.max(0, Math.min(MAX_LATENCY_SECONDS, Number(seconds) || 0)) * context.sampleRate);
}

/** The frames of each stage: all tracks are delayed as much as the slowest, and then all groups are. */
export function latenciesOf(context: BaseAudioContext, plan: MixPlan): { tracks: number; groups: number; total: number } {
  const [tracks, groups, output] = [plan.tracks, plan.groups, [plan.output]].map((channels) => (
    Math.max(0, ...channels.map(({ effects }) => effects.reduce((sum, effect) => sum + latencyFramesOf(context, effect), 0)))));
  return { tracks, groups, total: tracks + groups + output };
}
