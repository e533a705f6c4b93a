// Opens segmented streams as the worker does, and writes manifests over the segments in test/fixtures/segments.
import { expect } from 'chai';
import { Network } from '../../src/bytes/network.js';
import { openFile } from '../../src/engine/open-file.js';
import { decodeTrack, readFrames, urgentNeed } from '../support/decode-fixture.js';
import { mediaSite } from '../support/media-site.js';
import { signal, worstMatchDb } from '../support/signal.js';

/** ffmpeg's AAC encoder puts this before the sound, and declares it only in DASH. */
export const PRIMING = 1024;
/** The packets in each of fmp4/a0.m4s to a6.m4s. */
export const FMP4_PACKETS = [24, 23, 24, 23, 24, 23, 1];
export const FMP4_FRAMES = 142 * 1024;

const toClose = [];

export async function closeStreams() {
  for (const close of toClose.splice(0).reverse()) await close();
}

/** A site whose `put` and `url` take paths under segments/. */
export async function streamSite(settings) {
  const site = await mediaSite(settings);
  toClose.push(() => site.close());
  return {
    ...site,
    rootUrl: site.url,
    url: (path) => site.url(`segments/${path}`),
    put: (path, content) => site.put(`segments/${path}`, content),
    fetched: async () => (await site.requests()).map(({ path }) => path.split('/').pop()),
  };
}

/** `hook` stands for the page's resolveRequest. Streams opened with the same `player` belong together. */
export async function openStream(source, { hook = () => ({}), player = {}, ...networkOptions } = {}) {
  const abort = new AbortController();
  toClose.push(() => abort.abort());
  const resolve = async (refusedWith, url = source) => ({ url, headers: {}, credentials: 'same-origin', ...hook(url, refusedWith) });
  const network = new Network(networkOptions);
  const name = source.name ?? source.split('?')[0].split('/').pop();
  const opened = await openFile(source instanceof Blob ? source : await resolve(), { name, network, player, need: urgentNeed(abort.signal), resolve });
  const { tracks } = opened.container;
  return { ...opened, tracks, network, decode: (index = 0) => decodeTrack(tracks[index]), close: () => abort.abort() };
}

export async function openWritten(site, path, text, options) {
  await site.put(path, text);
  return openStream(site.url(path), options);
}

export async function refusalOf(opening, reason) {
  const error = await opening.then((stream) => stream.decode()).then(() => new Error('It opened.'), (thrown) => thrown);
  expect(error.reason, error.message).to.equal(reason);
  return error.message;
}

export function playlist(...lines) {
  return ['#EXTM3U', '#EXT-X-TARGETDURATION:0', ...lines.flat(Infinity), ''].join('\n');
}

/** The lines for some of the segments in fmp4/. `write` turns a duration into text. */
export function fmp4Lines(indexes = [0, 1, 2, 3, 4, 5, 6], write = (seconds) => seconds.toFixed(3)) {
  return ['#EXT-X-MAP:URI="fmp4/init.mp4"', indexes.map((index) => [`#EXTINF:${write((FMP4_PACKETS[index] * 1024) / 48000)},`, `fmp4/a${index}.m4s`])];
}

/** Checks that the `length` frames at `at` are the signal `seed` from its frame `from` on, with no slip, gap or click. */
export async function expectSignal(decoded, { seed, at, from = at, length = 8192, leastDb = 18 }) {
  const [samples] = await readFrames(decoded, at, length);
  expect(worstMatchDb(samples, signal({ seed, rate: decoded.sampleRate, from, length })), `frame ${at}`).to.be.above(leastDb);
}

export async function expectSilence(decoded, at, length) {
  const [samples] = await readFrames(decoded, at, length);
  expect(samples.length).to.equal(length);
  expect(samples.some(Boolean)).to.equal(false);
}
