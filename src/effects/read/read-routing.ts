import type { GroupOptions, Scene, SceneChange, Send } from '../mix-settings.js';
import { clausesOf, headAndRest, itemsOf, tightened, wordsOf, type Fields } from './lists.js';
import { folded, GAIN, PAN, readNumber, shown, type Warn } from './quantities.js';

const MAX_GROUPS = 64;
const MAX_SCENES = 256;
const MAX_CHANGES = 1024;

const SETTING = /^(muted?|unmuted?|solo|(gain|pan)=.*|[+-]?([\d.,]+|inf|∞)(db|%))$/i;

/** `-3dB pan=0.5 muted solo` */
function parseLevels(words: readonly string[]): Fields {
  return Object.fromEntries(words.map(folded).map((word) => {
    if (/^(un)?muted?$/.test(word)) return ['muted', !word.startsWith('un')];
    if (word === 'solo') return ['solo', true];
    return /^(gain|pan)=/.test(word) ? word.split('=', 2) : ['gain', word];
  }));
}

/** `Lead vocals=-3dB pan=0.5`, or without the first `=` where the gain has a unit. */
function parseNamedLevels(clause: string): [name: string, levels: Fields] {
  const words = tightened(clause).replace(/(?<!(?:^| )(?:gain|pan))=/i, ' gain=').split(' ');
  const count = Math.max(1, words.findLastIndex((word) => !SETTING.test(word)) + 1);
  return [words.slice(0, count).join(' '), parseLevels(words.slice(count))];
}

/** The item with its gain and pan as numbers, and without those that cannot be used. */
function withLevels<Read>(item: Fields, field: string, warn: Warn): Read {
  const read = { ...item };
  if (item.gain != null) read.gain = readNumber(item.gain, GAIN, `${field}.gain`, warn);
  if (item.pan != null) read.pan = readNumber(item.pan, PAN, `${field}.pan`, warn);
  return read as Read;
}

function named(items: Fields[], key: string, field: string, warn: Warn): Fields[] {
  const taken = new Set<string>();
  return items.filter(({ [key]: name }, index) => {
    if (typeof name !== 'string' || !name.trim()) return warn(`${field}[${index}].${key} must be a name`);
    return taken.has(folded(name)) ? warn(`${field} has ${shown(name)} twice`) : taken.add(folded(name));
  });
}

/** `Drums: -3dB solo (compressor; limiter)` */
function parseGroup(statement: string): Fields {
  const open = statement.indexOf('(');
  const [name, rest] = headAndRest(open < 0 ? statement : statement.slice(0, open).trim());
  return { name, ...parseLevels(wordsOf(rest)), ...(open >= 0 && { effects: statement.slice(open + 1).replace(/\)$/, '') }) };
}

export function readGroups(given: unknown, warn: Warn): readonly GroupOptions[] {
  return named(itemsOf(given, 'groups', MAX_GROUPS, warn, parseGroup), 'name', 'groups', warn).map((item) => withLevels(item, `groups: ${item.name}`, warn));
}

export function readSends(given: unknown, warn: Warn): readonly Send[] {
  const parse = (statement: string): Fields[] => clausesOf(statement).map((clause) => parseNamedLevels(clause.replace(':', '='))).map(([to, levels]) => ({ to, ...levels }));
  return named(itemsOf(given, 'sends', MAX_GROUPS, warn, parse), 'to', 'sends', warn).map((item) => withLevels(item, `sends: ${item.to}`, warn));
}

/** `-Vocals` mutes, `+Vocals` unmutes, and a bare name solos. */
function parseChange(clause: string): Fields {
  const sign = /^[-−–+]/.exec(clause)?.[0];
  const [track, levels] = parseNamedLevels(sign ? clause.slice(1) : clause);
  return { track, ...(sign ? { muted: sign !== '+' } : !Object.keys(levels).length && { solo: true }), ...levels };
}

function parseScene(statement: string): Fields {
  const [name, rest] = headAndRest(statement);
  return { name, changes: clausesOf(rest).slice(0, MAX_CHANGES + 1).map(parseChange) };
}

export function readScenes(given: unknown, warn: Warn): readonly Scene[] {
  return named(itemsOf(given, 'scenes', MAX_SCENES, warn, parseScene), 'name', 'scenes', warn).map((item) => {
    const field = `scenes: ${item.name}`;
    const changes = itemsOf(item.changes, `${field}.changes`, MAX_CHANGES, warn, parseChange).map((change) => withLevels<SceneChange>(change, field, warn));
    return { ...item, name: item.name as string, changes };
  });
}
