import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { expect } from 'chai';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { openTapped } from '../package/listening.mjs';
import { launchBrowser } from '../support/browser.mjs';

describe('the live page', () => {
  let browser, server, page, problems;
  const playerIn = (id) => page.locator(`#${id} multitrack-player`);
  const until = async (id, condition) => page.waitForFunction(condition, await playerIn(id).elementHandle());
  const press = (name) => page.getByRole('button', { name, exact: true }).click();

  before(async () => {
    [server, browser] = await Promise.all([serveFolders({ demo: 'demo', dist: process.env.OUT_DIR || 'dist' }), launchBrowser()]);
  });
  beforeEach(async () => ({ page, problems } = await openTapped(browser, `${server.origin}/demo/live.html`)));
  afterEach(() => page?.close());
  after(() => Promise.all([server?.close(), browser?.close()]));

  it('plays a sentence to its end, and then another', async () => {
    for (const [sentence, seconds] of [['Hello', 0.37], ['Go on.', 0.72]]) {
      await page.getByLabel('Sentence').fill(sentence);
      await press('Say it');
      await until('speech', ({ ended }) => ended);
      expect(await playerIn('speech').evaluate(({ duration }) => duration)).to.be.closeTo(seconds, 1e-6);
    }
    expect(await page.evaluate(() => window.tap.samples(0).reduce((peak, sample) => Math.max(peak, sample), 0))).to.be.within(0.1, 1);
    expect(await page.locator('#speech .figures').textContent()).to.match(/^First sound after \d+ ms/);
    expect(problems).to.eql([]);
  });

  it('broadcasts through loss, comes back to the edge by its badge, and ends', async () => {
    await page.getByLabel('Loss').fill('5');
    await press('Go on air');
    await until('feed', ({ liveEdge }) => liveEdge > 3);
    await playerIn('feed').evaluate((player) => Object.assign(player, { currentTime: 0 }).pause());
    await press('Go to live');
    await until('feed', ({ currentTime, paused }) => currentTime > 3 && !paused);
    await press('Go off air');
    await until('feed', ({ ended }) => ended);
    expect(await playerIn('feed').locator('[part~=live]').count()).to.equal(0);
    expect(await page.evaluate(() => window.tap.frameCount)).to.be.above(48_000);
    expect(problems).to.eql([]);
  });

  it('plays the address that the visitor enters', async () => {
    await page.getByLabel('Address').fill(`${server.origin}/demo/media/lead.mp3`);
    await press('Open');
    await until('own', ({ currentTime }) => currentTime > 0.1);
    expect(problems).to.eql([]);
  });
});
