// The names and values of the mix, as people read them.
import type { NumberParam } from '../../effects/effect-definition.js';
import { PAN } from '../../effects/read/quantities.js';
import type { NamedEffect } from '../../effects/read/read-effects.js';
import type { SettingsElement } from '../attributes/settings-element.js';
import { STRINGS } from './strings.js';

type Name = keyof typeof STRINGS;

function stringOf(kind: string, word: string): Name | undefined {
  const name = `mix${kind}${word.charAt(0).toUpperCase()}${word.slice(1)}`;
  return name in STRINGS ? (name as Name) : undefined;
}

/** A page's own effect has no strings, so its words are shown as they are. */
function wordOf(host: SettingsElement, type: string, name: Name | undefined, word: string): string {
  return name && stringOf('Effect', type) ? host.speaker(STRINGS)(name) : word;
}

export const typeText = (host: SettingsElement, type: string): string => wordOf(host, type, stringOf('Effect', type), type);
export const paramText = (host: SettingsElement, type: string, param: string): string => wordOf(host, type, stringOf('Param', param), param);
export const choiceText = (host: SettingsElement, type: string, choice: string): string => wordOf(host, type, stringOf('Effect', choice) ?? stringOf('Filter', choice), choice);

/** The name that it was given, or else its type and, for a second of that type, its number. */
export function effectText(host: SettingsElement, effect: NamedEffect): string {
  if (!('type' in effect) || !effect.name.startsWith(effect.type)) return effect.name;
  const number = effect.name.slice(effect.type.length);
  return /^\d*$/.test(number) ? `${typeText(host, effect.type)} ${number}`.trim() : effect.name;
}

export function targetText(host: SettingsElement, target: string, effects: readonly NamedEffect[]): string {
  if (target === 'gain' || target === 'pan') return host.say(target);
  const dot = target.lastIndexOf('.');
  const effect = effects.find(({ name }) => name === target.slice(0, dot));
  return effect && 'type' in effect ? host.say('ofTrack', effectText(host, effect), paramText(host, effect.type, target.slice(dot + 1))) : target;
}

export function valueText(host: SettingsElement, param: NumberParam, value: number, isSpoken: boolean = false): string {
  const say = host.speaker(STRINGS);
  const digits = (number: number): string => host.language.numerals(String(Number(number.toPrecision(3))).replace('-', '−'));
  const decibels = (number: number): string => host.say('decibels', number === -Infinity ? '−∞' : `${number >= 0.05 ? '+' : ''}${digits(Math.round(10 * number) / 10)}`);
  if (param === PAN) {
    const percent = Math.round(100 * value);
    const side = percent < 0 ? 'panLeft' : percent > 0 ? 'panRight' : 'panCentre';
    return host.say(isSpoken ? `${side}Spoken` : side, Math.abs(percent));
  }
  switch (param.unit) {
    case 'gain': return decibels(20 * Math.log10(Math.abs(value)));
    case 'dB': return decibels(value);
    case 'Hz': return value < 1000 ? say('mixHertz', digits(value)) : say('mixKilohertz', digits(value / 1000));
    case 's': return value < 1 ? say('mixMilliseconds', digits(1000 * value)) : say('mixSeconds', digits(value));
    case 'ratio': return say('mixRatio', digits(value));
    case 'share': return host.say('percent', digits(Math.round(100 * value)));
    default: return digits(value);
  }
}
