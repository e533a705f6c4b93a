import { describeThrown } from '../../errors/player-error.js';
import type { ChannelPlan } from '../mix-plan.js';
import type { NamedEffect } from '../read/read-effects.js';
import { afterGlides } from './after-glides.js';
import { EffectUnit } from './effect-unit.js';
import type { MixHost } from './mix-host.js';
import type { PatchBay } from './patch-bay.js';
import { latencyFramesOf, readyDefinitionOf } from './preparation.js';

/** The effects of one channel. */
export class Chain {
  readonly #bay: PatchBay;
  readonly #host: MixHost;
  /** Those that the plan has. */
  #units: readonly EffectUnit[] = [];
  /** Those with cables, also fading ones. Every cable runs forwards in this list, as a browser silences a cycle. */
  #order: EffectUnit[] = [];
  readonly #leaving: Set<EffectUnit> = new Set();
  readonly #failed: WeakSet<NamedEffect> = new WeakSet();

  constructor(bay: PatchBay, host: MixHost) {
    this.#bay = bay;
    this.#host = host;
  }

  /** Patches the effects in after `from`, and gives their end with the frames that they add. */
  patch(from: AudioNode, plan: ChannelPlan, lateFrames: number): { end: AudioNode; frames: number } {
    const bay = this.#bay;
    const spare = new Set([...this.#units, ...this.#leaving]);
    const units = plan.effects.map((effect) => this.#unitFor(effect, plan, spare));
    const before = this.#units;
    this.#units = units.filter((unit) => unit !== undefined);
    if (!bay.glide) this.#order = [];
    const patched = new Set<EffectUnit>();
    let [end, frames, next] = [from, 0, 0];
    plan.effects.forEach((effect, index) => {
      const [unit, latency] = [units[index], latencyFramesOf(bay.context, effect)];
      if (unit && !this.#order.includes(unit)) this.#order.splice(next, 0, unit);
      // One that has moved up fades out where it was, before it fades in where it now belongs.
      if (unit && this.#order.indexOf(unit) >= next && !(bay.glide && this.#leaving.has(unit))) {
        next = this.#order.indexOf(unit) + 1;
        patched.add(unit);
        end = unit.patch(bay, this.#host, end, effect, plan, lateFrames + frames);
      } else end = bay.delayed(`${plan.key} in place of ${effect.name} at ${index}`, end, latency);
      frames += latency;
    });
    for (const unit of new Set([...before, ...this.#order])) if (!patched.has(unit)) this.#retire(unit);
    return { end, frames };
  }

  close(): void {
    for (const unit of this.#units) unit.close();
    this.#units = [];
  }

  #unitFor(effect: NamedEffect, plan: ChannelPlan, spare: Set<EffectUnit>): EffectUnit | undefined {
    const { context, glide } = this.#bay;
    const old = [...spare].find((unit) => unit.isFor(effect));
    // A control that is dragged gets new nodes no faster than old ones fade.
    if (old && (old.canFollow(effect) || (glide && this.#leaving.size))) return spare.delete(old) ? old : undefined;
    const definition = 'type' in effect ? readyDefinitionOf(context, effect.type) : undefined;
    if (this.#failed.has(effect) || ('type' in effect ? !definition : context instanceof OfflineAudioContext)) return undefined;
    try {
      return new EffectUnit(context, this.#host, effect, definition, plan);
    } catch (thrown) {
      this.#failed.add(effect);
      plan.warn(`effects: ${effect.name} is left out (${describeThrown(thrown)})`);
      return undefined;
    }
  }

  #retire(unit: EffectUnit): void {
    if (this.#leaving.has(unit)) return;
    if (!this.#bay.glide) return unit.close();
    this.#leaving.add(unit);
    // Twice, since its cables must be gone first.
    afterGlides(this.#bay.context, () => afterGlides(this.#bay.context, () => {
      this.#leaving.delete(unit);
      if (!this.#units.includes(unit)) unit.close();
      if (this.#bay.glide || !this.#units.includes(unit)) this.#order = this.#order.filter((other) => other !== unit);
      this.#host.changed();
    }));
  }
}
