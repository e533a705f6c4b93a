import { describe, it } from 'node:test';
import { expect } from 'chai';
import { EDGE_FRAMES } from './passages.mjs';
import {
  catchUp, expectHeardTo, expectToPlay, heardOf, makeStems, openPage, openSite, PLAIN_HOST, play, playerOf, playTo, prependTo, RATE,
  samplesFrom, SCRIPT, untilInPage, untilSilent, useBrowser,
} from './stage.mjs';

const long = await makeStems({ seconds: 30 });
const short = await makeStems({ seconds: 1 });
const STEMS = Object.keys(long.files);
/** Three seconds or more at 48 kHz, so each is decoded in several slices. */
const COMPRESSED = ['decode/stereo.m4a', 'decode/stereo.opus', 'decode/stereo.ogg', 'mpeg/vbr.mp3'].map((name) => `/fixtures/${name}`);

/** The sum of the files' left channels, each decoded whole by the browser. */
const mixByBrowser = (page) => samplesFrom(page, async ([urls, rate]) => {
  const decode = async (url) => new OfflineAudioContext(1, 1, rate).decodeAudioData(await (await fetch(url)).arrayBuffer());
  const channels = (await Promise.all(urls.map(decode))).map((buffer) => buffer.getChannelData(0));
  return Float32Array.from({ length: 4 * rate }, (_, frame) => channels.reduce((sum, samples) => sum + (samples[frame] ?? 0), 0));
}, [COMPRESSED, RATE]);

async function expectCompressedToPlay(page) {
  const mix = await mixByBrowser(page);
  await play(page);
  await playTo(page, 2.4);
  // Decoders differ in how much of a file's last packet they keep, so only what came before is judged.
  await page.evaluate((frames) => {
    const samples = window.tap.samples().subarray(0, frames);
    window.tap.samples = () => samples;
  }, 2.8 * RATE);
  await expectHeardTo(page, mix, 2.1 * RATE - await framesOfSilence(page), 60);
}

const framesOfSilence = (page) => page.evaluate(() => window.tap.samples().filter((sample) => sample === 0).length);

async function openPlain({ files }, attributes = '', options = {}) {
  const site = await openSite(files);
  const page = await openPage(site, SCRIPT + playerOf(Object.keys(files), attributes), { host: PLAIN_HOST, ...options });
  expect(await page.evaluate(() => [isSecureContext, typeof AudioDecoder])).to.eql([false, 'undefined']);
  return { site, page };
}

describe('a page that lacks features', () => {
  useBrowser();

  it('plays AAC, Opus, Vorbis and MP3 in lock, across slices, in a worker without AudioDecoder', async () => {
    const site = await openSite();
    prependTo(site, 'worker.js', () => delete self.AudioDecoder);
    const page = await openPage(site, SCRIPT + playerOf(COMPRESSED));
    await expectCompressedToPlay(page);
    expect(await page.workers()[0].evaluate(() => typeof AudioDecoder)).to.equal('undefined');
  });

  it('plays the same files over plain http', async () => {
    await expectCompressedToPlay(await openPage(await openSite(), SCRIPT + playerOf(COMPRESSED), { host: PLAIN_HOST }));
  });

  it('mixes on the main thread when the worklet does not load', async () => {
    const site = await openSite(long.files, { faults: [{ path: '/dist/worklet.js', status: 404, always: true }] });
    await expectToPlay(await openPage(site, SCRIPT + playerOf(STEMS)), long.mix, 1);
  });

  it('joins its chunks on the sample at 44.1 kHz, with many tracks', async () => {
    const stems = await makeStems({ count: 10, seconds: 2, rate: 44100 });
    const { page } = await openPlain(stems, '', { rate: 44100 });
    await play(page);
    await playTo(page, 1);
    await expectHeardTo(page, stems.mix, 44100);
  });

  it('streams, pauses and seeks over plain http', async () => {
    const { site, page } = await openPlain(long, 'readahead="2" compute-peaks="never"');
    await play(page);
    await playTo(page, 0.3);
    await page.evaluate(() => window.player.pause());
    await untilSilent(page);
    const pausedAt = await page.evaluate(() => window.player.currentTime);
    await expectToPlay(page, long.mix, pausedAt + 0.3);
    await page.evaluate(() => { window.player.currentTime = 20; });
    await playTo(page, 20.3);
    const heard = await heardOf(page, long.mix);
    expect(heard).to.have.length(2);
    expect(heard[1].from).to.be.within(20 * RATE, 20 * RATE + EDGE_FRAMES);
    expect(site.bytesSent('/1.wav')).to.be.below(long.files['/1.wav'].length / 2);
  });

  it('waits for a stalled stem over plain http, and goes on in lock', async () => {
    const { site, page } = await openPlain(long, 'readahead="1" compute-peaks="never"');
    await play(page);
    site.hold('/2.wav');
    await untilInPage(page, () => window.player.waiting);
    await untilSilent(page);
    const stalledAt = await page.evaluate(() => window.player.currentTime);
    site.release();
    await expectToPlay(page, long.mix, stalledAt + 0.4);
  });

  it('ends after the last sample over plain http', async () => {
    const { page } = await openPlain(short);
    await play(page);
    await untilInPage(page, () => window.player.ended);
    await untilSilent(page);
    expect(await heardOf(page, short.mix)).to.have.length(1);
    const last = await page.evaluate(() => window.tap.samples().findLast((sample) => sample !== 0));
    expect(last).to.be.closeTo(short.mix.at(-1), 1e-5);
  });

  it('loops without a seam over plain http', async () => {
    const { page } = await openPlain(short, 'loop');
    await play(page);
    await untilInPage(page, (frames) => window.tap.samples().filter(Boolean).length > frames, 2.3 * RATE);
    await expectHeardTo(page, short.mix, 2 * RATE);
  });

  it('keeps its stems in lock without a worklet when the main thread is held up in mid-chunk', async () => {
    const site = await openSite(long.files, { faults: [{ path: '/dist/worklet.js', status: 404, always: true }] });
    const page = await openPage(site, SCRIPT + playerOf(STEMS));
    await play(page);
    await playTo(page, 0.2);
    const heldAt = await page.evaluate(() => new Promise((resolve) => {
      const { copyToChannel } = AudioBuffer.prototype;
      AudioBuffer.prototype.copyToChannel = function (...details) {
        AudioBuffer.prototype.copyToChannel = copyToChannel;
        for (const end = performance.now() + 800; performance.now() < end;);
        resolve(window.player.currentTime);
        copyToChannel.apply(this, details);
      };
    }));
    await playTo(page, heldAt + 0.5);
    await catchUp(page);
    await expectHeardTo(page, long.mix, heldAt * RATE);
  });
});
