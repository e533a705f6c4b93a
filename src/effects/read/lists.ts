import { describeThrown } from '../../errors/player-error.js';
import type { Warn } from './quantities.js';

const MAX_TEXT_LENGTH = 4_000_000;
const MAX_WORDS_LENGTH = 2000;

export type Fields = Record<string, unknown>;

/** Splits at semicolons and line ends that are outside brackets. */
function statementsOf(text: string): string[] {
  const statements = [];
  let [depth, from] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/[();\r\n]/g)) {
    if (mark === '(' || mark === ')') depth = Math.max(0, depth + (mark === '(' ? 1 : -1));
    else if (!depth) {
      statements.push(text.slice(from, index));
      from = index + 1;
    }
  }
  return [...statements, text.slice(from)].map((statement) => statement.trim()).filter(Boolean);
}

/** Splits at commas, but not at a decimal one. */
export const clausesOf = (text: string): string[] => text.split(/(?<!\d),|,(?!\d)/).map((clause) => clause.trim()).filter(Boolean);

/** With single spaces, none around `=` and none before a unit. */
export function tightened(text: string): string {
  return text.slice(0, MAX_WORDS_LENGTH).replace(/\s+/g, ' ').replace(/ ?= ?/g, '=').replace(/(\d) (db|k?hz|m?s|%)(?=[ ,]|$)/gi, '$1$2').replaceAll('−', '-').trim();
}

export const wordsOf = (text: string): string[] => clausesOf(tightened(text)).flatMap((clause) => clause.split(' '));

/** What stands before and after the first colon. */
export function headAndRest(statement: string): [head: string, rest: string] {
  const colon = statement.indexOf(':');
  return colon < 0 ? [statement, ''] : [statement.slice(0, colon).trim(), statement.slice(colon + 1)];
}

/** The objects of a setting that is a list, its JSON, or statements that `parse` reads. */
export function itemsOf(given: unknown, field: string, limit: number, warn: Warn, parse?: (statement: string) => Fields | Fields[]): Fields[] {
  let list = given ?? [];
  if (typeof list === 'string') {
    const text = list.trim();
    try {
      if (text.length > MAX_TEXT_LENGTH) throw new RangeError(`it is longer than ${MAX_TEXT_LENGTH} characters`);
      list = /^[[{]/.test(text) || !parse ? JSON.parse(text) : statementsOf(text).slice(0, limit + 1).flatMap(parse);
    } catch (thrown) {
      warn(`${field} cannot be read (${describeThrown(thrown)})`);
      return [];
    }
  }
  const items: unknown[] = Array.isArray(list) ? list : [list];
  if (items.length > limit) warn(`${field} has more than ${limit} entries, and the rest are left out`);
  return items.slice(0, limit).flatMap<Fields>((item, index) => {
    if (typeof item === 'string' && parse) return parse(item);
    if (item && typeof item === 'object' && !Array.isArray(item)) return item as Fields;
    warn(`${field}[${index}] must be an object`);
    return [];
  });
}
