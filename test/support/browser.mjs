import { chromium } from 'playwright-core';
import { BROWSER_ARGUMENTS, findBrowser } from '../../scripts/find-browser.mjs';

/** Launches the browser of the tests, with autoplay allowed. `args` are further command-line switches. */
export function launchBrowser({ args = [], ...options } = {}) {
  return chromium.launch({ executablePath: findBrowser(), args: [...BROWSER_ARGUMENTS, ...args], ...options });
}
