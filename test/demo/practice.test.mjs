import { readFileSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import axe from 'axe-core';
import { expect } from 'chai';
import { timeOf } from '../../scripts/demo-music/score.mjs';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { openTapped } from '../package/listening.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { matchDb } from '../support/signal.js';

const toMilliseconds = (seconds) => Number(seconds.toFixed(3));
const barSeconds = (bar) => toMilliseconds(timeOf(bar, 0));

describe('the practice page', () => {
  let browser, server, page, problems, player;
  const read = (...names) => player.evaluate((element, wanted) => wanted.map((name) => element[name]), names);

  async function openPractice(options) {
    ({ page, problems } = await openTapped(browser, `${server.origin}/demo/practice.html`, options));
    player = page.locator('multitrack-player');
    await player.getByRole('slider', { name: 'Loop end' }).waitFor();
    await player.getByRole('tab', { name: 'Speed' }).waitFor();
    await player.getByRole('button', { name: 'Metronome' }).waitFor();
  }

  /** Where a fraction of the timeline lies on the ruler, once dragging there works. */
  async function rulerPoints(...fractions) {
    await player.hover();
    await player.locator('.tools-spoken').waitFor({ state: 'attached' });
    const { x, y, width } = await player.locator('[part=ruler]').boundingBox();
    return fractions.map((fraction) => ({ x: x + width * fraction, y: y + 8 }));
  }

  before(async () => {
    [server, browser] = await Promise.all([serveFolders({ demo: 'demo', dist: process.env.OUT_DIR || 'dist' }), launchBrowser()]);
  });
  afterEach(() => page?.close());
  after(() => Promise.all([server?.close(), browser?.close()]));

  it('plays the verse slowly, and shows the markup that does so', async () => {
    await openPractice();
    expect((await read('loopStart', 'loopEnd', 'playbackRate')).map(toMilliseconds)).to.eql([barSeconds(2), barSeconds(6), 0.75]);
    await player.getByRole('button', { name: 'Play', exact: true }).click();
    await page.waitForFunction(() => window.tap.frameCount > 8192);
    expect((await read('currentTime'))[0]).to.be.within(barSeconds(2) - 0.001, barSeconds(6) + 0.001);
    const squeezed = (html) => html.replace(/\s+/g, ' ');
    const [markup] = readFileSync('demo/practice.html', 'utf8').match(/<multitrack-player[^]*?<\/multitrack-player>/);
    expect(squeezed(await page.locator('.markup code').textContent())).to.include(squeezed(markup.replaceAll('media/', '')));
    expect(problems).to.eql([]);
  });

  it('has a marker at each section of the score', async () => {
    await openPractice();
    await page.waitForFunction(() => document.querySelector('multitrack-player').markers.length > 0);
    expect(await player.evaluate(({ markers }) => markers.map(({ start }) => start))).to.eql([0, ...[2, 6, 8, 12].map(barSeconds)]);
  });

  it('snaps a dragged loop to the grid, and repeats one dragged with Alt at exactly its length, in a hidden tab', async () => {
    await openPractice();
    await player.getByRole('button', { name: 'Normal speed' }).click();
    await player.getByRole('button', { name: 'Count-in' }).click();
    const drag = async (...fractions) => {
      const [from, to] = await rulerPoints(...fractions);
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 3 });
      await page.mouse.up();
      return read('loopStart', 'loopEnd');
    };
    expect((await drag((barSeconds(11) + 0.1) / 31, (barSeconds(12) - 0.1) / 31)).map(toMilliseconds)).to.eql([11, 12].map(barSeconds));
    await page.keyboard.down('Alt');
    const [start, end] = await drag(0.7, 0.712);
    await page.keyboard.up('Alt');
    expect(end - start).to.be.closeTo(0.012 * 31, 0.05);
    await page.keyboard.press('k');
    // A headless tab is never hidden, so the page loses its timers and frames instead.
    const { heard, length } = await page.evaluate(async (seconds) => {
      const wait = window.setTimeout.bind(window);
      window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
      Object.defineProperties(document, { hidden: { value: true }, visibilityState: { value: 'hidden' } });
      document.dispatchEvent(new Event('visibilitychange'));
      const { tap } = window;
      while (!tap.rate || tap.frameCount < 5 * (seconds[1] - seconds[0]) * tap.rate) await new Promise((resolve) => wait(resolve, 50));
      return { heard: [...tap.samples()], length: Math.round(seconds[1] * tap.rate) - Math.round(seconds[0] * tap.rate) };
    }, [start, end]);
    const round = (index, slip = 0) => Float32Array.from(heard.slice(index * length + slip, (index + 1) * length + slip));
    // A busy machine may make the player wait once, which spoils the rounds around that.
    expect(Math.max(...[1, 2, 3].map((index) => matchDb(round(index + 1), round(index))))).to.be.above(100);
    expect(matchDb(round(3, 1), round(2))).to.be.below(60);
  });

  it('moves an end of the loop by touch, without scrolling a zoomed timeline', async () => {
    await openPractice({ hasTouch: true, viewport: { width: 390, height: 1200 } });
    await player.evaluate((element) => Object.assign(element, { zoom: element.duration / 25, visibleStart: 2 }));
    await page.waitForFunction(() => document.querySelector('multitrack-player').visibleRange.startSeconds === 2);
    const [from, to] = await rulerPoints((barSeconds(6) - 2) / 25, (barSeconds(8) - 1.9) / 25);
    const session = await page.context().newCDPSession(page);
    for (const [type, ...touchPoints] of [['touchStart', from], ['touchMove', { ...to, x: to.x - 10 }], ['touchMove', to], ['touchEnd']]) await session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await page.waitForFunction(() => document.querySelector('multitrack-player').loopEnd > 14);
    const [start, end, visibleStart] = await read('loopStart', 'loopEnd', 'visibleStart');
    expect([toMilliseconds(start), visibleStart]).to.eql([barSeconds(2), 2]);
    expect(toMilliseconds(end)).to.equal(barSeconds(8));
  });

  for (const [colorScheme, width] of [['light', 1280], ['dark', 320]]) {
    it(`fits ${width} pixels, and passes axe-core in ${colorScheme} colours`, async () => {
      await openPractice({ colorScheme, viewport: { width, height: 800 }, reducedMotion: 'reduce' });
      await page.evaluate(axe.source);
      expect(await page.evaluate(async () => ({
        violations: (await window.axe.run()).violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        overflow: document.documentElement.scrollWidth - innerWidth,
      }))).to.eql({ violations: [], overflow: 0 });
    });
  }
});
