import type { Strings } from './string-names.js';

/**
 * The page's strings are kept on the global object, where the elements look without importing anything.
 * So this entry adds nothing to their script, and serves the classic script as well.
 */
const KEY = Symbol.for('multitrack-player');
const scope = globalThis as { [KEY]?: ReadonlyMap<string, Strings> };

/** By language tag in lower case. Each change makes a new map. */
export function pageStrings(): ReadonlyMap<string, Strings> | undefined {
  return scope[KEY];
}

/** In lower case, and with hyphens where a template has written a locale such as `pt_BR`. */
export function normalTag(language: string): string {
  return language.trim().toLowerCase().replaceAll('_', '-');
}

/** Elements watch `lang`, so writing it as it was makes them look again. */
function wakeElements(): void {
  const root = (globalThis.document as Document | undefined)?.documentElement;
  const before = root?.getAttribute('lang');
  root?.setAttribute('lang', before ?? '');
  if (before === null) root?.removeAttribute('lang');
}

/**
 * Adds strings to a language, or replaces some that it has. Elements that are already on the page follow.
 * @param language A language tag, such as `it` or `es-MX`.
 */
export function addStrings(language: string, strings: Strings): void {
  const tag = typeof language === 'string' ? normalTag(language) : '';
  if (!/^[a-z]{2,8}(-[a-z\d]{1,8})*$/.test(tag)) throw new TypeError(`addStrings needs a language tag such as "it" or "es-MX", not "${String(language)}".`);
  if (typeof strings !== 'object' || !strings || Array.isArray(strings)) throw new TypeError(`addStrings needs an object of strings for "${language}".`);
  const given = Object.entries<unknown>(strings).filter(([, text]) => text !== undefined);
  for (const [name, text] of given) if (typeof text !== 'string') throw new TypeError(`addStrings needs a string for "${name}" in "${language}".`);
  scope[KEY] = new Map(scope[KEY]).set(tag, { ...scope[KEY]?.get(tag), ...Object.fromEntries(given) });
  wakeElements();
}
