import type { Strings } from './string-names.js';

export const SHIPPED: ReadonlyMap<string, () => Promise<{ TRANSLATION: Strings }>> = new Map([
  ['ar', () => import('./translations/ar.js')],
  ['de', () => import('./translations/de.js')],
  ['es', () => import('./translations/es.js')],
  ['fr', () => import('./translations/fr.js')],
  ['ja', () => import('./translations/ja.js')],
]);

const arrived = new Map<string, Strings>();
const requests = new Map<string, Promise<void>>();

/** The strings that ship for a language, if they are here. Otherwise they are fetched, and `onArrival` is called. */
export function shippedStrings(language: string, onArrival: () => void): Strings | undefined {
  const load = SHIPPED.get(language);
  if (!load || arrived.has(language)) return arrived.get(language);
  const request = requests.get(language) ?? load().then(({ TRANSLATION }) => TRANSLATION, (thrown: unknown) => {
    console.warn(`multitrack-player: the code for the language "${language}" could not be loaded (${String(thrown)}).`);
    return {};
  }).then((strings) => void arrived.set(language, strings));
  requests.set(language, request);
  void request.then(onArrival);
  return undefined;
}
