import type { EffectValues } from '../effect-definition.js';
import { paramsOfEffect, typeNamed } from '../effect-types.js';
import type { EffectOptions, NodeEffect } from '../mix-settings.js';
import { itemsOf, wordsOf, type Fields } from './lists.js';
import { folded, readValue, shown, type Warn } from './quantities.js';

export const MAX_EFFECTS = 32;

/** One effect of a chain, with its name. */
export type NamedEffect = (EffectOptions | NodeEffect) & { readonly name: string };

/** Seconds by parameter, over which an effect's last changes are to be made. They are no part of the data. */
export const ramps = new WeakMap<object, Map<string, number>>();

const isNode = (value: unknown): value is AudioNode => typeof AudioNode !== 'undefined' && value instanceof AudioNode;
const lettersOf = (name: string): string => folded(name).replace(/[-_]/g, '');

/** `room: reverb 2s mix=20% bypass`. A value without a name is kept under its place. */
function parseEffect(statement: string): Fields {
  const [, name, rest] = /^(?:([^:=]+):(?!\d))?(.*)$/s.exec(statement) as string[];
  const [type, ...words] = wordsOf(rest.replace(/[()]/g, ' '));
  const settings = words.filter((word) => !/^(bypass(ed)?|off)$/i.test(word));
  let place = 0;
  const params = Object.fromEntries(settings.map((word) => (word.includes('=') ? word.split('=', 2) : [place++, word])));
  return { type, name: name?.trim(), params, ...(settings.length < words.length && { bypass: true }) };
}

/** The parameter's own spelling. */
export function paramNamed(type: string, text: string): string | undefined {
  return Object.keys(paramsOfEffect(type) ?? {}).find((name) => lettersOf(name) === lettersOf(text));
}

/** The given values under their own names, as numbers. Those of an unknown type stay as they are, since it may yet be registered. */
export function readParams(type: string, given: object, field: string, warn: Warn): EffectValues {
  const params = paramsOfEffect(type);
  if (!params) return { ...given };
  const names = Object.keys(params);
  const choiceOf = (value: unknown): string | undefined => names.find((name) => (params[name] as { choices?: string[] }).choices?.some((choice) => folded(choice) === folded(value)));
  let place = 0;
  return Object.fromEntries(Object.entries(given).flatMap(([key, text]) => {
    const name = /^\d+$/.test(key) ? choiceOf(text) ?? names[place++] : paramNamed(type, key);
    if (!name) warn(`${field} has no parameter ${shown(key)}; it has ${names.join(', ') || 'none'}`);
    const value = name && readValue(text, params[name], `${field}.${name}`, warn);
    return name && value !== undefined ? [[name, value]] : [];
  }));
}

function readEffect(item: Fields, name: string, warn: Warn): NamedEffect | undefined {
  if (isNode(item)) return { input: item, output: item, name };
  if (isNode(item.input) && isNode(item.output)) return { ...(item as unknown as NodeEffect), name };
  if (typeof item.type !== 'string') {
    warn(`effects: ${name} needs a type, or an input and an output that are audio nodes`);
    return undefined;
  }
  const type = typeNamed(item.type.trim());
  if (!paramsOfEffect(type)) warn(`effects: there is no type ${shown(item.type)}, so it is left out until one is registered`);
  const effect = { ...item, type, name, params: readParams(type, Object(item.params ?? {}), `effects: ${name}`, warn) };
  const ramp = ramps.get(item);
  if (ramp) ramps.set(effect, ramp);
  return effect;
}

/** The chain in order. An effect without a name gets its type's, and a name that is taken gets a number. */
export function readEffects(given: unknown, warn: Warn): readonly NamedEffect[] {
  const items = itemsOf(given, 'effects', MAX_EFFECTS, warn, parseEffect);
  const ownNameOf = (item: Fields): string => (typeof item.name === 'string' ? item.name.trim() : '');
  const claimed = new Set(items.map((item) => folded(ownNameOf(item))));
  const taken = new Set<string>();
  return items.flatMap((item) => {
    const own = ownNameOf(item);
    const base = own || (!isNode(item) && typeof item.type === 'string' ? folded(item.type) : 'node');
    let name = base;
    for (let number = 2; taken.has(folded(name)) || (name !== own && claimed.has(folded(name))); number++) name = `${base}${number}`;
    taken.add(folded(name));
    return readEffect(item, name, warn) ?? [];
  });
}

/** Every parameter's value, with defaults. */
export function valuesOf({ type, params }: EffectOptions): EffectValues {
  return { ...Object.fromEntries(Object.entries(paramsOfEffect(type) ?? {}).map(([name, param]) => [name, param.default])), ...params };
}
