import { isRate } from '../../core/argument-checks.js';

/** Turns an attribute's trimmed text into a value. `undefined` means that the text cannot be read. */
export interface Reader<Value = unknown> {
  /** Completes the sentence "It must be …". */
  readonly expects: string;
  /** What an attribute with no text means, where that is not the default. */
  readonly whenEmpty?: Value;
  read(text: string): Value | undefined;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
const CLOCK = /^([+-]?)(?:(\d+):)?(\d+):([0-5]?\d(?:\.\d*)?)$/;

/** Undoes what locales and typographic filters do to a number. */
function plain(text: string): string {
  return text.toLowerCase().replace(',', '.').replace(/[\u2212\u2013]/g, '-');
}

function decimal(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
}

function fraction(text: string): number {
  return text.endsWith('%') ? decimal(text.slice(0, -1)) / 100 : decimal(text);
}

function level(text: string): number {
  if (/^-(inf(inity)?|∞)\s*(db)?$/.test(text)) return 0;
  return text.endsWith('db') ? 10 ** (decimal(text.slice(0, -2)) / 20) : fraction(text);
}

function seconds(text: string): number {
  const clock = CLOCK.exec(text);
  if (!clock) return text.endsWith('ms') ? decimal(text.slice(0, -2)) / 1000 : decimal(text.replace(/s$/, ''));
  const total = Number(clock[2] ?? 0) * 3600 + Number(clock[3]) * 60 + Number(clock[4]);
  return clock[1] === '-' ? -total : total;
}

function numeric(expects: string, parse: (text: string) => number, accepts: (value: number) => boolean): Reader<number> {
  return {
    expects,
    read(text) {
      const value = parse(plain(text));
      return Number.isFinite(value) && accepts(value) ? value : undefined;
    },
  };
}

/** One of a few words, in any case. */
export function keyword(words: readonly string[], whenEmpty?: string): Reader<string> {
  return { expects: `one of ${words.join(', ')}`, whenEmpty, read: (text) => words.find((word) => word === text.toLowerCase()) };
}

export function isColor(text: string): boolean {
  return !/^(inherit|initial|unset|revert)/i.test(text) && CSS.supports('color', text);
}

export const TEXT: Reader<string> = { expects: 'text', read: (text) => text };
export const FLAG: Reader<boolean> = { expects: 'true or false', whenEmpty: true, read: (text) => !/^(false|0)$/i.test(text) };
/** For what a module reads further: a number, `false`, or else the text. */
export const LOOSE: Reader = { expects: 'text', read: (text) => decimal(plain(text)) || (FLAG.read(text) && text) };
export const COLOR: Reader<string> = { expects: 'a CSS colour', read: (text) => (isColor(text) ? text : undefined) };
export const SHORTCUTS: Reader<Record<string, string>> = {
  expects: 'a list such as "j:back m:none"',
  read(text) {
    const pairs = [...text.matchAll(/(\S+?):\s*(\w+)[,;]?/g)].map(([, key, action]) => [key.toLowerCase().replace(/\bspace$/, ' '), action]);
    return pairs.length ? Object.fromEntries(pairs) as Record<string, string> : undefined;
  },
};
export const COMPUTE_PEAKS = keyword(['auto', 'always', 'never']);
export const GAIN = numeric('a gain such as 0.5 or -6dB, up to 60dB', level, (value) => Math.abs(value) <= 1000);
export const VOLUME = numeric('from 0 to 1', level, (value) => value >= 0 && value <= 1);
export const PAN = numeric('from -1 to 1', fraction, (value) => Math.abs(value) <= 1);
export const TIME = numeric('a time such as -0.12 or 1:30; bars need bpm', seconds, () => true);
export const DURATION = numeric('a time from 0; bars need bpm', seconds, (value) => value >= 0);
export const RATE = numeric('from 0.25 to 4, or as much below 0', (text) => fraction(text.replace(/[x×]$/, '')), isRate);
export const SEMITONES = numeric('from -24 to 24', decimal, (value) => Math.abs(value) <= 24);
export const ZOOM = { ...numeric('a factor from 1', (text) => fraction(text.replace(/[x×]$/, '')), (value) => value >= 1), whenEmpty: 1 };
export const ORDINAL = numeric('a whole number from 1', decimal, (value) => Number.isInteger(value) && value >= 1);
export const PIXELS = numeric('a number of pixels', (text) => decimal(text.replace(/px$/, '')), (value) => value >= 0);
