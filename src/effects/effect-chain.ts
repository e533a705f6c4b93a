import { accessTo, type ChannelAccess, type MixOwner } from './channel-access.js';
import type { EffectValues } from './effect-definition.js';
import type { EffectOptions, NodeEffect } from './mix-settings.js';
import { folded, readNumber, refuse, shown } from './read/quantities.js';
import { MAX_EFFECTS, ramps, readEffects, readParams, valuesOf, type NamedEffect } from './read/read-effects.js';

const RAMP = { min: 0, max: 3600, default: 0, unit: 's' } as const;

/** The effects of a track, a group or the output. It holds nothing itself: each change replaces the owner's `effects`. */
export class EffectChain {
  readonly #access: ChannelAccess;

  /** @internal */
  constructor(access: ChannelAccess) {
    this.#access = access;
  }

  /** The effects in order, each with its name. */
  get list(): readonly NamedEffect[] {
    return this.#access.effects();
  }

  /** Every parameter's value, with defaults. */
  valuesOf(name: string): EffectValues {
    const effect = this.#named(name);
    return 'type' in effect ? valuesOf(effect) : {};
  }

  /** Inserts one effect, by default last, and gives its name. Text is read as in the attribute. */
  add(effect: string | EffectOptions | NodeEffect | AudioNode, index: number = Infinity): string {
    const { list } = this;
    if (list.length >= MAX_EFFECTS) refuse(`A chain holds at most ${MAX_EFFECTS} effects`);
    if (readEffects(typeof effect === 'string' ? effect : [effect], refuse).length !== 1) refuse('add takes one effect');
    const added = readEffects([...list, effect], () => undefined)[list.length];
    this.#access.set({ effects: [...list.slice(0, index), added, ...list.slice(index)] });
    return added.name;
  }

  /** Removes an effect, and the curves of its parameters. */
  remove(name: string): void {
    const effect = this.#named(name);
    const [others, curves] = [this.list.filter((other) => other !== effect), this.#access.automation()];
    const kept = curves.filter(({ target }) => !target.includes('.') || target.slice(0, target.lastIndexOf('.')) !== effect.name);
    this.#access.set({ effects: others.length ? others : null, ...(kept.length < curves.length && { automation: kept.length ? kept : null }) });
  }

  /** Moves an effect to a place in the chain, counted from 0. */
  move(name: string, index: number): void {
    const effect = this.#named(name);
    const others = this.list.filter((other) => other !== effect);
    this.#access.set({ effects: [...others.slice(0, index), effect, ...others.slice(index)] });
  }

  /** Lets the sound pass an effect unchanged, or with `false` through it again. */
  bypass(name: string, bypass: boolean = true): void {
    this.#change(this.#named(name), { bypass: Boolean(bypass) });
  }

  /** Sets parameters. The data changes at once; while playing, the sound gets there over `rampSeconds`. */
  set(name: string, params: EffectValues, rampSeconds: number = 0): void {
    const effect = this.#named(name);
    if (!('type' in effect)) refuse(`${effect.name} is made of the page's own nodes, which have no parameters here`);
    const seconds = readNumber(rampSeconds, RAMP, 'rampSeconds', refuse) ?? 0;
    const values = readParams(effect.type, params, effect.name, refuse);
    const ramp = ramps.get(effect) ?? new Map<string, number>();
    ramps.set(effect, ramp);
    for (const param of Object.keys(values)) ramp.set(param, seconds);
    // An undo that comes back to these values must not ramp again.
    setTimeout(() => ramp.clear());
    this.#change(effect, { params: { ...effect.params, ...values } });
  }

  #change(effect: NamedEffect, changes: Pick<EffectOptions, 'bypass' | 'params'>): void {
    const [changed, ramp] = [{ ...effect, ...changes }, ramps.get(effect)];
    if (ramp) ramps.set(changed, ramp);
    this.#access.set({ effects: this.list.map((other) => (other === effect ? changed : other)) });
  }

  #named(name: string): NamedEffect {
    const { list } = this;
    return list.find((effect) => folded(effect.name) === folded(name)) ?? refuse(`There is no effect ${shown(name)}; the chain has ${list.map((effect) => effect.name).join(', ') || 'none'}`);
  }
}

/** The effects of a track, of a player's output, or of the player's group that is named. */
export function effectsOf(owner: MixOwner, group?: string): EffectChain {
  return new EffectChain(accessTo(owner, group, 'effectsOf'));
}
