// One visit to one page, in a browser of its own: nothing is cached, and no memory is left from before.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { BROWSER_ARGUMENTS, findBrowser } from '../../scripts/find-browser.mjs';
import { BENCH } from '../folders.mjs';
import { options } from '../options.mjs';
import { printWaterfall } from '../report/waterfall.mjs';
import { Link } from './link.mjs';
import { serveSite } from './site.mjs';
import { untilIdle } from './usage.mjs';

const TIME_LIMIT_MS = 150_000;
export const ARGUMENTS = [...BROWSER_ARGUMENTS, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
export const HEAD = '<!doctype html><html lang="en"><meta charset="utf-8"><title>Benchmark</title><link rel="icon" href="data:,"><body>';

const pageScript = (name) => readFileSync(join(BENCH, 'page', name), 'utf8');
let executablePath;

export function launchBrowser() {
  executablePath ??= findBrowser();
  return chromium.launch({ executablePath, args: ARGUMENTS });
}

class Visit {
  constructor(name, browser, page, requests) {
    Object.assign(this, { name, browser, page, requests });
  }

  /** From navigation until the first sample is at the output. */
  async firstSound() {
    return this.#span('first sound', await this.page.evaluate(async () => [window.ear.navigatedAt, (await window.ear.firstSound).at]));
  }

  /** From the page's `seekTo(seconds)` until the marked sound, which must be there, is at the output. */
  async seek(seconds) {
    return this.#span('seek', await this.page.evaluate(async (target) => {
      const [heard, askedAt] = [window.ear.next('mark'), Date.now()];
      window.seekTo(target);
      return [askedAt, (await heard).at];
    }, seconds));
  }

  #span(what, [from, to]) {
    const requests = this.requests.filter(({ askedAt, doneAt = Infinity }) => doneAt >= from && askedAt <= to);
    if (options.trace) printWaterfall(`${this.name}: ${what}`, requests, from, to);
    return { ms: to - from, requests };
  }
}

/** Opens `{ name, html }`, and gives the result of `measure(visit)`. An uncaught error of the page ends the visit. */
export async function visit({ name, html }, measure, { link = new Link(), recordSeconds = 0 } = {}) {
  const site = await serveSite(HEAD + html, link);
  const browser = await launchBrowser();
  let timer;
  try {
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
    await page.addInitScript(`${pageScript('ear.js')}${pageScript('waveforms.js')}
      if (location.protocol === 'http:') installEar(${JSON.stringify(pageScript('ear-worklet.js'))}, { recordSeconds: ${recordSeconds} });`);
    await untilIdle(browser);
    const failure = new Promise((_, reject) => {
      page.on('pageerror', (error) => reject(new Error(`${name}: ${error.message}`)));
      timer = setTimeout(() => reject(new Error(`${name} gave no result within ${TIME_LIMIT_MS / 1000} s.`)), TIME_LIMIT_MS);
    });
    return await Promise.race([failure, page.goto(site.url, { waitUntil: 'commit' }).then(() => measure(new Visit(name, browser, page, site.requests)))]);
  } finally {
    clearTimeout(timer);
    await browser.close();
    site.close();
  }
}
