import { describe, it } from 'node:test';
import { expect } from 'chai';
import { makeStems, openPage, openSite, play, playerOf, prependTo, SCRIPT, untilInPage, useBrowser } from '../pages/stage.mjs';

/** Counts the evaluations of worker.js, and notes in which of them the sessions fetch. */
function watchCopies() {
  self.copyCount = (self.copyCount ?? 0) + 1;
  const send = (self.plainFetch ??= self.fetch);
  self.fetch = (...details) => {
    self.fetchedFrom = /worker\.js[^:]*/.exec(new Error().stack.split('\n')[2])?.[0];
    return send(...details);
  };
}

/** Safari does not count a worker's entry as imported. With a query on its URL, no browser does. */
function startWorkersLikeSafari() {
  window.Worker = class extends Worker {
    constructor(url, options) { super(`${url}?entry`, options); }
  };
}

const copiesIn = (page) => page.workers()[0].evaluate(() => ({ count: self.copyCount, fetchedFrom: self.fetchedFrom }));

describe("the worker's start", () => {
  useBrowser();

  it('takes one request and one evaluation', async () => {
    const site = await openSite((await makeStems({ count: 1, seconds: 2 })).files);
    prependTo(site, 'worker.js', watchCopies);
    const page = await openPage(site, SCRIPT + playerOf(['/1.wav']));
    await play(page);
    expect(site.requests.map(({ path }) => path).filter((path) => path.includes('/worker'))).to.eql(['/dist/worker.js']);
    expect(await copiesIn(page)).to.eql({ count: 1, fetchedFrom: 'worker.js' });
  });

  it('runs sessions in the copy that the formats import, where the entry is evaluated twice', async () => {
    const site = await openSite();
    prependTo(site, 'worker.js', watchCopies);
    const page = await openPage(site, SCRIPT + playerOf([], 'src="/fixtures/mp4/three-tracks.mp4"'), { prepare: startWorkersLikeSafari });
    await play(page);
    await untilInPage(page, () => window.tap.firstSoundAt > 0);
    expect(await copiesIn(page)).to.eql({ count: 2, fetchedFrom: 'worker.js' });
  });
});
