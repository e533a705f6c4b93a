import { after, before, describe, it } from 'node:test';
import axe from 'axe-core';
import { expect } from 'chai';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { openTapped } from '../package/listening.mjs';
import { launchBrowser } from '../support/browser.mjs';

describe('the adaptive-music page', () => {
  let browser, server;
  before(async () => {
    [server, browser] = await Promise.all([serveFolders({ demo: 'demo', dist: process.env.OUT_DIR || 'dist' }), launchBrowser()]);
  });
  after(() => Promise.all([server?.close(), browser?.close()]));

  it('shows the current and the queued section, and is steered by the pointer, the keys and the page', async () => {
    const { page, problems } = await openTapped(browser, `${server.origin}/demo/adaptive.html`);
    const player = page.locator('multitrack-player');
    const shown = (state, name) => player.locator(`[part~=section][part~=${state}]`, { hasText: name }).waitFor();
    await player.getByRole('button', { name: 'Go to Verse' }).click();
    await shown('current', 'Verse');

    // While paused, what is queued stays so for as long as the checks take.
    await player.getByRole('button', { name: 'Continue' }).press('Enter');
    await shown('queued', 'Break');
    const [exit, verse] = await Promise.all(['[part=section-exit]', '[part~=section][part~=current]'].map((part) => player.locator(part).boundingBox()));
    expect((exit.x - verse.x) / verse.width).to.be.closeTo(0.25, 0.02);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run('#adaptive', { preload: false, rules: { 'target-size': { enabled: true } } }));
    expect(violations.map(({ id }) => id)).to.eql([]);
    await player.getByRole('button', { name: 'Cancel the change' }).click();
    await player.locator('[part=section-exit]').waitFor({ state: 'detached' });

    await page.getByRole('button', { name: 'Hide' }).click();
    await page.locator('.beats .lit').waitFor();
    await player.getByRole('combobox', { name: 'Go to' }).selectOption('Chorus');
    await shown('current', 'Chorus');
    await page.locator('#story', { hasText: /^Chorus\.$/ }).waitFor();
    expect(problems).to.eql([]);
  });
});
