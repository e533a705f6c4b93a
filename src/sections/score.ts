import { describeThrown } from '../errors/player-error.js';
import type { TempoMap } from '../music/tempo-map.js';
import type { Section } from './section-settings.js';
import { MAX_DEPTH, parseFlow, parseSections } from './section-text.js';

export const MAX_SECTIONS = 1000;
export const MAX_FLOW_ENTRIES = 10_000;
export const MIN_SECTION_SECONDS = 0.05;
const MIN_GRAIN_SECONDS = 0.01;

/** A section with the rules that hold for it at one place. */
export interface Part extends Section {
  /** Seconds or notation. 0 is the whole section. */
  readonly grain: number | string;
  readonly legato: boolean;
  /** Seconds by a track's label in lower case, and under `*` for the others. */
  readonly fades: readonly (readonly [label: string, seconds: number])[];
}

/** The entries from `first` to `last` are played `times` times. */
export interface Group {
  readonly first: number;
  last: number;
  times: number;
}

export interface Entry {
  readonly part: Part;
  /** Those that it lies in, from the whole flow inwards. */
  readonly groups: readonly Group[];
}

/** Sections and their flow, checked and in seconds. */
export interface Score {
  /** The same for scores that play alike. */
  readonly key: string;
  readonly parts: readonly Part[];
  readonly entries: readonly Entry[];
}

type Fields = Readonly<Record<string, unknown>>;

export const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null && !Array.isArray(value);

/** A number, also where it is written as text, or else notation. */
function timeOf(field: string, value: unknown): number | string {
  const time = typeof value === 'string' && /^\s*-?(\d+([.,]\d*)?|[.,]\d+)\s*s?\s*$/i.test(value) ? parseFloat(value.replace(',', '.')) : value;
  if (typeof time === 'string' || (typeof time === 'number' && time >= 0 && time < 1e9)) return time;
  throw new TypeError(`${field} must be seconds from 0 on, or musical notation.`);
}

/** A position, or with `at` a length that starts there. */
function secondsOf(field: string, value: unknown, map: TempoMap | undefined, at?: number): number {
  const time = timeOf(field, value);
  if (typeof time === 'number') return time;
  if (!map) throw new TypeError(`${field} is "${time.slice(0, 40)}", which is not seconds. Musical notation needs bpm.`);
  try {
    return timeOf(field, at === undefined ? map.toSeconds(time) : map.lengthOf(time, at)) as number;
  } catch (thrown) {
    throw new TypeError(`${field} cannot be read: ${describeThrown(thrown)}`, { cause: thrown });
  }
}

function withRules(part: Part, { grain, once, legato, fade }: Fields, field: string, map: TempoMap | undefined): Part {
  const grainSeconds = grain == null ? 0 : secondsOf(`${field}.grain`, grain, map, part.start);
  if (grainSeconds && grainSeconds < MIN_GRAIN_SECONDS) throw new RangeError(`${field}.grain must be 0, or at least ${MIN_GRAIN_SECONDS} seconds.`);
  const fades = Object.entries(isFields(fade) ? fade : { '*': fade });
  return {
    ...part,
    grain: grain == null ? part.grain : grainSeconds && timeOf(field, grain),
    once: Boolean(once ?? part.once),
    legato: Boolean(legato ?? part.legato),
    fades: fade == null ? part.fades : fades.map(([label, length]) => [label.toLowerCase(), secondsOf(`${field}.fade`, length, map, part.start)]),
  };
}

function readPart(given: unknown, field: string, map: TempoMap | undefined): Part {
  if (!isFields(given) || typeof given.name !== 'string' || !given.name.trim()) throw new TypeError(`${field}.name must be text.`);
  const [start, end] = ['start', 'end'].map((edge) => secondsOf(`${field}.${edge}`, given[edge], map));
  if (end - start < MIN_SECTION_SECONDS) throw new RangeError(`${field}.end must be at least ${MIN_SECTION_SECONDS} seconds after its start.`);
  return withRules({ name: given.name.trim(), start, end, once: false, legato: false, grain: map ? '1m' : 0, fades: [] }, given, field, map);
}

function readEntries(flow: unknown, find: (name: string) => Part | undefined, map: TempoMap | undefined): Entry[] {
  const entries: Entry[] = [];
  const readGroup = (items: unknown, field: string, outer: readonly Group[]): void => {
    if (!Array.isArray(items)) throw new TypeError(`${field} must be a list.`);
    if (outer.length > MAX_DEPTH) throw new RangeError(`flow has groups more than ${MAX_DEPTH} deep.`);
    const group: Group = { first: entries.length, last: 0, times: 1 };
    const groups = [...outer, group];
    for (const [index, item] of (items as unknown[]).entries()) {
      const itemField = `${field}[${index}]`;
      if (Array.isArray(item)) {
        readGroup(item, itemField, groups);
      } else if (typeof item === 'number') {
        if (!(item >= 0) || Math.floor(item) !== item) throw new RangeError(`${itemField} must be a whole number of times, or 0 for ever.`);
        group.times = item || Infinity;
      } else {
        const name = isFields(item) ? item.name : item;
        const part = typeof name === 'string' ? find(name) : undefined;
        if (!part) throw new TypeError(`${itemField} must name a section${typeof name === 'string' ? `, and there is none called "${name.slice(0, 60)}"` : ''}.`);
        if (entries.push({ part: isFields(item) ? withRules(part, item, itemField, map) : part, groups }) > MAX_FLOW_ENTRIES) throw new RangeError(`flow has more than ${MAX_FLOW_ENTRIES} entries.`);
      }
    }
    group.last = entries.length - 1;
    if (group.last < group.first) throw new TypeError(`${field} names no section.`);
  };
  readGroup(flow, 'flow', []);
  return entries;
}

/** The section of that name, or else one whose name differs only in case. */
export function partNamed(parts: readonly Part[], name: string): Part | undefined {
  const [exact, lower] = [name.trim(), name.trim().toLowerCase()];
  return parts.find((part) => part.name === exact) ?? parts.find((part) => part.name.toLowerCase() === lower);
}

/** Reads the two settings. What cannot be used is left out, and `complain` is told why. */
export function readScore(sections: unknown, flow: unknown, map: TempoMap | undefined, complain: (message: string) => void): Score | undefined {
  const attempt = <Value>(read: () => Value, outcome: string): Value | undefined => {
    try {
      return read();
    } catch (thrown) {
      return void complain(`${describeThrown(thrown)} ${outcome}`);
    }
  };
  const list = attempt(() => {
    const given = typeof sections === 'string' ? parseSections(sections) : sections ?? [];
    if (!Array.isArray(given) || given.length > MAX_SECTIONS) throw new TypeError(`sections must be a list of at most ${MAX_SECTIONS}.`);
    return given as unknown[];
  }, 'No sections are used.');
  const parts: Part[] = [];
  list?.forEach((given, index) => attempt(() => {
    const part = readPart(given, `sections[${index}]`, map);
    if (parts.some(({ name }) => name === part.name)) throw new TypeError(`sections[${index}].name is "${part.name}", as that of an earlier section.`);
    parts.push(part);
  }, 'That section is left out.'));
  if (!parts.length) return undefined;

  const find = (name: string): Part | undefined => partNamed(parts, name);
  const readFlow = (): Entry[] => readEntries(typeof flow === 'string' ? parseFlow(flow, (text) => Boolean(find(text))) : flow, find, map);
  const entries = (flow ? attempt(readFlow, 'The sections play in their own order.') : undefined) ?? readEntries(parts.map(({ name }) => name), find, map);
  return { key: JSON.stringify([parts, entries]), parts, entries };
}
