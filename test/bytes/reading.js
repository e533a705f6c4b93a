/* global afterEach */
import { expect } from 'chai';
import { Network } from '../../src/bytes/network.js';
import { mediaSite } from '../support/media-site.js';
import { patternBytes } from '../support/pattern-bytes.js';

export const KB = 1024;
export const MB = 1024 * KB;
/** Retries are quick, and nothing times out unless a test asks for it. */
export const TIMING = { firstBackOffMs: 2, maxBackOffMs: 10, stallMs: 50_000, openingMs: 50_000, holdBackMs: 50_000 };

export function need(dueInSeconds = 0) {
  const controller = new AbortController();
  return { signal: controller.signal, dueInSeconds: () => dueInSeconds, abort: () => controller.abort(new Error('unwanted')) };
}

export function expectPattern(bytes, start, length) {
  expect(bytes.length).to.equal(length);
  const expected = patternBytes(start, length);
  expect(bytes.findIndex((byte, index) => byte !== expected[index]), `the first wrong byte after ${start}`).to.equal(-1);
}

export async function expectRead(source, start, length, reason = need()) {
  expectPattern(await source.read(start, length, reason), start, Math.max(0, Math.min(length, source.size - start)));
}

export function failureOf(promise) {
  return promise.then(() => expect.fail('it should have failed'), (error) => error);
}

export function resolverOf(url, details) {
  return async () => ({ url, headers: {}, credentials: 'same-origin', ...details });
}

/** Call it in a `describe`. It gives a function that starts a site and a network, which are closed after each test. */
export function useSites() {
  const opened = [];
  afterEach(() => Promise.all(opened.splice(0).reverse().map((each) => each.close())));

  return async (settings, { timing, cacheLimitBytes } = {}) => {
    const site = await mediaSite(settings);
    opened.push(site);
    const network = new Network({ timing: { ...TIMING, ...timing }, cacheLimitBytes });
    const openWith = async (resolveRequest, options, reason = need()) => {
      const source = await network.open({ name: 'song.mp3', resolveRequest, ...options }, reason);
      opened.push(source);
      return source;
    };
    const url = (size, name = 'song.mp3') => site.url(`pattern/${size}/${name}`);
    const ranges = async () => (await site.requests()).map(({ range }) => range);
    return { site, network, url, ranges, openWith, open: (size, name) => openWith(resolverOf(url(size, name))) };
  };
}
