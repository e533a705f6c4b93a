// Makes test/fixtures/ anew. Needs ffmpeg. Usage: npm run fixtures [-- NAME], for scripts/fixtures/NAME.mjs alone.
import { readdirSync } from 'node:fs';

const folder = new URL('fixtures/', import.meta.url);
const [only] = process.argv.slice(2);
for (const script of only ? [`${only}.mjs`] : readdirSync(folder).filter((name) => name.endsWith('.mjs'))) {
  await import(new URL(script, folder));
}
