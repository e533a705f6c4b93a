import { describe, it } from 'node:test';
import { expect } from 'chai';
import {
  expectHeardTo, expectToPlay, heardOf, makeStems, openPage, openSite, play, playerOf, playTo, RATE, SCRIPT, until, untilInPage, untilSilent, useBrowser,
} from './stage.mjs';

const { files, mix } = await makeStems();
const PEAKS = JSON.stringify({ version: 2, channels: 1, sample_rate: RATE, samples_per_pixel: RATE, bits: 8, length: 12, data: Array(12).fill([-20, 20]).flat() });
/** So little is fetched ahead that playback soon depends on the server again. */
const LEAN = 'readahead="1" compute-peaks="never"';
const WITH_PEAKS = (media, attributes) => playerOf(Object.keys(files).map(media.url), attributes).replace('<track-strip', `<track-strip peaks="${media.url('/1.json')}"`);

/** A page whose stems are on a server of their own, with `settings`. */
async function open(settings, { attributes = '', urlOf = (path) => path, stems = files } = {}) {
  const media = await openSite(stems, settings);
  const page = await openPage(await openSite(), SCRIPT + playerOf(Object.keys(stems).map((path) => media.url(urlOf(path))), attributes));
  return { media, page };
}

/** Plays on past all that had been fetched by now. */
async function expectToOutlastBuffer(page) {
  const seconds = await page.evaluate(() => (window.player.buffered.length ? window.player.buffered.end(0) : 0) + 0.5);
  await playTo(page, seconds);
  await expectHeardTo(page, mix, seconds * RATE);
}

async function expectToPlayAndSeek(page) {
  await expectToPlay(page, mix, 0.2);
  await page.evaluate(() => window.player.pause());
  await untilSilent(page);
  await page.evaluate(() => { window.player.currentTime = 9; });
  await play(page);
  await playTo(page, 9.2);
  const heard = await heardOf(page, mix);
  expect(heard).to.have.length(2);
  expect(heard[1].from).to.be.within(9 * RATE, 9 * RATE + 512);
}

describe('playing from a server', () => {
  useBrowser();

  for (const [kind, settings] of Object.entries({
    'that hides Content-Range': { exposeHeaders: false },
    'that compresses its replies': { gzip: 'whole' },
    'that serves ranges of a compressed file': { gzip: 'stored' },
  })) {
    it(`${kind} starts and seeks in lock`, async () => {
      await expectToPlayAndSeek((await open(settings)).page);
    });
  }

  it('through a download script, with no ranges, length, extension or content type, starts and seeks in lock', async () => {
    const stems = { '/download/1': files['/1.wav'], '/download/2': files['/2.wav'] };
    const settings = { ranges: false, contentLength: false, validators: [], headers: { 'content-type': '', 'content-disposition': 'attachment' } };
    await expectToPlayAndSeek((await open(settings, { stems })).page);
  });

  it('follows redirects', async () => {
    await expectToPlayAndSeek((await open({}, { urlOf: (path) => `/redirect${path}` })).page);
  });

  it('sends cookies to another origin, for audio and peaks', async () => {
    const media = await openSite({ ...files, '/1.json': PEAKS }, { requireCookie: 'member=yes' });
    const page = await openPage(await openSite(), SCRIPT + WITH_PEAKS(media, 'crossorigin="use-credentials" compute-peaks="never"'), { prepare: () => { document.cookie = 'member=yes'; } });
    await expectToPlay(page, mix);
    await untilInPage(page, () => Boolean(window.player.tracks[0].waveform));
    expect(media.requests.filter(({ status }) => status === 401)).to.eql([]);
  });

  it('sends the headers of resolveRequest, for audio and peaks', async () => {
    const media = await openSite({ ...files, '/1.json': PEAKS }, { requireHeaders: { authorization: 'Bearer test' } });
    const hook = "<script>player.resolveRequest = () => ({ headers: { Authorization: 'Bearer test' } });</script>";
    const page = await openPage(await openSite(), SCRIPT + WITH_PEAKS(media, 'compute-peaks="never"') + hook);
    await expectToPlay(page, mix);
    await untilInPage(page, () => Boolean(window.player.tracks[0].waveform));
    expect(media.requests.filter(({ status }) => status === 401)).to.eql([]);
  });

  it('renews a signed URL that expires in mid-play', async () => {
    const media = await openSite(files, { signature: 'first' });
    const hook = "<script>player.resolveRequest = ({ url, refusedWith }) => ({ url: `${url}?signature=${refusedWith === 403 ? 'second' : 'first'}` });</script>";
    const page = await openPage(await openSite(), SCRIPT + playerOf(Object.keys(files).map(media.url), LEAN) + hook);
    await play(page);
    media.set({ signature: 'second' });
    await until(() => Object.keys(files).every((path) => media.requests.some((request) => request.path === path && request.query.includes('second'))));
    await expectToOutlastBuffer(page);
  });

  it('resumes in lock after cut connections, 429 and 5xx have made it wait', async () => {
    const { media, page } = await open({}, { attributes: LEAN });
    await play(page);
    media.set({ faults: [{ path: '/1.wav', cutAfter: 1001, times: 2 }, { path: '/2.wav', status: 503, always: true }] });
    await untilInPage(page, () => window.player.waiting);
    await untilSilent(page);
    media.set({ faults: [{ path: '/2.wav', status: 429 }, { path: '/2.wav', cutAfter: 5003 }, { path: '/1.wav', status: 500 }, { path: '/1.wav', drop: true }] });
    await until(() => media.settings.faults.length === 0);
    await untilInPage(page, () => !window.player.waiting);
    const resumedAt = await page.evaluate(() => window.player.currentTime);
    await expectToPlay(page, mix, resumedAt + 1);
  });

  it('gives up a reply that stalls, and goes on in lock from the byte where it stopped', async () => {
    const { media, page } = await open({}, { attributes: LEAN });
    await play(page);
    media.set({ faults: [{ path: '/2.wav', stallAfter: 1001 }] });
    await until(() => media.requests.some(({ bytes, aborted }) => bytes === 1001 && aborted), 'the stalled reply to be dropped');
    await untilInPage(page, () => !window.player.waiting);
    await expectToPlay(page, mix, await page.evaluate(() => window.player.currentTime + 0.3));
    const startOf = ({ range }) => Number(/\d+/.exec(range)[0]);
    const ranges = media.requests.filter(({ path, range }) => path === '/2.wav' && range);
    expect(ranges.map(startOf)).to.include(startOf(ranges.find(({ bytes }) => bytes === 1001)) + 1001);
  });

  it('fails when the files change in mid-play, and never plays their new bytes', async () => {
    const changed = await makeStems({ firstSeed: 3 });
    const { media, page } = await open({}, { attributes: LEAN, stems: { '/1.wav': files['/1.wav'] } });
    await play(page);
    await playTo(page, 0.1);
    media.pages['/1.wav'] = changed.files['/1.wav'];
    media.set({ version: 1 });
    await untilInPage(page, () => Boolean(window.player.error));
    await untilSilent(page);
    expect(await page.evaluate(() => window.player.error.reason)).to.equal('file-changed');
    await expectHeardTo(page, (await makeStems({ count: 1 })).mix, 0.1 * RATE);
  });

  it('names missing CORS, without the query string, and plays the other stems', async () => {
    const closed = await openSite(files, { cors: false });
    const page = await openPage(await openSite(files), SCRIPT + playerOf([...Object.keys(files), closed.url('/1.wav?token=private')]));
    await expectToPlay(page, mix);
    const message = await page.evaluate(() => window.player.tracks[2].error.message);
    expect(message).to.include('1.wav').and.include('Access-Control-Allow-Origin').and.not.include('private');
  });

  for (const ranges of [true, false]) {
    it(`plays sixteen stems over HTTP/1.1 ${ranges ? 'with' : 'without'} ranges`, async () => {
      const stems = await makeStems({ count: 16, seconds: 8 });
      const { media, page } = await open({ ranges, mbps: 80 }, { stems: stems.files, attributes: 'preload="none" compute-peaks="never"' });
      // No whole file ever arrives, so a stem that kept its connection would starve the last ten for ever.
      const [lastBytes, passGate] = [stems.files['/1.wav'].length * 0.75, media.passGate.bind(media)];
      media.passGate = (entry) => (entry.bytes > lastBytes ? until(() => !entry.open) : passGate(entry));
      await expectToPlay(page, stems.mix, 1.5);
    });
  }
});
