import { readFileSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import { expect } from 'chai';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { bestMatchDb, EXPECTED_FRAMES, firstSound, openTapped } from '../package/listening.mjs';
import { launchBrowser } from '../support/browser.mjs';

const STEMS = ['drums', 'bass', 'keys', 'lead'];
const LABELS = ['Drums', 'Bass', 'Keys', 'Lead'];
/** All four instruments play here. */
const CHORUS_SECONDS = 20;

let browser, server, page, problems;

async function openDemo(options) {
  ({ page, problems } = await openTapped(browser, server.origin, options));
  await page.waitForFunction(() => [...document.querySelectorAll('multitrack-player')].every((player) => player.tracks?.length === 4 && player.tracks.every((track) => track.waveform)));
}

/** The left channel of some stems' sum at the player's rate, as the browser itself decodes them. */
async function mixOf(player, stems, seconds) {
  return Float32Array.from(await player.evaluate(async ({ audioContext: { sampleRate } }, [names, start, length]) => {
    const decode = async (name) => new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(await (await fetch(`media/${name}.mp3`)).arrayBuffer());
    const channels = (await Promise.all(names.map(decode))).map((buffer) => buffer.getChannelData(0));
    return Array.from({ length }, (_, frame) => channels.reduce((sum, samples) => sum + samples[start * sampleRate + frame], 0));
  }, [stems, seconds, EXPECTED_FRAMES]));
}

const labelsOf = (player) => player.evaluate(({ tracks }) => tracks.map((track) => track.label));

describe('the demo', () => {
  before(async () => {
    server = await serveFolders({ demo: 'demo', dist: process.env.OUT_DIR || 'dist' });
    browser = await launchBrowser();
  });
  afterEach(() => page?.close());
  after(async () => {
    server?.close();
    await browser?.close();
  });

  // The MP4 is another encoding of the stems, so it matches them to only about 22 dB; less any one track, to 11.
  for (const [section, leastDb] of [['one-file', 15], ['stems', 40]]) {
    it(`plays the sum of the four instruments in #${section}`, async () => {
      await openDemo();
      const player = page.locator(`#${section} multitrack-player`);
      await player.evaluate((element, seconds) => (element.currentTime = seconds), CHORUS_SECONDS);
      await player.getByRole('button', { name: 'Play', exact: true }).click();
      expect(bestMatchDb(await firstSound(page), await mixOf(player, STEMS, CHORUS_SECONDS))).to.be.above(leastDb);
      expect(await labelsOf(player)).to.eql(LABELS);
      expect(problems).to.eql([]);
    });
  }

  it('plays a dropped file, with a strip for each of its tracks', async () => {
    await openDemo();
    const dataTransfer = await page.evaluateHandle(async () => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([await (await fetch('media/song.mp4')).blob()], 'dropped.mp4'));
      return transfer;
    });
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
    const player = page.locator('#own-player multitrack-player');
    expect(bestMatchDb(await firstSound(page), await mixOf(player, STEMS, 0))).to.be.above(15);
    expect(await labelsOf(player)).to.eql(LABELS);
    expect(problems).to.eql([]);
  });

  it('plays chosen files as stems, and pauses the other players', async () => {
    await openDemo();
    const other = page.locator('#stems multitrack-player');
    await other.evaluate((element) => Object.assign(element, { muted: true, loop: true }).play());
    await page.getByLabel('choose them').setInputFiles(['demo/media/drums.mp3', 'demo/media/keys.mp3']);
    const player = page.locator('#own-player multitrack-player');
    expect(bestMatchDb(await firstSound(page), await mixOf(player, ['drums', 'keys'], 0))).to.be.above(40);
    expect(await labelsOf(player)).to.eql(['drums', 'keys']);
    expect(await other.evaluate(({ paused }) => paused)).to.equal(true);
  });

  it('copies the markup that each player really has', async () => {
    await openDemo({ permissions: ['clipboard-read', 'clipboard-write'] });
    const players = readFileSync('demo/index.html', 'utf8').match(/<multitrack-player[^]*?<\/multitrack-player>/g);
    const squeezed = (html) => html.replace(/>\s+</g, '><');
    for (const [index, section] of ['#one-file', '#stems'].entries()) {
      await page.locator(section).getByRole('button', { name: 'Copy' }).click();
      await page.waitForFunction(async (id) => (await navigator.clipboard.readText()).replaceAll('\r', '') === document.querySelector(`${id} code`).textContent, section);
      const copied = await page.evaluate(() => navigator.clipboard.readText());
      expect(squeezed(copied)).to.equal(squeezed(`<script type="module" src="dist/multitrack-player.js"></script>${players[index].replaceAll('media/', '')}`));
    }
  });

  it('has music whose plain sum does not clip', async () => {
    await openDemo();
    const peak = await page.evaluate(async (names) => {
      const context = new OfflineAudioContext(2, 32 * 44100, 44100);
      for (const name of names) {
        const source = new AudioBufferSourceNode(context, { buffer: await context.decodeAudioData(await (await fetch(`media/${name}.mp3`)).arrayBuffer()) });
        source.connect(context.destination);
        source.start();
      }
      const mix = await context.startRendering();
      return Math.max(...[0, 1].map((channel) => mix.getChannelData(channel).reduce((most, sample) => Math.max(most, Math.abs(sample)), 0)));
    }, STEMS);
    expect(peak).to.be.within(0.7, 0.99);
  });
});
