import { describe, it } from 'node:test';
import { expect } from 'chai';
import { addFinders } from '../access/featured-player.mjs';
import { passagesOf } from '../pages/passages.mjs';
import { makeStems, openPage, openSite, play, playerOf, playTo, RATE, samplesFrom, SCRIPT, untilInPage, untilSilent, useBrowser } from '../pages/stage.mjs';
import { openEditor, pointersOf, spansOf } from './editor-page.mjs';

const startOf = (page) => page.evaluate(() => window.player.tracks[0].clips[0].start ?? 0);
const labelsOf = (page) => page.evaluate(() => window.player.tracks.map(({ label }) => label));
/** What each strip's waveform is drawn in, in the order of the markup. */
const colorsOf = (page) => page.evaluate(async () => {
  await window.drawn();
  return [...window.player.children].map(({ shadowRoot }) => shadowRoot.querySelector('canvas').getContext('2d').fillStyle);
});

describe('dragging in an editable player', () => {
  useBrowser();

  it('snaps a clip to the edge of another, unless Alt is held or snapping is off', async () => {
    const { page, drag } = await openEditor();
    const startAfterDrag = async () => {
      await drag([4], [15.9]);
      const start = await startOf(page);
      await page.keyboard.up('Alt');
      await page.keyboard.press('Control+z');
      return start;
    };
    expect(await startAfterDrag()).to.equal(12);
    await page.keyboard.down('Alt');
    expect(await startAfterDrag(), 'with Alt').to.be.closeTo(11.9, 0.05);
    await page.keyboard.press('g');
    expect(await startAfterDrag(), 'switched off').to.be.closeTo(11.9, 0.05);
  });

  it('scrolls a zoomed timeline while a clip is held at its edge', async () => {
    const { page, at } = await openEditor();
    await page.evaluate(() => Object.assign(window.player, { zoom: 4, visibleStart: 0 }).updateComplete);
    await untilInPage(page, () => window.shown('.scrollbar').length > 0 && window.player.visibleRange.lengthSeconds === 5);
    await page.evaluate(() => window.drawn());
    await page.mouse.move(...await at(2));
    await page.mouse.down();
    await page.mouse.move(...await at(4.98), { steps: 2 });
    await untilInPage(page, () => window.player.visibleStart > 3);
    await page.mouse.up();
    const { startSeconds, lengthSeconds } = await page.evaluate(() => window.player.visibleRange);
    expect(lengthSeconds).to.be.closeTo(5, 1e-6);
    expect(await startOf(page)).to.be.closeTo(startSeconds + 2.98, 0.1);
    await page.keyboard.press('Control+z');
    expect(await spansOf(page)).to.eql(['0-8', '0-20']);
  });

  it('reorders tracks by their names, and renames one by a double click', async () => {
    const { page, at } = await openEditor();
    const name = (label) => page.locator('track-strip .label', { hasText: label });
    const { x, y } = await name('One').boundingBox();
    const colors = await colorsOf(page);
    await page.mouse.move(x + 5, y + 5);
    await page.mouse.down();
    await page.mouse.move(x + 5, (await at(0, 1, 60))[1], { steps: 2 });
    await page.mouse.up();
    expect(await labelsOf(page)).to.eql(['Two', 'One']);
    expect(await colorsOf(page), 'each keeps its colour').to.eql(colors);
    for (const [text, key] of [['Never', 'Escape'], [' <b>Bass</b> ', 'Enter']]) {
      await name('One').dblclick();
      await page.locator('.track-name:focus').waitFor();
      await page.keyboard.type(text);
      await page.keyboard.press(key);
    }
    await name('<b>Bass</b>').waitFor();
    expect([await labelsOf(page), await spansOf(page)]).to.eql([['Two', '<b>Bass</b>'], ['0-20', '0-8']]);
    for (let step = 0; step < 2; step++) await page.keyboard.press('Control+z');
    expect(await labelsOf(page)).to.eql(['One', 'Two']);
  });

  it('is heard while playing, before the clip is let go', async () => {
    const { files, mix } = await makeStems({ count: 1, seconds: 30 });
    const page = await openPage(await openSite(files), SCRIPT + playerOf(['/1.wav'], 'editable'), { prepare: addFinders });
    const { at } = pointersOf(page);
    await untilInPage(page, () => window.shown('.clip').length === 1 && window.shown('.marker-editor').length);
    await page.waitForLoadState('networkidle');
    await page.evaluate(() => { window.player.currentTime = 10; });
    await play(page);
    await playTo(page, 10.3);
    await page.mouse.move(...await at(2));
    await page.mouse.down();
    await page.mouse.move(...await at(7));
    const [start, seconds] = [await startOf(page), await page.evaluate(() => window.player.currentTime)];
    expect(start).to.be.closeTo(5, 0.1);
    await playTo(page, seconds + 1);
    await page.evaluate(() => window.player.pause());
    await untilSilent(page);
    const latest = await samplesFrom(page, () => {
      const samples = window.tap.samples();
      const end = samples.findLastIndex((sample) => Math.abs(sample) > 1e-4);
      return samples.slice(end - 24000, end);
    });
    expect(passagesOf(latest, mix).at(-1).to / RATE).to.be.closeTo(await page.evaluate(() => window.player.currentTime) - start, 0.05);
  });
});
