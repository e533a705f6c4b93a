import { describe, it } from 'node:test';
import { expect } from 'chai';
import { play, untilInPage, useBrowser } from '../pages/stage.mjs';
import { drag, openMix, placeIn, violationsOf } from './mix-page.mjs';

useBrowser();

describe('the mix panel', () => {
  it('gives a listener the scenes and the groups, and nothing that edits', async () => {
    const { page, button, slider, list } = await openMix('groups="Band" scenes="Karaoke: -Voice"', 'group="Band" automation="gain: 0 0, 6 1"');
    await list('Scene').selectOption('Karaoke');
    await button('Mix').click();
    await button('Solo: Band').click();
    await slider('Band: Gain').press('Home');
    expect(await page.evaluate(() => [window.player.scene, window.player.groups])).to.eql(['Karaoke', [{ name: 'Band', solo: true, gain: 0 }]]);
    await page.locator('#voice .curves').waitFor();
    expect(await page.locator('.mix-add, .mix-new-group, .curve-pad').count()).to.equal(0);
  });

  it('holds a scene back until the next bar, and can cancel it', async () => {
    // So slow that the second bar comes only when the test seeks to it.
    const { page, button, list } = await openMix('bpm="24" loop loop-start="1" loop-end="3" scenes="Karaoke: -Voice"');
    await button('On the next bar').click();
    await page.evaluate(() => { window.player.currentTime = 1; });
    await play(page);
    await list('Scene').selectOption('Karaoke');
    await page.getByText('Next bar: Karaoke').first().waitFor();
    await button('Cancel the change of scene').click();
    expect(await list('Scene').inputValue()).to.equal('Full mix');
    await list('Scene').selectOption('Karaoke');
    expect(await page.evaluate(() => window.player.scene)).to.equal(null);
    await page.evaluate(() => Object.assign(window.player, { loop: false, currentTime: 9 }) && undefined);
    await untilInPage(page, () => window.player.scene === 'Karaoke');
    await page.locator('.mix-queued').waitFor({ state: 'detached' });
  });

  it('builds a chain, and undoes a drag in one step', async () => {
    const { page, button, slider, list } = await openMix('editable');
    const chain = () => page.evaluate(() => window.voice.effects.map(({ name, bypass, params }) => ({ name, bypass, ...params })));
    await button('Mix').click();
    await list('Add effect…').selectOption('Filter');
    await list('Add effect…').selectOption('Reverb');
    await button('Move earlier: Reverb').press('Enter');
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Enter');
    await list('Type: Filter').selectOption('High-pass');
    const before = await chain();
    expect(before).to.eql([{ name: 'reverb', bypass: true }, { name: 'filter', bypass: undefined, type: 'highpass' }]);
    const frequency = slider('Frequency: Filter');
    await drag(page, await placeIn(frequency, 0.3), await placeIn(frequency, 1.2));
    expect(await frequency.getAttribute('aria-valuetext')).to.equal('20 kHz');
    await page.locator('button[aria-label=Undo][aria-disabled=false]').click();
    expect(await chain()).to.eql(before);
    await button('Remove: Reverb').click();
    expect(await chain()).to.eql(before.slice(1));
    await list('Channel').selectOption('Output');
    await list('Add effect…').selectOption('Limiter');
    expect(await page.evaluate(() => window.player.effects[0].type)).to.equal('limiter');
    expect(page.uncaught).to.eql([]);
  });

  it("moves a strip's sliders by key and by click, as without the panel", async () => {
    const { page, button, slider } = await openMix('editable');
    await button('Mix').click();
    await slider('Gain: Voice').press('Home');
    await slider('Pan: Voice').press('ArrowRight');
    await page.mouse.click(...await placeIn(slider('Pan: Bass'), 0.01));
    expect(await page.evaluate(() => window.player.tracks.map(({ gain, pan }) => [gain, pan]))).to.eql([[0, 0.05], [1, -1]]);
  });

  it('adds, routes to and removes groups, and refuses a name twice', async () => {
    const { page, button, slider, list } = await openMix('editable groups="Band"');
    const routing = () => page.evaluate(() => [window.voice.group, window.voice.sends?.map(({ to }) => to) ?? null]);
    await button('Mix').click();
    await page.getByPlaceholder('New group').fill(' band ');
    await page.keyboard.press('Enter');
    expect(await page.locator('.mix-fault').textContent()).to.contain('“band” already');
    await page.getByPlaceholder('New group').fill('<b>Hall');
    await button('Add group').click();
    await list('Group').selectOption('Band');
    await slider('Send to <b>Hall: Voice').press('End');
    expect(await routing()).to.eql(['Band', ['<b>Hall']]);
    await button('Remove: <b>Hall').click();
    await button('Remove: Band').click();
    expect(await routing()).to.eql([null, null]);
  });

  for (const [colorScheme, width] of [['light', 1100], ['dark', 360]]) {
    it(`passes axe and fits, in ${colorScheme} at ${width} px`, async () => {
      const { page, button, list } = await openMix(
        `editable bpm="120" groups="Band; Hall" scenes="Karaoke: -Voice" style="color-scheme: ${colorScheme}"`,
        'group="Band" sends="Hall=-9dB" effects="filter; compressor; reverb bypass" automation="gain: 1 0.1, 4 1 step, 7 0.5, 10 0.2; filter.frequency: 0 200, 12 8000"');
      await page.setViewportSize({ width, height: 900 });
      await button('Mix').click();
      await list('Curve').selectOption({ index: 1 });
      await page.locator('.curve-pad').waitFor();
      expect(await violationsOf(page)).to.eql([]);
      expect(await page.locator('.panel.mixing').evaluate((panel) => panel.scrollWidth - panel.clientWidth)).to.equal(0);
    });
  }
});
