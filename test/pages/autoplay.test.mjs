import { describe, it } from 'node:test';
import { expect } from 'chai';
import { BROWSER_ARGUMENTS } from '../../scripts/find-browser.mjs';
import { expectHeardTo, makeStems, openPage, openSite, playerOf, playTo, RATE, SCRIPT, until, useBrowser } from './stage.mjs';

const { files, mix } = await makeStems();

/** Playwright's `evaluate` counts as a user's gesture, so the page acts by itself and reports to its server. */
async function tryToPlay() {
  await customElements.whenDefined('multitrack-player');
  const [player, other] = document.querySelectorAll('multitrack-player');
  const refusal = await player.play().catch((error) => error.name);
  while (!other.autoplayBlocked) await new Promise((resolve) => setTimeout(resolve, 10));
  window.outcome = { refusal, blocked: player.autoplayBlocked, paused: [player.paused, other.paused], sounded: window.tap.frameCount > 0 };
  await fetch('/tried');
}

describe('blocked autoplay', () => {
  useBrowser({ ignoreDefaultArgs: BROWSER_ARGUMENTS.filter((argument) => argument.startsWith('--autoplay-policy')) });

  it('rejects play(), and a click then starts that player alone', async () => {
    const site = await openSite({ ...files, '/tried': ' ' });
    const other = '<multitrack-player id="other" src="/1.wav" autoplay></multitrack-player>';
    const page = await openPage(site, `${SCRIPT}${playerOf(Object.keys(files))}${other}<script>(${tryToPlay})()</script>`);
    await until(() => site.requests.some(({ path }) => path === '/tried'));
    expect(await page.evaluate(() => window.outcome)).to.eql({ refusal: 'NotAllowedError', blocked: true, paused: [true, true], sounded: false });

    await page.click('#player [part~=blocked]');
    await playTo(page, 0.5);
    await expectHeardTo(page, mix, 0.5 * RATE);
    expect(await page.evaluate(() => [window.player.autoplayBlocked, window.other.paused, window.other.currentTime])).to.eql([false, true, 0]);
  });
});
