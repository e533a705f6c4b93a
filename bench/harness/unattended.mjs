// A visit with no debugger attached, since that keeps up to 200 MB of the replies that a page has had.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBrowser } from '../../scripts/find-browser.mjs';
import { serveSite } from './site.mjs';
import { megabytesOf } from './usage.mjs';
import { ARGUMENTS, HEAD } from './visit.mjs';

function processGroupOf(processId) {
  try {
    return Number(readFileSync(`/proc/${processId}/stat`, 'utf8').split(') ').at(-1).split(' ')[2]);
  } catch {
    return undefined;
  }
}

/** Gives the result of `measure({ requests, megabytes })`. The page can only speak through what it asks for. */
export async function visitUnattended(html, link, measure) {
  const site = await serveSite(HEAD + html, link);
  const profile = mkdtempSync(join(tmpdir(), 'multitrack-bench-'));
  const flags = ['--headless', '--no-sandbox', '--no-first-run', '--disable-background-networking', '--disable-component-update', `--user-data-dir=${profile}`];
  const browser = spawn(findBrowser(), [...ARGUMENTS, ...flags, site.url], { detached: true, stdio: 'ignore' });
  const exited = once(browser, 'exit');
  const megabytes = () => readdirSync('/proc').filter((name) => processGroupOf(name) === browser.pid).reduce((sum, id) => sum + megabytesOf(id), 0);
  try {
    return await measure({ requests: site.requests, megabytes });
  } finally {
    process.kill(-browser.pid, 'SIGKILL');
    await exited;
    site.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
