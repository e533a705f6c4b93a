import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';

const FILES = {
  mixed: "describe('suite', () => { it('passes', () => {}); it('fails', () => { throw new Error('meant to fail'); }); it.skip('waits', () => {}); });",
  broken: "import './missing.js';",
};

/** Runs one of the two runners on FILES, in a process of its own so that their failures stay out of this report. */
function countsOf(runner, extension, prelude, call) {
  // Inside the checkout, where the browser's server can reach them.
  mkdirSync('.cache', { recursive: true });
  const folder = mkdtempSync('.cache/counting-');
  for (const [name, source] of Object.entries(FILES)) writeFileSync(join(folder, `${name}.test.${extension}`), prelude + source);
  writeFileSync(join(folder, 'run.mjs'), `import * as runner from '../../scripts/testing/${runner}.mjs'; console.log('\\n' + JSON.stringify(await runner.${call(folder)}));`);
  const { stdout } = spawnSync(process.execPath, [join(folder, 'run.mjs')], { encoding: 'utf8', env: { ...process.env, NODE_TEST_CONTEXT: undefined } });
  rmSync(folder, { recursive: true });
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

describe('npm test', () => {
  it('counts a browser test that fails, and a file that does not load', () => {
    expect(countsOf('browser-tests', 'js', '', (folder) => `runBrowserTests(['--files', '${folder}/*.test.js'])`)).to.eql({ passed: 1, failed: 2, skipped: 1 });
  });

  it('counts a Node test that fails, and a file that does not load', () => {
    expect(countsOf('node-tests', 'mjs', "import { describe, it } from 'node:test';", (folder) => `runNodeTests('${folder}')`)).to.eql({ passed: 1, failed: 2, skipped: 1 });
  });
});
