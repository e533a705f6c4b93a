import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { openMarkup } from '../access/featured-player.mjs';
import { SCRIPT, untilInPage, useBrowser } from '../pages/stage.mjs';
import { openEditor, spansOf } from './editor-page.mjs';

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

  it('lets a finger drag only a selected clip, and scroll the page anywhere else', async () => {
    const { page, touch } = await openEditor({ width: 360, touch: true });
    await touch([4, 0, 60], [7, 0, 60], [9, 0, 60]);
    expect(await spansOf(page)).to.eql(['0-8', '0-20']);
    await touch([4, 0, 60]);
    await touch([4, 0, 60], [7, 0, 60], [10, 0, 60]);
    expect(await spansOf(page)).to.eql(['6-14', '0-20']);
    await page.evaluate(() => { document.body.style.height = '300vh'; });
    await touch([10, 1, 60], [10, 1, 20], [10, 1, -40], [10, 1, -100]);
    await untilInPage(page, () => scrollY > 0);
    expect(await spansOf(page)).to.eql(['6-14', '0-20']);
  });

  it('copies, cuts, pastes, duplicates and crops by key', async () => {
    const { page, at, drag } = await openEditor();
    const after = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return spansOf(page);
    };
    await page.mouse.click(...await at(4));
    await after('Control+c');
    await page.mouse.click(...await at(11));
    expect(await after('Control+v'), 'pasted').to.eql(['0-8,11-19', '0-20']);
    expect(await after('Control+x'), 'cut').to.eql(['0-8', '0-20']);
    await page.mouse.click(...await at(4));
    expect(await after('d'), 'duplicated').to.eql(['0-8,8-16', '0-20']);
    await drag([5, 1, 70], [12, 1]);
    expect((await after('y'))[1], 'cropped').to.equal('5-12');
    expect(await after('Control+z', 'Control+z', 'Control+Shift+z'), 'one step back').to.eql(['0-8,8-16', '0-20']);
  });

  it('shows a clip whose file is missing with the cause, and lets it be deleted', async () => {
    const { page, at } = await openEditor({ files: { '/drums.mp3': readFileSync('demo/media/drums.mp3') } });
    await page.evaluate(() => {
      const [track] = window.player.tracks;
      track.clips = [...track.clips, { src: '/gone.wav', start: 10, cueOut: 5 }];
      window.player.preload = 'auto';
    });
    await page.getByRole('option', { name: /gone\.wav.*404/ }).waitFor();
    await page.mouse.click(...await at(12, 0, 9));
    await page.keyboard.press('Delete');
    expect(await spansOf(page)).to.eql(['0-8', '0-20']);
    expect(page.uncaught).to.eql([]);
  });

  it('shows 5,000 clips as ticks, and as boxes when zoomed in', async () => {
    const { page, at } = await openEditor();
    await page.evaluate(() => { window.player.tracks[0].clips = Array.from({ length: 5000 }, (_, index) => ({ start: index, cueOut: 0.9 })); });
    await untilInPage(page, () => window.player.duration > 4999 && window.shown('.clip').length <= 1);
    await page.evaluate(() => Object.assign(window.player, { zoom: 500, visibleStart: 2500 }).updateComplete);
    await untilInPage(page, () => window.shown('.clip').length === 10);
    await page.mouse.click(...await at(2504.5));
    await page.keyboard.press('Delete');
    expect(await page.evaluate(() => window.player.tracks[0].clips.slice(2503, 2505).map(({ start }) => start))).to.eql([2503, 2505]);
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
