// Turns the text of the `sections` and `flow` attributes into the data that their properties take.
import { describeThrown } from '../errors/player-error.js';

export const MAX_DEPTH = 16;
const MAX_TEXT_LENGTH = 200_000;
const RULE = /^(?:(once|legato)|(grain|fade)(?:\.([^=]+))?=(.*))$/i;
const COUNT = /^(?:(\d+)\s*[x×*]|\*)\s*/i;

function checked(field: string, text: string): string {
  if (text.length > MAX_TEXT_LENGTH) throw new RangeError(`${field} is longer than ${MAX_TEXT_LENGTH} characters.`);
  return text.trim();
}

function parseJson(field: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    throw new TypeError(`${field} starts as JSON, but is not (${describeThrown(thrown)}).`, { cause: thrown });
  }
}

function parseSection(line: string): unknown {
  const words = line.split('=').map((part) => part.trim()).join('=').split(/\s+/);
  const rules: Record<string, unknown> = {};
  const fades: [string, string][] = [];
  for (let rule; (rule = RULE.exec(words.at(-1) ?? '')); words.pop()) {
    const [, flag, key, label, value] = rule;
    if (label && key.toLowerCase() === 'fade') fades.push([label, value]);
    else rules[(flag ?? key).toLowerCase()] = flag ? true : value;
  }
  if (words.length < 3) throw new TypeError(`sections has "${line.slice(0, 60)}", which is not a name, a start and an end.`);
  if (fades.length) rules.fade = Object.fromEntries(rules.fade === undefined ? fades : [...fades, ['*', rules.fade]]);
  const [start, end] = words.splice(-2);
  return { name: words.join(' '), start, end, ...rules };
}

/** Reads JSON, or entries such as `verse 2m 6m grain=2m`, with semicolons or line breaks between them. */
export function parseSections(given: string): unknown {
  const text = checked('sections', given);
  return text.startsWith('[') ? parseJson('sections', text) : text.split(/[;\r\n]/).map((line) => line.trim()).filter(Boolean).map(parseSection);
}

/** Reads JSON, or text such as `intro, 2x(verse, chorus), outro`. Spaces part names too, unless they are in one. */
export function parseFlow(given: string, isName: (text: string) => boolean): unknown {
  const text = checked('flow', given);
  if (text.startsWith('[')) return parseJson('flow', text);
  const open: unknown[][] = [[]];
  let count: number | undefined;
  const counted = (items: unknown[]): unknown[] => {
    const group = count === undefined ? items : [count, ...items];
    count = undefined;
    return group;
  };
  const takeWords = (words: string): void => {
    if (isName(words)) return void open[0].push(count === undefined ? words : counted([words]));
    const [prefix, digits] = COUNT.exec(words) ?? [];
    if (prefix) count = Number(digits ?? 0);
    const rest = words.slice(prefix?.length);
    const parts = isName(rest) ? [rest] : rest.split(/\s+/).join(' ').replace(/(\d) ([x×*])(?= |$)/gi, '$1$2').split(' ').filter(Boolean);
    if (parts.length > 1) parts.forEach(takeWords);
    else if (parts.length) open[0].push(count === undefined ? rest : counted([rest]));
  };
  for (const token of text.split(/([()])|[,;\r\n]/).map((part) => part?.trim()).filter(Boolean)) {
    if (token === '(') {
      const group = counted([]);
      open[0].push(group);
      if (open.unshift(group) > MAX_DEPTH) throw new RangeError(`flow has groups more than ${MAX_DEPTH} deep.`);
    } else if (token !== ')') {
      takeWords(token);
    } else if (open.shift() && !open.length) {
      throw new TypeError('flow has a ")" that closes no group.');
    }
  }
  if (open.length > 1) throw new TypeError('flow has a "(" that is never closed.');
  if (count !== undefined) throw new TypeError('flow ends with a count. It goes before what is repeated, as in 2x(verse, chorus).');
  return open[0];
}
