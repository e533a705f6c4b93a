import { describe, it } from 'node:test';
import { expect } from 'chai';
import { openMarkup } from '../access/featured-player.mjs';
import { SCRIPT, untilInPage, useBrowser } from '../pages/stage.mjs';

const strip = (label, cueOut) => `<track-strip label="${label}" src="/drums.mp3" peaks="/drums.dat"><track-clip cue-out="${cueOut}"></track-clip></track-strip>`;
const spansOf = (page) => page.evaluate(() => window.player.tracks.map(({ clips }) => clips.map(({ start = 0, cueIn = 0, cueOut }) => [start, start + cueOut - cueIn].map(Math.round).join('-')).join()));

/** Clips from 0 to 8 and from 0 to 20. `at` gives the point at a time, so far below the top of a lane. */
async function openEditor(options) {
  const page = await openMarkup(`${SCRIPT}<main><multitrack-player id="player" editable preload="none">${strip('One', 8)}${strip('Two', 20)}</multitrack-player></main>`, options);
  await untilInPage(page, () => window.shown('.clip').length === 2 && ['.editing', '.marker-editor'].every((selector) => window.shown(selector).length));
  await page.waitForLoadState('networkidle');
  const at = (seconds, lane = 0, down = 40) => page.evaluate(([time, index, pixels]) => {
    const { x, y, width } = window.shown('.lane')[index].getBoundingClientRect();
    return [x + (width * time) / window.player.duration, y + pixels];
  }, [seconds, lane, down]);
  const drag = async (from, to, key) => {
    await page.mouse.move(...await at(...from));
    await page.mouse.down();
    await page.mouse.move(...await at(...to), { steps: 2 });
    if (key) await page.keyboard.press(key);
    await page.mouse.up();
  };
  return { page, at, drag };
}

describe('an editable player', () => {
  useBrowser();

  it('moves, trims, fades and cuts a range by mouse, each as one step', async () => {
    const { page, drag } = await openEditor();
    await drag([4], [9], 'Escape');
    expect(await spansOf(page), 'cancelled').to.eql(['0-8', '0-20']);
    await drag([4], [7, 1]);
    expect(await spansOf(page), 'moved').to.eql(['', '0-20,3-11']);
    await page.keyboard.press('Control+z');
    await drag([7.9, 0, 60], [5.9]);
    expect(await spansOf(page), 'trimmed').to.eql(['0-6', '0-20']);
    await drag([0.2, 0, 22], [2.2]);
    expect(await page.evaluate(() => window.player.tracks[0].clips[0].fadeIn)).to.be.closeTo(2, 0.1);
    await drag([10, 1, 70], [14, 1]);
    await page.keyboard.press('Shift+Delete');
    expect(await spansOf(page), 'ripple').to.eql(['0-6', '0-10,10-16']);
    expect(page.uncaught).to.eql([]);
  });

  it('seeks by click, edits by key and panel, reorders strips and passes axe', async () => {
    const { page, at } = await openEditor();
    await page.mouse.click(...await at(4));
    await page.keyboard.press('b');
    expect(await spansOf(page)).to.eql(['0-4,4-8', '0-20']);
    await page.getByRole('listbox', { name: 'Clips: One' }).focus();
    for (const key of ['End', 'Enter']) await page.keyboard.press(key);
    await page.locator('.panel.editing').getByLabel('Start (s)').fill('11,9');
    await page.keyboard.press('Enter');
    expect(await spansOf(page)).to.eql(['0-4,12-16', '0-20']);
    await page.evaluate(() => { window.player.addTrack({ label: 'Three', clips: [] }); });
    await page.getByRole('listbox', { name: 'Clips: Three' }).press('Shift+PageUp');
    await untilInPage(page, () => window.shown('.clips:focus')[0]?.ariaLabel === 'Clips: Three');
    await page.keyboard.press('Shift+Tab');
    expect(await page.evaluate(() => window.shown('.clips').sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y).map(({ ariaLabel }) => ariaLabel)))
      .to.eql(['Clips: One', 'Clips: Three', 'Clips: Two']);
    await page.addScriptTag({ url: '/axe.js' });
    expect(await page.evaluate(async () => (await window.axe.run('main')).violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`))).to.eql([]);
  });

  it('lets a finger drag only a selected clip', async () => {
    const { page, at } = await openEditor({ width: 360, touch: true });
    const touch = async (...times) => {
      for (const [index, seconds] of times.entries()) {
        const [x, y] = await at(seconds, 0, 60);
        await page.devTools.send('Input.dispatchTouchEvent', { type: index ? 'touchMove' : 'touchStart', touchPoints: [{ x, y }] });
      }
      await page.devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
      await page.evaluate(() => window.drawn());
    };
    await touch(4, 7, 9);
    expect(await spansOf(page)).to.eql(['0-8', '0-20']);
    await touch(4);
    await touch(4, 7, 10);
    expect(await spansOf(page)).to.eql(['6-14', '0-20']);
  });

  it('takes a drop while it is empty, and names a file that it cannot play', async () => {
    const page = await openMarkup(`${SCRIPT}<multitrack-player id="player" editable></multitrack-player>`);
    const dataTransfer = await page.evaluateHandle(() => {
      const data = new DataTransfer();
      data.items.add(new File(['This is not audio.'], 'broken.wav'));
      const header = new Uint32Array([0x46464952, 16036, 0x45564157, 0x20746d66, 16, 0x10001, 8000, 16000, 0x100002, 0x61746164, 16000]);
      data.items.add(new File([header, new Uint8Array(16000)], 'take.wav'));
      return data;
    });
    await page.getByText('Drop audio files here').dispatchEvent('drop', { dataTransfer });
    await untilInPage(page, () => window.shown('.edit-notice.fault').length && window.shown('.clip').length);
    expect(await page.locator('.edit-notice').textContent()).to.contain('broken.wav');
    expect(await page.evaluate(() => window.player.tracks.map(({ label }) => label))).to.eql(['take']);
  });
});
