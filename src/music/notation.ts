/** One summand of a time. Its parts add up in this order; quarters are quarter notes. */
export interface Term {
  readonly bars?: number;
  /** Beats of the meter's own note value, as the ruler counts them. */
  readonly counts?: number;
  /** Beats as they are felt, which are dotted in a compound meter. */
  readonly pulses?: number;
  readonly quarters?: number;
  readonly seconds?: number;
}

export interface Notation {
  /** `+` counts from now, and `@` waits for the next line of a grid. */
  readonly prefix: '' | '+' | '@';
  readonly terms: readonly Term[];
  /** Whether it depends on the tempo. */
  readonly isMusical: boolean;
}

const MAX_CHARACTERS = 200;
const NUMBER = String.raw`(\d+(?:\.\d*)?|\.\d+)`;

const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`);

/** By default a tuplet takes the time of the power of two below it, and a duplet or quadruplet that of three. */
function tupletRatio(notes: number, inTimeOf?: string): number {
  const power = 2 ** Math.floor(Math.log2(notes));
  return Number(inTimeOf ?? (power === notes ? Math.max(3, notes * 0.75) : power)) / notes;
}

const FORMS: readonly [RegExp, (...fields: string[]) => Term][] = [
  [whole(String.raw`(\d+(?:\.\d*)?(?:e[+-]?\d+)?|\.\d+)(ms|s)?`), (value, unit) => ({ seconds: Number(value) / (unit === 'ms' ? 1000 : 1) })],
  [whole(String.raw`(\d+):([0-5]?\d(?:\.\d*)?)`), (minutes, seconds) => ({ seconds: Number(minutes) * 60 + Number(seconds) })],
  [whole(String.raw`(\d+):(\d\d):(\d\d(?:\.\d*)?)`), (hours, minutes, seconds) => ({ seconds: Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) })],
  [whole(`${NUMBER}:${NUMBER}:${NUMBER}`), (bars, quarters, sixteenths) => ({ bars: Number(bars), quarters: Number(quarters) + Number(sixteenths) / 4 })],
  [whole(String.raw`(\d+)\.([1-9]\d*)\.([1-9]\d*)`), (bar, count, sixteenth) => ({ bars: Number(bar) - 1, counts: Number(count) - 1, quarters: (Number(sixteenth) - 1) / 4 })],
  [whole(`${NUMBER}m`), (bars) => ({ bars: Number(bars) })],
  [whole(`${NUMBER}?bars?`), (bars = '1') => ({ bars: Number(bars) })],
  [whole(`${NUMBER}?beats?`), (pulses = '1') => ({ pulses: Number(pulses) })],
  [whole(String.raw`(\d+)n(\.{0,3})`), (value, dots) => ({ quarters: (4 / Number(value)) * (2 - 0.5 ** dots.length) })],
  [whole(String.raw`(\d+)t(?:([2-9]|[1-9]\d+)(?::([1-9]\d*))?)?(\.{0,3})`), (value, notes = '3', inTimeOf, dots) => (
    { quarters: (4 / Number(value)) * tupletRatio(Number(notes), inTimeOf) * (2 - 0.5 ** dots.length) })],
];

function readTerm(text: string): Term | undefined {
  const [, sign, factor = '1', rest] = whole(String.raw`([+-]?)(?:${NUMBER}\*)?(.*)`).exec(text) ?? [];
  // The ruler's bars before bar 0 are written with a sign that belongs to the bar alone.
  const early = sign === '-' && /^(\d+)(\.\d+\.\d+)$/.exec(rest);
  const earlyTerm = early && readTerm(`1${early[2]}`);
  if (early && earlyTerm) return { ...earlyTerm, bars: -Number(early[1]) - 1 };
  for (const [pattern, make] of FORMS) {
    const match = pattern.exec(rest);
    if (!match) continue;
    const parts = Object.entries(make(...match.slice(1))).map(([name, value]: [string, number]) => [name, value * Number(sign + factor)] as const);
    return parts.every(([, value]) => Math.abs(value) < 1e9) ? Object.fromEntries(parts) : undefined;
  }
  return undefined;
}

/** Undoes what locales and typographic filters do to a time. */
export function plainText(text: string): string {
  return text.trim().toLowerCase().replace(/(\d),(?=\d)/g, '$1.').replace(/[\u2212\u2013]/g, '-').replace(/×/g, '*').replace(/…/g, '...');
}

/** `undefined` if the text is no time. */
export function readNotation(given: string): Notation | undefined {
  if (given.length > MAX_CHARACTERS || /[\d.]\s+[\d.]/.test(given)) return undefined;
  const text = plainText(given).replace(/\s/g, '');
  const prefix = text[0] === '+' || text[0] === '@' ? text[0] : '';
  const terms = text.slice(prefix.length).split(/(?<!e)(?=[+-])/).map(readTerm);
  if (!terms.every((term) => term !== undefined)) return undefined;
  return { prefix, terms, isMusical: terms.some(({ seconds }) => seconds === undefined) };
}

/** Throws, in words that name `name`, unless it is a time. */
export function checkNotation(name: string, time: unknown): Notation {
  if (typeof time === 'number' && Number.isFinite(time)) return { prefix: '', terms: [{ seconds: time }], isMusical: false };
  const notation = typeof time === 'string' && readNotation(time);
  if (notation) return notation;
  throw new TypeError(`${name} must be seconds or a time such as 4n, 8t, 2m or 8:2:0, not ${typeof time === 'string' ? `"${time.slice(0, 40)}"` : String(time)}.`);
}
