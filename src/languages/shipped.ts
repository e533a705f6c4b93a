import { SHIPPED, type Area } from './areas.js';
import type { Strings } from './string-names.js';

const NONE: Strings = {};
/** By language. Each arrival makes a new object. */
const arrived = new Map<string, Strings>();
/** These two are by language and area. */
const requests = new Map<string, Promise<void>>();
const settled = new Set<string>();

async function fetchArea(language: string, area: Area): Promise<void> {
  try {
    const file = await SHIPPED.get(language)?.[area]();
    arrived.set(language, { ...arrived.get(language), ...file?.TRANSLATION });
  } catch (thrown) {
    console.warn(`multitrack-player: the code for the language "${language}" could not be loaded (${String(thrown)}).`);
  }
  settled.add(`${language}/${area}`);
}

/** The strings that ship for a language, if all of `areas` are here. Otherwise they are fetched, and `onArrival` is called. */
export function shippedStrings(language: string, areas: Iterable<Area>, onArrival: () => void): Strings | undefined {
  if (!SHIPPED.has(language)) return undefined;
  const awaited = [...areas].filter((area) => !settled.has(`${language}/${area}`)).map((area) => {
    const request = requests.get(`${language}/${area}`) ?? fetchArea(language, area);
    requests.set(`${language}/${area}`, request);
    return request;
  });
  if (awaited.length === 0) return arrived.get(language) ?? NONE;
  void Promise.all(awaited).then(onArrival);
  return undefined;
}
