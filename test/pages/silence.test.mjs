import { describe, it } from 'node:test';
import { expect } from 'chai';
import { expectToPlay, makeStems, openPage, openSite, PLAIN_HOST, play, playerOf, SCRIPT, until, untilInPage, useBrowser } from './stage.mjs';

const { files, mix } = await makeStems({ count: 1, seconds: 3 });
const always = (fault) => ({ faults: [{ ...fault, always: true }] });

/** Presses play, and checks that the player ends up paused, showing `words` and no spinner. */
async function expectToShow(page, words) {
  const refusal = await play(page).then(() => 'played', (error) => error.message);
  expect(refusal).to.match(words);
  await until(() => page.locator('#player [part~=error]').isVisible(), 'the error');
  expect(await page.locator('#player [part~=error]').innerText()).to.match(words);
  expect(await page.locator('#player [part~=busy]').count()).to.equal(0);
  expect(await page.evaluate(() => window.player.paused)).to.equal(true);
  expect(page.uncaught).to.eql([]);
}

describe('an error, and no spinner, shows', () => {
  useBrowser();

  for (const [kind, { settings, pages = files, words, host }] of Object.entries({
    'a login page that is served in place of the audio': { pages: { '/1.wav': '<!doctype html><title>Log in</title>' }, words: /1\.wav.*(HTML|web page)/ },
    'a server that drops every connection': { settings: always({ path: '/1.wav', drop: true }), words: /1\.wav/ },
    'a missing worker.js': { settings: always({ path: '/dist/worker.js', status: 404 }), words: /worker\.js/ },
    "a missing file of the format's code": { settings: always({ path: '/chunks/ogg-', status: 404 }), pages: { '/1.wav': 'OggS' }, words: /1\.wav could not be loaded/ },
    'a missing file of the link to the worker': { settings: always({ path: '/chunks/engine-link-', status: 404 }), words: /dist folder/ },
    'a missing file of the mixer': { settings: always({ path: '/chunks/scheduled-host-', status: 404 }), host: PLAIN_HOST, words: /dist folder/ },
  })) {
    it(`for ${kind}`, async () => {
      await expectToShow(await openPage(await openSite(pages, settings), SCRIPT + playerOf(['/1.wav']), { host }), words);
    });
  }

  it('for a refusal, and its button plays once the server lets the file through', async () => {
    const site = await openSite(files, always({ path: '/1.wav', status: 403 }));
    const page = await openPage(site, SCRIPT + playerOf(['/1.wav']));
    await expectToShow(page, /1\.wav.*403/);
    site.set({ faults: [] });
    await page.click('#player [part~=retry]');
    await untilInPage(page, () => window.player.readyState > 0);
    await expectToPlay(page, mix, 0.2);
  });
});
