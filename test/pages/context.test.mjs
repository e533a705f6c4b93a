import { describe, it } from 'node:test';
import { expect } from 'chai';
import {
  expectHeardTo, expectToPlay, heardOf, makeStems, openPage, openSite, PLAIN_HOST, play, playerOf, playTo, RATE, SCRIPT, untilInPage, useBrowser,
} from './stage.mjs';

const { files, mix } = await makeStems();
const HOSTS = { 'with a worklet': '127.0.0.1', 'over plain http': PLAIN_HOST };
const open = async (options, stems = files, attributes = '') => openPage(await openSite(stems), SCRIPT + playerOf(Object.keys(stems), attributes), options);

/** A headless tab is never hidden, so this does to the page what hiding does. */
function hideTab() {
  const THROTTLED_MS = 1000;
  for (const name of ['setTimeout', 'setInterval']) {
    const start = window[name];
    window[name] = (callback, ms = 0, ...rest) => start(callback, Math.max(ms, THROTTLED_MS), ...rest);
  }
  window.requestAnimationFrame = () => 0;
  Object.defineProperties(document, { hidden: { value: true }, visibilityState: { value: 'hidden' } });
}

async function stopContext(page, stop) {
  await play(page);
  await playTo(page, 0.2);
  await page.evaluate(stop);
  await untilInPage(page, () => window.player.paused);
  return page.evaluate(() => window.player.currentTime);
}

describe("the page's audio context", () => {
  useBrowser();

  for (const [kind, host] of Object.entries(HOSTS)) {
    it(`loops in a hidden tab ${kind}`, async () => {
      const loop = await makeStems({ seconds: 1 });
      const page = await open({ host, prepare: hideTab }, loop.files, 'loop');
      await play(page);
      await untilInPage(page, (frames) => window.tap.samples().filter(Boolean).length > frames, 2.3 * RATE);
      await expectHeardTo(page, loop.mix, 2 * RATE);
    });

    it(`pauses the player while it is suspended, and lets it go on from there, ${kind}`, async () => {
      const page = await open({ host });
      const stoppedAt = await stopContext(page, () => window.tap.contexts[0].suspend());
      await page.evaluate(() => window.tap.contexts[0].resume());
      await playTo(page, stoppedAt + 0.4);
      // The recorder is suspended too, so it hears no silence between the two passages unless the player makes one.
      await expectHeardTo(page, mix, (stoppedAt + 0.4) * RATE);
    });
  }

  it('keeps its mixer fed over plain http when no interval timer fires at all', async () => {
    await expectToPlay(await open({ host: PLAIN_HOST, prepare: () => { window.setInterval = () => 1; } }), mix, 1);
  });

  it('lets the player go on after an interruption', async () => {
    const page = await open();
    // Only Safari interrupts. This is what its context shows during a call.
    const stoppedAt = await stopContext(page, () => Object.defineProperty(window.tap.contexts[0], 'state', { value: 'interrupted', configurable: true }).suspend());
    await page.evaluate(() => delete window.tap.contexts[0].state && window.tap.contexts[0].resume());
    await playTo(page, stoppedAt + 0.3);
    await expectHeardTo(page, mix, (stoppedAt + 0.3) * RATE);
  });

  it('does not restart a player that was paused during the suspension', async () => {
    const page = await open();
    const stoppedAt = await stopContext(page, () => window.tap.contexts[0].suspend());
    const frames = await page.evaluate(async () => {
      window.player.pause();
      await window.tap.contexts[0].resume();
      return window.tap.frameCount;
    });
    await untilInPage(page, (goal) => window.tap.frameCount > goal, frames + RATE / 2);
    expect(await page.evaluate(() => [window.player.paused, window.player.currentTime])).to.eql([true, stoppedAt]);
    expect(await page.evaluate(() => window.tap.samples().subarray(-8192).some(Boolean))).to.equal(false);
  });

  it('is replaced on the next play when it was closed', async () => {
    const page = await open();
    const stoppedAt = await stopContext(page, () => window.tap.contexts[0].close());
    const framesBefore = await page.evaluate(() => window.tap.frameCount);
    await play(page);
    await playTo(page, stoppedAt + 0.3);
    await page.evaluate((frames) => {
      const samples = window.tap.samples().subarray(frames);
      window.tap.samples = () => samples;
    }, framesBefore);
    const heard = await heardOf(page, mix);
    expect(heard).to.have.length(1);
    expect(heard[0].from).to.be.closeTo(stoppedAt * RATE, 1024);
    expect(await page.evaluate(() => window.tap.contexts.map(({ state }) => state))).to.eql(['closed', 'running']);
  });

  it("makes play() reject when it is the page's own and closed", async () => {
    const page = await open();
    const name = await page.evaluate(async () => {
      const context = new AudioContext();
      window.player.audioContext = context;
      await context.close();
      return window.player.play().catch((error) => error.name);
    });
    expect(name).to.equal('InvalidStateError');
    expect(page.uncaught).to.eql([]);
  });

  it('is declared as playback for iOS silent mode, on play and unless the page has chosen a type', async () => {
    const page = await open({ prepare: () => { navigator.audioSession = { type: 'auto' }; } });
    const typeNow = () => page.evaluate(() => navigator.audioSession.type);
    await untilInPage(page, () => window.player.readyState > 0);
    expect(await typeNow()).to.equal('auto');
    await expectToPlay(page, mix, 0.2);
    expect(await typeNow()).to.equal('playback');
    await page.evaluate(() => {
      window.player.pause();
      navigator.audioSession.type = 'play-and-record';
      return window.player.play();
    });
    expect(await typeNow()).to.equal('play-and-record');
  });
});
