// Writes custom-elements.json and docs/reference.md from the sources. With --check, fails if they are stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { elementManifest } from './manifest/element-manifest.mjs';
import { readPublicInterface } from './manifest/public-interface.mjs';
import { referencePage } from './manifest/reference-page.mjs';

const publicInterface = readPublicInterface(['elements', 'core', 'markers']);
const manifest = elementManifest(publicInterface);
// These would only repeat what the tables spell out.
const types = publicInterface.exports.filter(({ isClass, name }) => !isClass && !/EventMap$|^ErrorReason$/.test(name)).map(({ source }) => source);
const files = { 'custom-elements.json': `${JSON.stringify(manifest, null, 2)}\n`, 'docs/reference.md': referencePage(manifest, types) };

for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  // Git may check text out with Windows line ends.
  else if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== text) {
    console.error(`${path} is stale. Run npm run manifest, and commit the result.`);
    process.exitCode = 1;
  }
}
