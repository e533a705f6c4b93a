import { readFileSync, statSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import axe from 'axe-core';
import { expect } from 'chai';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { openTapped } from '../package/listening.mjs';
import { launchBrowser } from '../support/browser.mjs';

let browser, server, page, problems;

async function openVideoDemo(options) {
  ({ page, problems } = await openTapped(browser, `${server.origin}/demo/video.html`, options));
  await page.waitForFunction(() => document.querySelector('multitrack-player').tracks?.filter((track) => track.waveform).length === 3);
  return page.locator('multitrack-player');
}

/** Waits for a clap, on the right, that comes `seconds` after the last hit of the ball, on the left. */
const hearClapLateBy = (seconds) => page.waitForFunction((expected) => {
  const { rate } = window.tap;
  const [hits, claps] = [0, 1].map((channel) => {
    const onsets = [];
    window.tap.samples(channel).forEach((sample, frame) => Math.abs(sample) > 0.08 && !(frame - onsets.at(-1) < 0.3 * rate) && onsets.push(frame));
    return onsets.map((frame) => frame / rate);
  });
  return claps.some((clap) => hits.some((hit) => Math.abs(clap - hit - expected) < 0.005));
}, seconds, { polling: 250 });

describe('the video demo', () => {
  before(async () => {
    [server, browser] = await Promise.all([serveFolders({ demo: 'demo', dist: process.env.OUT_DIR || 'dist' }), launchBrowser()]);
  });
  afterEach(() => page?.close());
  after(() => Promise.all([server?.close(), browser?.close()]));

  it('has a late microphone, which the slider corrects while the video plays in step', async () => {
    const player = await openVideoDemo();
    await player.evaluate(({ tracks: [game, microphone, music] }) => ([game.pan, microphone.pan, music.muted] = [-1, 1, true]));
    await player.getByRole('button', { name: 'Play', exact: true }).click();
    await hearClapLateBy(0.2);
    await page.getByLabel('Microphone offset').fill('-100');
    await hearClapLateBy(0.1);
    await page.getByRole('button', { name: 'Correct it for me' }).click();
    await hearClapLateBy(0);
    await page.waitForFunction(() => {
      const [video, { currentTime }] = document.querySelectorAll('video, multitrack-player');
      return video.videoWidth > 0 && video.muted && !video.paused && Math.abs(video.currentTime - currentTime) < 1 / 30;
    });
    expect(await page.evaluate(() => navigator.mediaSession.metadata.title)).to.equal('Game night');
    expect(problems).to.eql([]);
  });

  it("is started and paused by the video's own controls", async () => {
    await openVideoDemo();
    await page.waitForFunction(() => !document.querySelector('video').preservesPitch);
    await page.locator('video').press('Space');
    await page.waitForFunction(() => window.tap.frameCount > 0);
    await page.locator('video').press('Space');
    await page.waitForFunction(() => document.querySelector('multitrack-player').paused);
    expect(problems).to.eql([]);
  });

  it('copies the markup of its player, with the offset as corrected', async () => {
    await openVideoDemo({ permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByRole('button', { name: 'Correct it for me' }).click();
    await page.getByRole('button', { name: 'Copy' }).click();
    await page.waitForFunction(() => document.querySelector('#announcement').textContent === 'Copied');
    const [markup] = readFileSync('demo/video.html', 'utf8').match(/<multitrack-player[^]*?<\/multitrack-player>/);
    const [copied, expected] = [await page.evaluate(() => navigator.clipboard.readText()), markup.replaceAll('media/', '').replace('offset="0"', 'offset="-0.2"')];
    expect(copied.replace(/\s+/g, ' ')).to.include(expected.replace(/\s+/g, ' '));
  });

  for (const [colorScheme, width] of [['dark', 1280], ['light', 320]]) {
    it(`is accessible in ${colorScheme} colours, and no wider than ${width} pixels`, async () => {
      await openVideoDemo({ colorScheme, viewport: { width, height: 900 }, reducedMotion: 'reduce' });
      await page.addScriptTag({ content: axe.source });
      const found = await page.evaluate(async () => [(await window.axe.run()).violations.map(({ id }) => id), document.documentElement.scrollWidth]);
      expect(found).to.eql([[], width]);
    });
  }

  it('has a recording of less than 1.5 MB', () => expect(statSync('demo/media/recording.mp4').size).to.be.below(1_500_000));
});
