import { describe, it } from 'node:test';
import { expect } from 'chai';
import { catchUp, expectToPlay, play, until, untilInPage, useBrowser } from '../pages/stage.mjs';
import { drag, openMix, placeIn, pointsOf, SECONDS } from './mix-page.mjs';

useBrowser();

async function openCurve(name, attributes = '') {
  const mix = await openMix(`editable ${attributes}`);
  await mix.button('Mix').click();
  await mix.list('Curve').selectOption(name);
  return { ...mix, pad: mix.slider(`${name} curve: Voice`), area: mix.page.locator('.curve-pad svg') };
}

describe('a curve on a track', () => {
  it('is drawn, dragged and removed by mouse, on the zoomed timeline', async () => {
    const { page, area } = await openCurve('Pan');
    await page.evaluate(() => { window.player.zoom = 2; });
    await untilInPage(page, () => window.player.visibleRange.lengthSeconds === 6);
    await page.evaluate(() => { window.player.visibleStart = 3; });
    await page.mouse.dblclick(...await placeIn(area, 0.5, 0.25));
    const [added] = await pointsOf(page);
    expect(added.time).to.be.closeTo(6, 0.02);
    expect(added.value).to.be.closeTo(0.5, 0.05);
    await drag(page, await placeIn(area, 0.5, 0.25), await placeIn(area, 0.75, 1.5));
    const [moved] = await pointsOf(page);
    expect(moved.time).to.be.closeTo(7.5, 0.02);
    expect(moved.value).to.equal(-1);
    await page.keyboard.press('Control+z');
    expect(await pointsOf(page)).to.eql([added]);
    await page.mouse.dblclick(...await placeIn(area, 0.5, 0.25));
    expect(await pointsOf(page)).to.eql([]);
    expect(await page.evaluate(() => [window.player.currentTime, window.voice.clips])).to.eql([0, null]);
  });

  it('is drawn by a finger', async () => {
    const { page, area } = await openCurve('Pan');
    const session = await page.context().newCDPSession(page);
    const stroke = async (...places) => {
      for (const [index, [x, y]] of places.entries()) await session.send('Input.dispatchTouchEvent', { type: index ? 'touchMove' : 'touchStart', touchPoints: [{ x, y }] });
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await session.send('Emulation.setTouchEmulationEnabled', { enabled: true });
    await stroke(await placeIn(area, 0.25, 0.1));
    await until(async () => (await pointsOf(page)).length === 1);
    await stroke(await placeIn(area, 0.25, 0.1), await placeIn(area, 0.25, 0.5), await placeIn(area, 0.5, 1.1));
    await until(async () => (await pointsOf(page))[0].value === -1);
    expect((await pointsOf(page))[0].time).to.be.closeTo(SECONDS / 2, 0.05);
    await stroke(await placeIn(page.locator('.curve-tag button').first(), 0.5));
    await until(async () => (await pointsOf(page)).length === 0);
  });

  it('is drawn by keyboard, and heard', async () => {
    const { page, pad, stem } = await openCurve('Gain');
    for (const key of ['Enter', 'PageDown', 'ArrowDown', 'ArrowDown', 'Shift+ArrowRight', 'Enter']) await pad.press(key);
    await pad.press('ArrowRight');
    expect(await pad.getAttribute('aria-valuetext')).to.equal('Point 2 of 2: 0:00.06, −6 dB');
    await pad.press('Delete');
    expect(await pointsOf(page)).to.have.length(1);
    await pad.press('Escape');
    await pad.waitFor({ state: 'detached' });
    await expectToPlay(page, stem.map((sample) => sample * 10 ** (-6 / 20)));
  });
});

describe('writing automation', () => {
  const playOn = async (page) => {
    await catchUp(page);
    await untilInPage(page, (from) => Math.abs(window.player.currentTime - from) > 0.2, await page.evaluate(() => window.player.currentTime));
  };

  it('writes the strip’s slider while it is touched, and leaves the setting alone', async () => {
    const { page, button, slider, list } = await openMix('editable loop');
    await button('Mix').click();
    await list('Automation').selectOption('Touch');
    await play(page);
    const gain = slider('Gain: Voice');
    await page.mouse.move(...await placeIn(gain, 0.7));
    await page.mouse.down();
    await page.mouse.move(...await placeIn(gain, -0.1), { steps: 3 });
    await playOn(page);
    expect([await gain.inputValue(), await gain.getAttribute('aria-valuetext')]).to.eql(['-36', '−∞ dB']);
    await page.mouse.up();
    await until(async () => (await pointsOf(page)).some(({ value }) => value === 0));
    expect([await gain.inputValue(), await gain.getAttribute('aria-valuetext'), await page.evaluate(() => window.voice.gain)]).to.eql(['0', '0 dB', 1]);
  });

  it('latches an effect’s slider until playback stops', async () => {
    const { page, button, slider, list } = await openMix('editable loop', 'effects="lowpass"');
    await button('Mix').click();
    await list('Automation').selectOption('Latch');
    await play(page);
    await slider('Frequency: Low-pass').press('Home');
    await playOn(page);
    expect(await pointsOf(page)).to.eql([]);
    await button('Pause').click();
    await until(async () => (await pointsOf(page)).filter(({ value }) => value === 20).length > 1);
    expect(await page.evaluate(() => [window.voice.automation[0].target, window.voice.effects])).to.eql(['lowpass.frequency', 'lowpass']);
    expect(page.uncaught).to.eql([]);
  });
});
