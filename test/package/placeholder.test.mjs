import { after, before, describe, it } from 'node:test';
import { expect } from 'chai';
import { launchBrowser } from '../support/browser.mjs';
import { serveMedia } from '../support/media-server.mjs';

const STRIP = '<track-strip src="/none.wav"></track-strip>';
const FALLBACK = '<p>Please <a href="/mix.mp3">download the mix</a>.</p>';
const player = (attributes, content = '') => `<multitrack-player preload="none" ${attributes}>${content}</multitrack-player>`;
const CASES = {
  'three strips': player('', STRIP.repeat(3)),
  'strips and fallback content': player('', `Loose text ${STRIP}${FALLBACK}${STRIP}<b slot="heading">Title</b>`),
  'strips as an editor leaves them': player('', `<br><p>${STRIP}<br>\n${STRIP}</p>\n<p>${STRIP}</p><p></p>`),
  'no controls': player('no-controls', STRIP.repeat(2)),
  'controls that a template left on': player('no-controls="false"', STRIP),
  'open tools': player('tools', STRIP),
  'a collapsed strip': player('', `<track-strip src="/none.wav" collapsed></track-strip>${STRIP}`),
  'a collapsed strip with no controls': player('no-controls', '<track-strip src="/none.wav" collapsed></track-strip>'),
  'an MP3': player('src="/a.mp3"'),
  'an MP4': player('src="/a.MP4?token=1"', FALLBACK),
  'a stem file': player('src="/a.stem.mp4"'),
  'two tracks of an MP4': player('src="/a.mp4"', '<track-strip track="1"></track-strip><track-strip track="2"></track-strip>'),
  'rows that the page states': player('src="/a.mp4" style="--multitrack-rows: 6"'),
  'more rows than strips': player('style="--multitrack-rows: 3"', STRIP),
  'higher strips': player('style="--multitrack-track-height: 140px"', STRIP.repeat(2)),
  'a narrow column': player('style="width: 300px"', STRIP.repeat(2)),
  'a flex row': `<div style="display: flex">${player('', STRIP)}</div>`,
  'a hidden player': player('hidden', STRIP),
  'a view': '<waveform-view></waveform-view>',
};
const SCREENS = {
  'a wide screen': { viewport: { width: 1000, height: 6000 } },
  'a phone': { viewport: { width: 360, height: 6000 }, hasTouch: true },
  'a tablet': { viewport: { width: 900, height: 6000 }, hasTouch: true },
};

const heightsIn = (page) => page.evaluate(() => Object.fromEntries([...document.querySelectorAll('section')].map((section) => [section.title, section.offsetHeight])));

describe('placeholder.css', () => {
  let browser, site;
  before(async () => {
    const sections = Object.entries(CASES).map(([name, markup]) => `<section title="${name}">${markup}</section>`);
    const pages = { '/page.html': `<!doctype html><html lang="en"><link rel="stylesheet" href="/dist/placeholder.css">${sections.join('')}<footer>The end</footer>` };
    [browser, site] = await Promise.all([launchBrowser(), serveMedia({ pages, mounts: { '/dist': process.env.OUT_DIR || 'dist' } })]);
  });
  after(() => Promise.all([browser?.close(), site?.close()]));

  async function open(options) {
    const page = await browser.newPage(options);
    await page.goto(site.url('/page.html'));
    return page;
  }

  for (const [screen, options] of Object.entries(SCREENS)) {
    it(`holds exactly the room that the player takes on ${screen}`, async () => {
      const page = await open(options);
      // However long a busy machine takes, the script is not yet overdue.
      await page.evaluate(() => document.getAnimations().forEach((animation) => animation.pause()));
      const held = await heightsIn(page);
      const shift = await page.evaluate(async () => {
        const frame = () => new Promise(requestAnimationFrame);
        await frame().then(frame);
        let sum = 0;
        const observer = new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => { sum += value; }));
        observer.observe({ type: 'layout-shift' });
        await import('/dist/multitrack-player.js');
        await frame().then(frame).then(frame);
        return observer.takeRecords().reduce((total, { value }) => total + value, sum);
      });
      expect(held['three strips']).to.be.above(350);
      const taken = await heightsIn(page);
      expect(Object.keys(CASES).filter((name) => held[name] !== taken[name]).map((name) => `${name}: ${held[name]} held, ${taken[name]} taken`).join('; ')).to.equal('');
      expect(shift).to.be.below(0.01);
      await page.close();
    });
  }

  it('shows fallback content, and holds no room, without JavaScript', async () => {
    const page = await open({ javaScriptEnabled: false });
    expect(await page.getByRole('link').first().isVisible()).to.equal(true);
    expect((await heightsIn(page))['three strips']).to.equal(0);
  });

  it('shows fallback content once the script is overdue', async () => {
    const page = await open();
    const isShownAt = async (ms) => {
      await page.evaluate((time) => document.getAnimations().forEach((animation) => { animation.currentTime = time; }), ms);
      return page.locator('a').first().isVisible();
    };
    expect([await isShownAt(0), await isShownAt(10_000)]).to.eql([false, true]);
  });
});
