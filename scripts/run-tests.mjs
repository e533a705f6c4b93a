// Runs every check of `npm test` against a fresh build, and ends with one line that sums them.
// With --firefox, it runs those of `npm run test:firefox` too, and with --consumers those of `npm run test:consumers`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { findBrowser } from './find-browser.mjs';
import { runBrowserTests } from './testing/browser-tests.mjs';
import { runNodeTests } from './testing/node-tests.mjs';

function check(command) {
  const failed = spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0 ? 0 : 1;
  return { passed: 0, failed, skipped: 0 };
}

const onlyConsumers = process.argv.includes('--only-consumers');
const withConsumers = onlyConsumers || process.argv.includes('--consumers');
const isWanted = (folder) => (folder === join('test', 'consumers') ? withConsumers : !onlyConsumers);

function foldersWithNodeTests() {
  const files = readdirSync('test', { recursive: true }).filter((name) => name.endsWith('.test.mjs'));
  return [...new Set(files.map((name) => join('test', name.split(sep)[0])))].sort();
}

const results = [];
try {
  // Found once, and inherited by every test process.
  process.env.CHROME_PATH = findBrowser();
  if (check('npm run build').failed) throw new Error('The build failed, so no test was run.');
  if (!onlyConsumers) results.push(check('npm run manifest -- --check'), runBrowserTests());
  for (const folder of foldersWithNodeTests().filter(isWanted)) results.push(await runNodeTests(folder));
  if (process.argv.includes('--firefox')) results.push(runBrowserTests(['--config', 'scripts/testing/firefox.config.mjs']));
} catch (error) {
  console.error(error.message);
  results.push({ passed: 0, failed: 1, skipped: 0 });
}

const total = (outcome) => results.reduce((sum, counts) => sum + counts[outcome], 0);
if (total('skipped') > 0) console.log(`\n${total('skipped')} skipped`);
console.log(`\n${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 ? 1 : 0;
