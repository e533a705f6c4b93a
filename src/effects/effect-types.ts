import { Observers } from '../core/observers.js';
import { distortion } from './built-in/distortion.js';
import { compressor, gate, limiter } from './built-in/dynamics.js';
import { delay, reverb } from './built-in/echoes.js';
import { equalizer, filter, filterOfType } from './built-in/filters.js';
import { chorus, tremolo } from './built-in/modulation.js';
import type { EffectDefinition, EffectParam } from './effect-definition.js';

const definitions = new Map<string, EffectDefinition>(Object.entries({
  equalizer, filter, highpass: filterOfType('highpass', 80), lowpass: filterOfType('lowpass', 8000), bandpass: filterOfType('bandpass', 1000), notch: filterOfType('notch', 1000),
  compressor, limiter, gate, delay, reverb, chorus, distortion, tremolo,
}));
const SPELLINGS = new Map([['eq', 'equalizer'], ['equaliser', 'equalizer'], ['echo', 'delay'], ['high-pass', 'highpass'], ['low-pass', 'lowpass'], ['band-pass', 'bandpass']]);

/** @internal Told when a type is registered. */
export const registrations = { count: 0, observers: new Observers() };

/** @internal The name under which a type is listed. */
export function typeNamed(text: string): string {
  const type = text.toLowerCase();
  return definitions.has(type) ? type : SPELLINGS.get(type) ?? type;
}

/** @internal */
export const definitionOf = (type: string): EffectDefinition | undefined => definitions.get(typeNamed(type));

/** The built-in and the registered types of effect. */
export const effectTypes = (): string[] => [...definitions.keys()];

/** The parameters of a type of effect, with their ranges, defaults, units and scales; `undefined` for an unknown type. */
export function paramsOfEffect(type: string): Readonly<Record<string, EffectParam>> | undefined {
  const definition = definitionOf(type);
  return definition && (definition.params ?? {});
}

function isSound(param: EffectParam): boolean {
  if ('choices' in param) return Array.isArray(param.choices) && param.choices.includes(param.default);
  return [param.min, param.max, param.default].every(Number.isFinite) && param.min <= param.default && param.default <= param.max && (param.scale !== 'log' || param.min > 0);
}

/** Adds a type of effect for every player of the page, for its attributes, projects and exports too. */
export function registerEffect(type: string, definition: EffectDefinition): void {
  if (typeof type !== 'string' || !/^[a-z][\w-]*$/i.test(type)) throw new TypeError(`registerEffect takes a type that is one word, not "${String(type)}".`);
  if (typeof definition?.create !== 'function') throw new TypeError(`The definition of ${type} needs a create function.`);
  if (definitions.has(type.toLowerCase())) throw new TypeError(`There is an effect called ${type} already.`);
  for (const [name, param] of Object.entries(definition.params ?? {})) {
    if (!param || !isSound(param)) throw new TypeError(`${type}.${name} needs a default among its choices, or between its min and max; a log scale needs a min above 0.`);
  }
  definitions.set(type.toLowerCase(), definition);
  registrations.count++;
  registrations.observers.notify();
}
