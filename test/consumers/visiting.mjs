// Opens a consumer's pages, and checks what they play and how.
import { after, afterEach, before } from 'node:test';
import { expect } from 'chai';
import { bestMatchDb, EXPECTED_FRAMES, firstSound, openTapped } from '../package/listening.mjs';
import { joinWaits, passagesOf } from '../pages/passages.mjs';
import { catchUp, RATE, samplesFrom, until, untilInPage } from '../pages/stage.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { mixOf, songMix } from './media.mjs';

const TAIL_FRAMES = 8192;
/** Only the MP4 demuxer's licence notice holds this. */
const MP4_CODE = /mp4box \d/;

let browser;

export function useVisits() {
  before(async () => (browser = await launchBrowser()));
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  after(() => browser.close());
}

function watchAudio(sampleRate) {
  window.processors = [];
  window.AudioContext = class extends AudioContext {
    constructor(options) { super({ sampleRate, ...options }); }
  };
  window.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(context, name, options) {
      super(context, name, options);
      if (name !== 'tap') window.processors.push(name);
    }
  };
}

/** Gives the page, its `problems`, the `ranges` of media that it has asked for, and the `scripts` that it has loaded. */
export async function visit(url) {
  const context = await browser.newContext();
  const [ranges, scripts] = [[], []];
  await context.addInitScript(watchAudio, RATE);
  context.on('request', (request) => request.url().includes('/media/') && ranges.push(`${request.url().split('/').at(-1)} ${request.headers().range}`));
  context.on('response', (response) => response.request().resourceType() === 'script' && response.url().startsWith('http') && scripts.push(response.text().catch(() => '')));
  return { ...await openTapped(context, url), ranges, scripts };
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const hasMp4Code = async ({ scripts }) => (await Promise.all(scripts)).some((text) => MP4_CODE.test(text));

/** The player also plays without its worker and its worklet, so the sound alone does not show that they were found. */
export async function threadsOf(page) {
  const fetchesMedia = () => performance.getEntriesByType('resource').some(({ name }) => name.includes('/media/'));
  const worker = page.workers().length === 1 && await page.workers()[0].evaluate(fetchesMedia) && !await page.evaluate(fetchesMedia);
  return { worker, worklet: await page.evaluate(() => window.processors.length >= 2) };
}

/** Checks that the sound that has begun is the sum of song.mp4's tracks. */
export async function expectSong(page) {
  expect(bestMatchDb(await firstSound(page), songMix(EXPECTED_FRAMES))).to.be.above(15);
}

const heardFrom = (page, frame) => samplesFrom(page, (from) => window.tap.samples().slice(from), frame);

/** Waits until the strips are `names` and the output is exactly their mix, and gives the frame reached. */
async function untilMix(page, names) {
  await untilInPage(page, (labels) => document.querySelector('multitrack-player').tracks.map(({ label }) => label).join() === labels, names.join());
  const mix = await mixOf(names);
  let passages;
  await until(async () => {
    try {
      passages = passagesOf(await heardFrom(page, -TAIL_FRAMES), mix);
    } catch {
      return false;
    }
    return passages.length === 1 && passages[0].to - passages[0].from === TAIL_FRAMES;
  }, `the mix of ${names}`);
  return passages[0].to;
}

/** Drives the mixer that each framework's example shows. */
export async function expectMixerToWork(url) {
  const visited = await visit(url);
  const { page, problems, ranges } = visited;
  await untilInPage(page, () => document.querySelector('multitrack-player')?.readyState > 0);
  await press(page, 'Start');
  const reached = [await untilMix(page, ['drums', 'bass'])];
  expect(await threadsOf(page)).to.eql({ worker: true, worklet: true });
  await page.evaluate(() => {
    const player = document.querySelector('multitrack-player');
    window.upsets = [];
    for (const type of ['emptied', 'seeking', 'pause', 'addtrack', 'removetrack']) player.addEventListener(type, ({ track }) => window.upsets.push(track ? `${type} ${track.label}` : type));
  });

  await press(page, 'Add keys');
  reached.push(await untilMix(page, ['drums', 'bass', 'keys']));
  const beforeReversal = await page.evaluate(() => window.tap.frameCount);
  await press(page, 'Reverse');
  await catchUp(page);
  reached.push(await untilMix(page, ['keys', 'bass', 'drums']));
  const mix = await mixOf(['drums', 'bass', 'keys']);
  expect(joinWaits(passagesOf(await heardFrom(page, beforeReversal), mix), mix.length), 'passages across the reversal').to.have.length(1);
  await press(page, 'Remove last');
  reached.push(await untilMix(page, ['keys', 'bass']));

  expect(reached).to.eql(reached.toSorted((one, other) => one - other));
  expect(await page.evaluate(() => window.upsets)).to.eql(['addtrack keys', 'removetrack drums']);
  expect(ranges.filter((range) => /bytes=0-/.test(range)).map((range) => range.split(' ')[0]), 'files opened').to.have.members(['drums.wav', 'bass.wav', 'keys.wav']);
  expect(await page.locator('multitrack-player').evaluate((player) => player.exclusiveSolo)).to.equal(true);
  await press(page, 'Stop');
  await page.getByRole('button', { name: 'Start', exact: true }).waitFor();
  expect(await hasMp4Code(visited), 'the MP4 demuxer, loaded for WAV files').to.equal(false);
  expect(problems).to.eql([]);

  await page.locator('track-strip').first().evaluate((strip) => Object.assign(strip, { label: 'junk', srcObject: new Blob(['This is no audio.'.repeat(99)]) }) && undefined);
  await page.getByText('Cannot play junk.').waitFor();
}

/** Checks that the worker of the page at `url` gets a format's chunk when a file needs it. */
export async function expectFormatsOnDemand(url) {
  const visited = await visit(url);
  await visited.page.locator('track-strip').first().waitFor();
  await visited.page.evaluate(() => document.body.appendChild(Object.assign(document.createElement('multitrack-player'), { src: '/media/song.mp4' })).play());
  await expectSong(visited.page);
  expect(await threadsOf(visited.page)).to.eql({ worker: true, worklet: true });
  expect(await hasMp4Code(visited)).to.equal(true);
  expect(visited.problems).to.eql([]);
}
