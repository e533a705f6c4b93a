// A site with an autosaving player, and a browser whose profile outlasts its pages.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, beforeEach } from 'node:test';
import { chromium } from 'playwright-core';
import { BROWSER_ARGUMENTS, findBrowser } from '../../scripts/find-browser.mjs';
import { makeStems, SCRIPT, untilInPage } from '../pages/stage.mjs';
import { serveMedia } from '../support/media-server.mjs';

export const STRIPS = '<track-strip src="/1.wav" label="One"></track-strip><track-strip src="/2.wav" label="Two"></track-strip>';
const SETUP = `<script type="module">
  Object.assign(window, await import('/dist/edit.js'));
  const saving = new Autosave(player);
  window.errorCount = 0;
  saving.addEventListener('error', () => errorCount++);
  window.wasRestored = await saving.ready;
  window.autosave = saving;
</script>`;

/** Each test has a site of its own, and so storage of its own. */
export function useProfile() {
  const profile = mkdtempSync(join(tmpdir(), 'multitrack-profile-'));
  const stage = {
    async open(attributes = 'autosave', { strips = STRIPS, prepare } = {}) {
      const page = await stage.context.newPage();
      if (prepare) await page.addInitScript(prepare);
      stage.site.pages['/page.html'] = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title><multitrack-player id="player" ${attributes}>${strips}</multitrack-player>${SCRIPT}${SETUP}`;
      await page.goto(`http://127.0.0.1:${stage.site.port}/page.html`);
      await untilInPage(page, () => Boolean(window.autosave));
      return page;
    },
  };
  before(async () => {
    stage.context = await chromium.launchPersistentContext(profile, { executablePath: findBrowser(), args: BROWSER_ARGUMENTS });
  });
  beforeEach(async () => {
    const { files } = await makeStems({ seconds: 1 });
    stage.site = await serveMedia({ pages: { ...files, '/favicon.ico': ' ' }, mounts: { '/dist': process.env.OUT_DIR || 'dist', '/support': 'test/support', '/axe': 'node_modules/axe-core' } });
  });
  afterEach(async () => {
    for (const page of stage.context.pages().slice(1)) await page.close();
    await stage.site.close();
  });
  after(async () => {
    await stage.context.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });
  return stage;
}

export const untilState = (page, state) => untilInPage(page, (wanted) => window.autosave.state === wanted, state);
export const labelsIn = (page) => page.evaluate(() => window.player.tracks.map(({ label }) => label));

export async function reload(page) {
  await page.reload();
  await untilInPage(page, () => Boolean(window.autosave));
}

export async function addFile(page, name, seconds = 0.5) {
  await page.evaluate(async (options) => {
    const { wavFile } = await import('/support/wav-file.js');
    window.player.addTrack({ clips: [{ srcObject: wavFile(options) }], label: options.name });
  }, { seed: 3, name, seconds });
}

export const countIn = (page, store) => page.evaluate((name) => new Promise((resolve) => {
  indexedDB.open('multitrack-player').onsuccess = ({ target: { result: database } }) => {
    database.transaction(name).objectStore(name).count().onsuccess = ({ target }) => resolve(target.result);
    database.close();
  };
}), store);
