// The `bpm` and `meter` settings, as data or as text. Each fault is thrown in words that name its field.
import type { Bars, Meter } from './bars.js';
import type { MeterChange, TempoChange } from './music-settings.js';
import { plainText, readNotation } from './notation.js';

const MAX_CHANGES = 10_000;
const MAX_CHARACTERS = 1_000_000;
const [MIN_BPM, MAX_BPM] = [1, 1000];
const MAX_COUNT = 64;

const quoted = (value: unknown): string => (typeof value === 'string' ? `"${value.slice(0, 40)}"` : String(value));

function listOf(name: string, given: unknown, readEntry: (text: string, index: number, before: object[]) => object): readonly unknown[] {
  const checked = <Item>(list: readonly Item[]): readonly Item[] => {
    if (list.length < 1 || list.length > MAX_CHANGES) throw new RangeError(`${name} must have from 1 to ${MAX_CHANGES} changes, not ${list.length}.`);
    return list;
  };
  if (Array.isArray(given)) return checked(given);
  if (typeof given !== 'string' && typeof given !== 'number') throw new TypeError(`${name} must be a number, text or an array of changes, not ${quoted(given)}.`);
  const text = String(given).trim();
  if (text.length > MAX_CHARACTERS) throw new RangeError(`${name} must be at most ${MAX_CHARACTERS} characters long.`);
  if (text.startsWith('[')) {
    let parsed: unknown[];
    try {
      parsed = JSON.parse(text) as unknown[];
    } catch (cause) {
      throw new TypeError(`${name} starts like JSON, but is not.`, { cause });
    }
    return checked(parsed);
  }
  // A comma is a decimal one only in a number that stands alone, and not between `4/4` and `3/4`.
  const entries = text.replace(/(?<![\d/:.])(\d+),(\d+)(?![\d/])/g, '$1.$2').split(/[;,\r\n]/).map((entry) => plainText(entry).replace(/\s+/g, ' '));
  const changes: object[] = [];
  checked(entries.filter(Boolean)).forEach((entry, index) => changes.push(readEntry(entry, index, changes)));
  return changes;
}

/** The beat that `8m`, `8:2:0`, `9.3.1` or `bar 9` names. */
function beatOf(text: string, bars?: Bars): number {
  const notation = readNotation(text.replace(/^bar ?(\d+)$/, '$1.1.1'));
  if (!notation || notation.prefix || notation.terms.some(({ seconds, pulses }) => seconds !== undefined || pulses)) return NaN;
  // Without bars it is the bar that is asked for, so the time must lie on a bar line.
  if (!bars) return notation.terms.reduce((bar, term) => (term.counts || term.quarters ? NaN : bar + (term.bars ?? 0)), 0);
  return notation.terms.reduce((from, term) => {
    const beat = bars.beatAt(bars.barAt(from) + (term.bars ?? 0));
    return beat + ((term.counts ?? 0) * 4) / bars.runAt(beat).unit + (term.quarters ?? 0);
  }, 0);
}

function readMeter(name: string, given: unknown): Meter {
  const text = plainText(String(given)).replace(/[\s()]/g, '').replace('\u2044', '/').replace(/^c$/, '4/4');
  const [, upper = '', lower = '4'] = /^([1-9]\d?(?:\+[1-9]\d?){0,31})(?:\/(1|2|4|8|16|32))?$/.exec(text) ?? [];
  const parts = upper.split('+').map(Number);
  const count = parts.reduce((sum, part) => sum + part);
  if (count < 1 || count > MAX_COUNT) throw new TypeError(`${name} must be a meter such as 3/4, 6/8 or 2+2+3/8, of up to ${MAX_COUNT} beats, not ${quoted(given)}.`);
  const size = count > 3 && count % 3 === 0 ? 3 : 1;
  return { count, unit: Number(lower), groups: parts.length > 1 ? parts : Array<number>(count / size).fill(size) };
}

/** In order, from bar 0. */
export function readMeters(given: unknown): (Meter & { bar: number })[] {
  const list = listOf('meter', given || '4/4', (entry, index) => {
    const [meter, place] = entry.split(/ at | ?@ ?/);
    const bar = place === undefined && !index ? 0 : beatOf(place ?? '');
    if (Number.isNaN(bar)) throw new TypeError(`meter has ${quoted(entry)}, but a change must name its bar, as in "4/4, 3/4 at 8m".`);
    return { bar, meter };
  });
  const meters = list.map((item, index) => {
    const { bar = index ? NaN : 0, meter } = (item ?? {}) as Partial<MeterChange>;
    if (!Number.isInteger(bar) || bar < 0 || bar > 1e7) throw new RangeError(`meter[${index}].bar must be a whole number from 0, not ${quoted(bar)}.`);
    return { bar, ...readMeter(Array.isArray(given) ? `meter[${index}].meter` : 'meter', meter) };
  }).sort((a, b) => a.bar - b.bar);
  return meters[0].bar ? [{ bar: 0, ...readMeter('meter', '4/4') }, ...meters] : meters;
}

function readTempoEntry(entry: string, index: number, before: object[], bars: Bars): TempoChange {
  const [, ramp, bpm, place] = /^(ramp (?:to )?)?(\d+(?:\.\d*)?)(?: ?bpm)?(?:(?: at | from | ?@ ?)(.+))?$/.exec(entry) ?? [];
  const notation = !index && readNotation(place ?? '0');
  if (bpm && !ramp && notation && !notation.isMusical) return { beat: 0, bpm: Number(bpm), time: notation.terms.reduce((sum, { seconds = 0 }) => sum + seconds, 0) };
  const beat = beatOf(place ?? '', bars);
  if (Number.isNaN(beat) || (!index && (ramp || beat))) {
    throw new TypeError(`bpm has ${quoted(entry)}, but must be like "96" or "96 at 0.25s, 120 at 8m, ramp to 90 at 12m".`);
  }
  if (ramp) Object.assign(before[index - 1], { ramp: true });
  return { beat, bpm: Number(bpm) };
}

/** In order, from beat 0. */
export function readTempos(given: unknown, bars: Bars): TempoChange[] {
  const list = typeof given === 'number' ? [{ bpm: given }] : listOf('bpm', given, (...entry) => readTempoEntry(...entry, bars));
  const changes = list.map((item, index) => {
    const { beat = index ? NaN : 0, bpm, ramp, time = 0 } = (item ?? {}) as Partial<TempoChange>;
    const check = (field: string, value: unknown, min: number, max: number): number => {
      if (typeof value === 'number' && value >= min && value <= max) return value;
      throw new RangeError(`${Array.isArray(given) || field !== 'bpm' ? `bpm[${index}].${field}` : 'bpm'} must be a number from ${min} to ${max}, not ${quoted(value)}.`);
    };
    if (time && beat) throw new TypeError(`bpm[${index}].time is the time of the first downbeat, so it belongs to beat 0.`);
    return { beat: check('beat', beat, 0, 1e7), bpm: check('bpm', bpm, MIN_BPM, MAX_BPM), ramp: Boolean(ramp), time: check('time', time, -1e7, 1e7) };
  }).sort((a, b) => a.beat - b.beat);
  return changes[0].beat ? [{ beat: 0, bpm: changes[0].bpm }, ...changes] : changes;
}
