// Writes custom-elements.json, the editors' data and docs/reference.md from the sources. With --check, fails if they are stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cssCustomData, htmlCustomData, webTypes } from './manifest/editor-data.mjs';
import { elementManifest } from './manifest/element-manifest.mjs';
import { readEntryPoints } from './manifest/entry-points.mjs';
import { readPublicInterface } from './manifest/public-interface.mjs';
import { referencePage } from './manifest/reference-page.mjs';

const json = (data) => `${JSON.stringify(data, null, 2)}\n`;

const packageJson = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = readEntryPoints(packageJson);
// The main entry exports what `elements` does.
const publicInterface = readPublicInterface(entries.filter(({ isMain }) => !isMain).map(({ name }) => name));
const manifest = elementManifest(publicInterface);
const files = {
  'custom-elements.json': json(manifest),
  'editors/html-data.json': json(htmlCustomData(manifest)),
  'editors/css-data.json': json(cssCustomData(manifest)),
  'editors/web-types.json': json(webTypes(manifest, packageJson)),
  'docs/reference.md': referencePage(manifest, entries, publicInterface.exports),
};

for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  // Git may check text out with Windows line ends.
  else if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== text) {
    console.error(`${path} is stale. Run npm run manifest, and commit the result.`);
    process.exitCode = 1;
  }
}
