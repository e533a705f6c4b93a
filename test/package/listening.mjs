// Opens pages with their speakers tapped, and compares what they play with what they should.
import { fileURLToPath } from 'node:url';
import { matchDb } from '../support/signal.js';

const WINDOW_FRAMES = 2048;
/** Past any fade at the start. */
const SKIPPED_FRAMES = 4096;

/** A page whose uncaught errors, console errors and requests that failed collect in `problems`. */
export async function openTapped(browser, url, options) {
  const page = await browser.newPage(options);
  const problems = [];
  page.setDefaultTimeout(90_000);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  page.on('response', (response) => response.status() >= 400 && problems.push(`${response.status()} ${response.url()}`));
  await page.addInitScript({ path: fileURLToPath(new URL('../support/tap.js', import.meta.url)) });
  await page.goto(url);
  return { page, problems };
}

/** Waits for sound, and gives a short stretch of its left channel from soon after it began. */
export async function firstSound(page) {
  const range = [SKIPPED_FRAMES, SKIPPED_FRAMES + WINDOW_FRAMES];
  await page.waitForFunction(([, end]) => window.tap.frameCount >= end, range);
  return Float32Array.from(await page.evaluate(([start, end]) => [...window.tap.samples(0).subarray(start, end)], range));
}

/** How many frames of the expected sound `bestMatchDb` needs. */
export const EXPECTED_FRAMES = 2 * SKIPPED_FRAMES + WINDOW_FRAMES;

/** How well `firstSound`'s stretch matches the start of `expected`, wherever exactly it lies there. */
export function bestMatchDb(heard, expected) {
  let best = -Infinity;
  for (let from = 0; from + heard.length <= expected.length; from++) best = Math.max(best, matchDb(heard, expected.subarray(from, from + heard.length)));
  return best;
}
