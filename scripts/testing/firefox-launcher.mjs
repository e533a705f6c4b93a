// Lets web-test-runner use a stock Firefox, which Playwright cannot drive.
import { launch } from 'puppeteer-core';
import { findFirefox } from '../find-firefox.mjs';
import { startNullSink } from './null-sink.mjs';

const AUTOPLAY_ALLOWED = { 'media.autoplay.default': 0, 'media.autoplay.block-webaudio': false };
const START_TIMEOUT_MS = 120_000;

export function firefoxLauncher() {
  const executablePath = findFirefox();
  const pages = new Map();
  let sink, launched;

  async function start() {
    sink = await startNullSink();
    return launch({ browser: 'firefox', executablePath, extraPrefsFirefox: AUTOPLAY_ALLOWED, env: { ...process.env, ...sink.env }, timeout: START_TIMEOUT_MS });
  }

  return {
    name: 'Firefox',
    type: 'puppeteer',
    async startSession(id, url) {
      const page = await (await (launched ??= start())).newPage();
      pages.set(id, page);
      await page.goto(url, { timeout: START_TIMEOUT_MS });
    },
    isActive: (id) => pages.has(id),
    getBrowserUrl: (id) => pages.get(id).url(),
    async stopSession(id) {
      const page = pages.get(id);
      pages.delete(id);
      await page?.close();
      return {};
    },
    async stop() {
      await launched?.then((browser) => browser.close()).catch(() => undefined);
      await sink?.stop();
    },
  };
}
