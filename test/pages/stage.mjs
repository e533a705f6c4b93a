// Sites, pages and stems for the tests of the built player in real pages.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { after, afterEach, before } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { launchBrowser } from '../support/browser.mjs';
import { serveMedia } from '../support/media-server.mjs';
import { wavFile } from '../support/wav-file.js';
import { EDGE_FRAMES, joinWaits, passagesOf } from './passages.mjs';

export const RATE = 48000;
/** A name for the loopback address that is not a secure context. */
export const PLAIN_HOST = 'plain.test';
export const SCRIPT = '<script type="module" src="/dist/multitrack-player.js"></script>';
const DIST = resolve(process.env.OUT_DIR || 'dist');
const PATIENCE_MS = 45_000;

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const wavs = new Map();
const toClose = [];
let browser;

/** Gives a file's tests one browser, and closes each test's pages and sites after it. */
export function useBrowser({ args = [], ...options } = {}) {
  before(async () => {
    browser = await launchBrowser({ args: [`--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1`, ...args], ...options });
  });
  afterEach(async () => {
    for (const opened of toClose.splice(0).reverse()) await opened.close();
  });
  after(() => browser.close());
}

/** Mono WAVs `/1.wav`, `/2.wav` and so on, as `files` for a site, and their sum. */
export async function makeStems({ count = 2, seconds = 12, firstSeed = 1, rate = RATE } = {}) {
  const files = {};
  const mix = new Float32Array(seconds * rate);
  for (let index = 0; index < count; index++) {
    const options = { seed: firstSeed + index, channels: 1, seconds, rate };
    const key = JSON.stringify(options);
    if (!wavs.has(key)) wavs.set(key, await wavFile(options).arrayBuffer());
    files[`/${index + 1}.wav`] = new Uint8Array(wavs.get(key));
    new Float32Array(wavs.get(key).slice(-mix.byteLength)).forEach((sample, frame) => { mix[frame] += sample; });
  }
  return { files, mix };
}

/** A player with the id `player` and a strip for each of `urls`. */
export function playerOf(urls, attributes = '') {
  return `<multitrack-player id="player" ${attributes}>${urls.map((url) => `<track-strip src="${url}"></track-strip>`).join('')}</multitrack-player>`;
}

/** A site with `files`, the fixtures, and two copies of the build. */
export async function openSite(files = {}, settings = {}) {
  const site = await serveMedia({ pages: { ...files, '/favicon.ico': ' ' }, mounts: { '/dist': DIST, '/copy': DIST, '/fixtures': pathOf('../fixtures') }, ...settings });
  toClose.push(site);
  return site;
}

/** Has `site` serve one of the build's scripts with the function `prelude` run first. */
export function prependTo(site, script, prelude) {
  site.pages[`/dist/${script}`] = `(${prelude})();${readFileSync(join(DIST, script), 'utf8')}`;
}

export async function until(condition, what = condition) {
  const deadline = performance.now() + PATIENCE_MS;
  while (!await condition()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(25);
  }
}

/** Playwright's own waiting needs animation frames and `eval`, which some of these pages lack. */
export const untilInPage = (page, condition, argument) => until(() => page.evaluate(condition, argument), condition);

function watchPage(sampleRate) {
  window.AudioContext = class extends AudioContext {
    constructor(options) { super({ sampleRate, ...options }); }
  };
  window.violations = [];
  addEventListener('securitypolicyviolation', (event) => window.violations.push(`${event.effectiveDirective} ${event.blockedURI}`));
}

/** Opens `body` with its speakers tapped. Uncaught errors collect in `page.uncaught`. `prepare` runs in the page first. */
export async function openPage(site, body, { host = '127.0.0.1', prepare, rate = RATE } = {}) {
  const page = await browser.newPage();
  toClose.push(page);
  page.setDefaultTimeout(PATIENCE_MS);
  page.uncaught = [];
  page.on('pageerror', (error) => page.uncaught.push(error.message));
  const tapScript = readFileSync(pathOf('../support/tap.js'), 'utf8');
  await page.addInitScript(`(${watchPage})(${rate}); ${tapScript}; tap.workletUrl = '/tap-worklet.js'; (${prepare ?? (() => {})})();`);
  site.pages['/tap-worklet.js'] = await workletOfTap(tapScript);
  site.pages['/page.html'] = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title><body>${body}`;
  await page.goto(`http://${host}:${site.port}/page.html`);
  return page;
}

let tapWorklet;
async function workletOfTap(tapScript) {
  if (tapWorklet) return tapWorklet;
  const page = await browser.newPage();
  tapWorklet = await page.evaluate(`${tapScript}; tap.workletSource`);
  await page.close();
  return tapWorklet;
}

export async function play(page) {
  await untilInPage(page, () => window.player?.play !== undefined);
  await page.evaluate((patienceMs) => new Promise((resolve, reject) => {
    AbortSignal.timeout(patienceMs).onabort = () => reject(new Error('play() did not settle.'));
    window.player.play().then(resolve, reject);
  }), PATIENCE_MS);
}

/** Waits until the player has passed `seconds`, and the recording has caught up with that. */
export async function playTo(page, seconds) {
  await untilInPage(page, (goal) => window.player.error !== null || window.player.currentTime >= goal, seconds);
  expect(await page.evaluate(() => window.player.error?.message)).to.equal(undefined);
  await catchUp(page);
}

export async function catchUp(page) {
  // The recorder of a page without worklets is up to two of its long pieces behind.
  const goal = await page.evaluate(() => window.tap.frameCount + (isSecureContext ? 8192 : 32768));
  await untilInPage(page, (frames) => window.tap.frameCount >= frames, goal);
}

export async function untilSilent(page) {
  await untilInPage(page, () => window.tap.frameCount > 0 && window.tap.samples().subarray(-8192).every((sample) => Math.abs(sample) < 1e-6));
}

/** Runs `read` in the page, and brings back the Float32Array that it gives. */
export async function samplesFrom(page, read, argument) {
  const base64 = await (await page.evaluateHandle(read, argument)).evaluate((samples) => new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(',')[1] ?? '');
    reader.readAsDataURL(new Blob([samples]));
  }));
  return new Float32Array(Uint8Array.from(Buffer.from(base64, 'base64')).buffer);
}

/** The parts of `mix` that the page has played, with waits left out. It throws at any other sound, and at uncaught errors. */
export async function heardOf(page, mix, minDb) {
  expect(page.uncaught, 'uncaught errors').to.eql([]);
  return joinWaits(passagesOf(await samplesFrom(page, () => window.tap.samples()), mix, minDb), mix.length);
}

/** Checks that the page has played `mix` from its start to at least `frame`, with nothing left out or played twice. */
export async function expectHeardTo(page, mix, frame, minDb) {
  const heard = await heardOf(page, mix, minDb);
  expect(heard, JSON.stringify(heard)).to.have.length(1);
  expect(heard[0].from, 'first frame').to.be.below(EDGE_FRAMES);
  expect(heard[0].to, 'last frame').to.be.above(frame - EDGE_FRAMES);
}

export async function expectToPlay(page, mix, seconds = 0.5, minDb = undefined) {
  await play(page);
  await playTo(page, seconds);
  await expectHeardTo(page, mix, seconds * RATE, minDb);
}
