import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { catchUp, expectHeardTo, heardOf, makeStems, openPage, openSite, playTo, RATE, SCRIPT, untilInPage, untilSilent, useBrowser } from '../pages/stage.mjs';
import { findPlayer, snippet } from './song.mjs';

const SECONDS = 12;
const { files, mix } = await makeStems({ count: 1, seconds: SECONDS });
const LIBRARY = '<script src="/media-chrome.js"></script>';

function collectComplaints() {
  window.complaints = [];
  for (const level of ['error', 'warn']) console[level] = (...words) => window.complaints.push(words.join(' '));
}

async function openExample(edit = (example) => example) {
  const site = await openSite({ '/song.mp4': files['/1.wav'], '/media-chrome.js': readFileSync('node_modules/media-chrome/dist/iife/all.js', 'utf8') });
  const page = await openPage(site, LIBRARY + SCRIPT + edit(snippet('media-chrome', 'html')), { prepare: collectComplaints });
  await findPlayer(page, 1);
  await page.locator(`media-duration-display[mediaduration="${SECONDS}"]`).waitFor();
  return page;
}

/** Clicks a slider at a fraction of its length. */
async function slide(page, tagName, fraction) {
  const input = page.locator(`${tagName} input`);
  const { x, width } = await page.locator(`${tagName} #track`).boundingBox();
  const { y, height } = await input.boundingBox();
  await page.mouse.click(x + width * fraction, y + height / 2);
}

const read = (page, name) => page.evaluate((property) => window.player[property], name);
const expectNoComplaints = async (page) => expect([...page.uncaught, ...await page.evaluate(() => window.complaints)]).to.eql([]);

describe('media-chrome with the player in its media slot', () => {
  useBrowser();

  for (const [name, edit] of [['shown', undefined], ['hidden', (example) => example.replace('--media-slot-display: block;', '')]]) {
    it(`plays, pauses, and shows the time, the duration and what is buffered, with the strips ${name}`, async () => {
      const page = await openExample(edit);
      expect(await page.locator('[part=lane]').isVisible()).to.equal(name === 'shown');
      expect(await page.locator('media-duration-display slot').textContent()).to.equal('0:12');
      await page.click('media-play-button');
      await playTo(page, 0.5);
      await page.click('media-play-button:not([mediapaused])');
      await page.locator('media-play-button[mediapaused]').waitFor();
      await untilSilent(page);
      await expectHeardTo(page, mix, 0.5 * RATE);
      await untilInPage(page, () => {
        const { mediaCurrentTime, mediaBuffered } = document.querySelector('media-time-range');
        return Math.abs(mediaCurrentTime - window.player.currentTime) < 0.01 && mediaBuffered[0]?.[1] === Number(window.player.buffered.end(0).toFixed(3));
      });
      await expectNoComplaints(page);
    });
  }

  it('seeks by the time range and the seek buttons', async () => {
    const page = await openExample();
    await slide(page, 'media-time-range', 0.5);
    const middle = await read(page, 'currentTime');
    expect(middle).to.be.closeTo(SECONDS / 2, 0.2);
    for (const [direction, seconds] of [['forward', middle + 5], ['backward', middle], ['backward', middle - 5]]) {
      await page.click(`media-seek-${direction}-button`);
      await untilInPage(page, (goal) => Math.abs(document.querySelector('media-seek-backward-button').mediaCurrentTime - goal) < 0.001, seconds);
    }
    await page.click('media-play-button');
    await playTo(page, middle - 4.7);
    expect((await heardOf(page, mix))[0].from / RATE).to.be.closeTo(middle - 5, 0.035);
    await expectNoComplaints(page);
  });

  it('sets the volume, and mutes', async () => {
    const page = await openExample();
    await slide(page, 'media-volume-range', 0.5);
    const volume = await read(page, 'volume');
    expect(volume).to.be.closeTo(0.5, 0.1);
    await page.click('media-play-button');
    await playTo(page, 0.3);
    await expectHeardTo(page, mix.map((sample) => sample * volume), 0.3 * RATE);
    await page.click('media-mute-button');
    await page.locator('media-mute-button[mediavolumelevel=off]').waitFor();
    await untilSilent(page);
    expect([await read(page, 'muted'), await read(page, 'paused')]).to.eql([true, false]);
    await expectNoComplaints(page);
  });

  it('changes the rate, and follows a change from elsewhere', async () => {
    const page = await openExample();
    await page.click('media-playback-rate-button');
    expect(await read(page, 'playbackRate')).to.equal(1.2);
    await page.evaluate(() => (window.player.playbackRate = 2));
    await page.locator('media-playback-rate-button[mediaplaybackrate="2"]').waitFor();
    await expectNoComplaints(page);
  });

  it('loops without a gap', async () => {
    const page = await openExample();
    await page.click('media-loop-button');
    await page.locator('media-loop-button[medialoop]').waitFor();
    await page.evaluate((seconds) => (window.player.currentTime = seconds), SECONDS - 0.3);
    await page.click('media-play-button');
    await untilInPage(page, () => window.player.currentTime > 0.2 && window.player.currentTime < 11);
    await catchUp(page);
    const heard = await heardOf(page, mix);
    expect(heard).to.have.length(1);
    expect(heard[0].from).to.be.below(mix.length);
    expect(heard[0].to).to.be.above(mix.length + 0.1 * RATE);
    await expectNoComplaints(page);
  });

  it('acts once on a key that is pressed in the player', async () => {
    const page = await openExample();
    await page.locator('multitrack-player [part=seek]').press('m');
    expect(await read(page, 'muted')).to.equal(true);
  });
});
