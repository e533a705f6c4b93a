import type { EffectParam, NumberParam } from '../effect-definition.js';

export type Warn = (problem: string) => void;

export const GAIN: NumberParam = { min: -1000, max: 1000, default: 1, unit: 'gain', scale: 'linear' };
export const PAN: NumberParam = { min: -1, max: 1, default: 0, scale: 'linear' };
export const TIME: NumberParam = { min: 0, max: 1e7, default: 0, unit: 's' };

const FACTORS = new Map([['dB db', 1], ['Hz hz', 1], ['Hz khz', 1000], ['Hz k', 1000], ['s s', 1], ['s ms', 0.001], ['ratio :1', 1], ['share %', 0.01], ['gain %', 0.01], [' %', 0.01]]);

/** For comparing names as people type them. */
export const folded = (name: unknown): string => String(name).trim().normalize().toLowerCase();

/** A value in a message, cut short. */
export const shown = (value: unknown): string => (typeof value === 'object' && value ? 'an object' : `"${String(value).slice(0, 60)}"`);

function numberOf(given: unknown, unit: string = ''): number {
  if (typeof given !== 'string') return typeof given === 'number' ? given : NaN;
  const text = given.toLowerCase().replace(/\s/g, '').replace('−', '-').replace(',', '.');
  if (unit === 'gain' && /^-(inf|infinity|∞)(db)?$/.test(text)) return 0;
  if (unit === 's' && /^\d+(:\d\d?){1,2}(\.\d+)?$/.test(text)) return text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  const [, digits, suffix] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(.*)$/.exec(text) ?? [];
  if (unit === 'gain' && suffix === 'db') return 10 ** (Number(digits) / 20);
  const factor = suffix ? FACTORS.get(`${unit} ${suffix}`) ?? NaN : 1;
  // 35 / 100 is nearer to 0.35 than 35 × 0.01 is.
  return factor < 1 ? Number(digits) / (1 / factor) : Number(digits) * factor;
}

export const clampTo = ({ min, max }: NumberParam, value: number): number => Math.max(min, Math.min(max, value));

/** A number, or its text with or without a unit. One out of range is moved into it. */
export function readNumber(given: unknown, param: NumberParam, field: string, warn: Warn): number | undefined {
  const value = numberOf(given, param.unit);
  if (!(value >= param.min && value <= param.max)) warn(`${field} must be a number from ${param.min} to ${param.max}${/^(dB|Hz|s)$/.test(param.unit ?? '') ? ` ${param.unit}` : ''}, not ${shown(given)}`);
  return Number.isNaN(value) ? undefined : clampTo(param, value);
}

export function readValue(given: unknown, param: EffectParam, field: string, warn: Warn): number | string | undefined {
  if (!('choices' in param)) return readNumber(given, param, field, warn);
  const choice = param.choices.find((candidate) => folded(candidate) === folded(given));
  if (choice === undefined) warn(`${field} must be one of ${param.choices.join(', ')}, not ${shown(given)}`);
  return choice;
}

/** For faults in arguments, which are thrown where those in settings are warned of. */
export function refuse(problem: string): never {
  throw new RangeError(`${problem}.`);
}
