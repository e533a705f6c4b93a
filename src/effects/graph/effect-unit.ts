import type { EffectDefinition, EffectNodes, EffectValues, NumberParam } from '../effect-definition.js';
import type { ChannelPlan } from '../mix-plan.js';
import { ramps, valuesOf, type NamedEffect } from '../read/read-effects.js';
import { drive } from './drive.js';
import { Knob } from './knob.js';
import type { MixHost } from './mix-host.js';
import type { PatchBay } from './patch-bay.js';
import { latencyFramesOf } from './preparation.js';

let lastId = 0;

/** The nodes of one effect. */
export class EffectUnit {
  readonly #key: string = `effect ${++lastId}`;
  readonly #name: string;
  readonly #type: string | undefined;
  readonly #values: EffectValues;
  readonly #nodes: EffectNodes;
  readonly #knobs: Map<string, Knob> = new Map();

  /** `definition` is that of an effect with a type. */
  constructor(context: BaseAudioContext, host: MixHost, effect: NamedEffect, definition: EffectDefinition | undefined, { curves }: ChannelPlan) {
    const values = (this.#values = 'type' in effect ? valuesOf(effect) : {});
    this.#name = effect.name;
    this.#type = 'type' in effect ? effect.type : undefined;
    const cyclesOf = (param: string): number => host.cyclesOf(Number(values[param]), curves.get(`${effect.name}.${param}`));
    const nodes = (this.#nodes = 'type' in effect ? (definition as EffectDefinition).create(context, { values, cyclesOf }) : { input: effect.input, output: effect.output });
    if (nodes?.input?.context !== context || nodes.output?.context !== context) throw new Error('its input and output must be nodes of the player\'s audioContext');
    if (!nodes.input.numberOfInputs || !nodes.output.numberOfOutputs) throw new Error('its nodes must have an input and an output');
    for (const [name, param] of Object.entries(definition?.params ?? {})) {
      const control = nodes.controls?.[name];
      if (control && !('choices' in param)) this.#knobs.set(name, new Knob(context, control, param as NumberParam, Number(values[name])));
    }
  }

  isFor(effect: NamedEffect): boolean {
    return 'type' in effect ? effect.name === this.#name && effect.type === this.#type : effect.input === this.#nodes.input && effect.output === this.#nodes.output;
  }

  /** Whether its knobs are enough to give it the effect's values. */
  canFollow(effect: NamedEffect): boolean {
    return !('type' in effect) || Object.entries(valuesOf(effect)).every(([name, value]) => this.#knobs.has(name) || value === this.#values[name]);
  }

  /** Patches it in after `from`, where the sound is `lateFrames` late, and gives the node that the chain goes on from. */
  patch(bay: PatchBay, host: MixHost, from: AudioNode, effect: NamedEffect, { curves, warn }: ChannelPlan, lateFrames: number): AudioNode {
    const values = 'type' in effect ? valuesOf(effect) : {};
    for (const name of Object.keys(values)) {
      const [knob, points] = [this.#knobs.get(name), curves.get(`${effect.name}.${name}`)];
      if (!points) knob?.set(Number(values[name]), bay.glide, ramps.get(effect)?.get(name));
      else if (knob) drive(bay, host, `${this.#key} ${name}`, { points, param: knob.param, anchor: knob.convert(knob.value), convert: knob.convert, lateFrames });
      else warn(`automation: ${effect.name}.${name} cannot be automated on this page`);
    }
    const exit = bay.bus(`${this.#key} exit`);
    // A bypassed effect runs on in silence, so that it holds no old sound when it comes back.
    bay.link(from, this.#nodes.input, effect.bypass ? 0 : 1);
    bay.link(this.#nodes.output, exit, effect.bypass ? 0 : 1);
    if (effect.bypass) bay.link(bay.delayed(this.#key, from, latencyFramesOf(bay.context, effect)), exit);
    return exit;
  }

  close(): void {
    this.#nodes.close?.();
  }
}
