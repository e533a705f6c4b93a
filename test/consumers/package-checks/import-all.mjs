// Imports every entry in Node, and prints what a test needs to know of them.
import { createRequire } from 'node:module';

const { exports } = createRequire(import.meta.url)('multitrack-player/package.json');
const globalsBefore = Object.keys(globalThis);
const entries = {};
for (const [path, { types }] of Object.entries(exports)) if (types) entries[path] = await import(`multitrack-player${path.slice(1)}`);

console.log(JSON.stringify({
  names: Object.fromEntries(Object.entries(entries).map(([path, entry]) => [path, Object.keys(entry)])),
  newGlobals: Object.keys(globalThis).filter((name) => !globalsBefore.includes(name) && !/^(lit|reactiveElement)/.test(name)),
  sharesElements: entries['.'].MultitrackPlayer === entries['./elements'].MultitrackPlayer,
}));
