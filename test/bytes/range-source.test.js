import { expect } from 'chai';
import fc from 'fast-check';
import { expectRead, failureOf, KB, MB, need, useSites } from './reading.js';

const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const lengthOf = (range) => range.match(/\d+/g).reduce((first, last) => last - first + 1);

describe('reading by range', () => {
  const start = useSites();

  it('gives the right bytes for any mix of reads, through a cache smaller than they are', async () => {
    const { open, network } = await start({}, { cacheLimitBytes: 200 * KB });
    const source = await open(MB);
    const read = fc.tuple(fc.nat(MB + 10), fc.oneof(fc.nat(500), fc.nat(300 * KB)), fc.constantFrom(0, 5, Infinity));
    await fc.assert(fc.asyncProperty(fc.array(read, { maxLength: 8 }), async (reads) => {
      await Promise.all(reads.map(([at, length, due]) => expectRead(source, at, length, need(due))));
      expect(network.cachedBytes).to.be.at.most(200 * KB);
    }), { seed: 1, numRuns: 25 });
  });

  it('reads across and beyond 4 GB', async () => {
    const source = await (await start()).open(6e9);
    await Promise.all([expectRead(source, 2 ** 32 - 100, 200), expectRead(source, 6e9 - 50, 100)]);
  });

  it('joins the reads of one task across small gaps, and leaves out large ones', async () => {
    const { open, ranges } = await start();
    const [source, shared] = [await open(10 * MB), need()];
    await times(200, (index) => expectRead(source, MB + index * 2000, 500, shared));
    await times(3, (index) => expectRead(source, 5e6 + index * 200_000, 4000, shared));
    expect((await ranges()).slice(1).map(lengthOf)).to.deep.equal([398_500, 4000, 4000, 4000]);
  });

  it('rounds a lone tiny read up, also when the cache is full', async () => {
    const { open, ranges } = await start({}, { cacheLimitBytes: MB });
    const source = await open(10 * MB);
    await expectRead(source, 0, 2 * MB);
    const before = (await ranges()).length;
    for (let at = 5 * MB; at < 5 * MB + 16_000; at += 400) await expectRead(source, at, 8);
    expect(await ranges()).to.have.length(before + 1);
  });

  it('shares bytes in flight, and keeps them coming when one reader leaves', async () => {
    const { site, open, ranges } = await start();
    const [source, dropped] = [await open(MB), need()];
    await site.hold();
    const failure = failureOf(source.read(100_000, 100_000, dropped));
    await site.until((log) => log.length === 2);
    const kept = expectRead(source, 120_000, 50_000);
    dropped.abort();
    expect((await failure).message).to.equal('unwanted');
    await site.release();
    await kept;
    expect(await ranges()).to.have.length(2);
  });

  it('resolves a read before the rest of its request has arrived', async () => {
    const { site, open } = await start();
    const [source, dropped] = [await open(MB), need()];
    await site.set({ faults: [{ stallAfter: 60_000 }] });
    const rest = failureOf(source.read(150_000, 100_000, dropped));
    await expectRead(source, 100_000, 50_000);
    dropped.abort();
    await rest;
    const log = await site.until((requests) => requests[1].aborted);
    expect(log.map(({ range }) => range).slice(1)).to.deep.equal(['bytes=100000-249999']);
  });

  it('never sends a request whose reads were dropped first', async () => {
    const { open, ranges } = await start();
    const [source, dropped] = [await open(MB), need()];
    const failure = failureOf(source.read(100_000, 10_000, dropped));
    dropped.abort();
    await Promise.all([failure, expectRead(source, 500_000, 10_000)]);
    expect((await ranges()).slice(1)).to.deep.equal(['bytes=500000-509999']);
  });

  it('serves the soonest first, on six connections at most', async () => {
    const { site, open, url, openWith } = await start();
    let sent = 0;
    await open(MB);
    const source = await openWith(async () => ({ url: url(100 * MB), headers: {} }), { onRequest: () => sent++ });
    await site.hold();
    const urgent = times(9, (index) => expectRead(source, (index + 1) * MB, 10_000));
    await site.until((log) => log.length === 8);
    expect(sent).to.equal(7);
    await site.release();
    await urgent;

    await site.hold();
    const ahead = Promise.all([9, 2, 7, 4, 8, 1, 3].map((due) => expectRead(source, (20 + due) * 1e6, 10_000, need(due))));
    const log = await site.until((requests) => requests.length === 15);
    expect(log.slice(11).map(({ range }) => range.slice(6, 8))).to.have.members(['21', '22', '23', '24']);
    await site.release();
    await ahead;
  });

  it('keeps room for a seek, and holds read-ahead and background work back behind it', async () => {
    const { site, open } = await start();
    const [busy, seeking] = [await open(100 * MB, 'busy'), await open(MB, 'seeking')];
    await site.hold('busy');
    const slow = [expectRead(busy, MB, 2 * MB, need(5)), expectRead(busy, 50 * MB, MB, need(Infinity))];
    await site.until((log) => log.length === 6);
    await expectRead(seeking, 500_000, 100_000);

    await site.set({ faults: [{ path: 'seeking', hang: true }] });
    const seek = need();
    const failure = failureOf(seeking.read(800_000, 10_000, seek));
    await site.until((log) => log.length === 8);
    await site.release();
    await expectRead(busy, MB, MB, need(5));
    await site.until((log) => log.filter(({ open: isOpen }) => isOpen).length === 1);
    expect(await site.requests()).to.have.length(8);
    seek.abort();
    await Promise.all([failure, ...slow]);
    const busyRanges = (await site.requests()).filter(({ path }) => path.endsWith('busy'));
    expect(Math.max(...busyRanges.map(({ range }) => lengthOf(range)))).to.equal(256 * KB);
  });

  it('does not let one hanging server hold back another for long', async () => {
    const { site, open } = await start({}, { timing: { holdBackMs: 30 } });
    const [hanging, other] = [await open(MB, 'hanging'), await open(MB, 'other')];
    await site.hold('hanging');
    hanging.read(500_000, 10, need()).catch(() => {});
    await expectRead(other, 500_000, 10, need(5));
  });

  it('evicts background bytes and gaps before what playback has read', async () => {
    const { open, ranges } = await start({}, { cacheLimitBytes: MB });
    const [source, shared] = [await open(20 * MB), need()];
    const mark = source.mark();
    await expectRead(source, MB, 500 * KB);
    await expectRead(source, 5 * MB, 2 * MB, need(Infinity));
    await times(100, (index) => expectRead(source, 10 * MB + index * 20_000, 1000, shared));
    expect(source.holdsReadsSince(mark)).to.equal(true);
    const before = await ranges();
    await expectRead(source, MB, 500 * KB);
    expect(await ranges()).to.deep.equal(before);
  });

  it('evicts the least recently used across files, and knows when it has', async () => {
    const { open, network } = await start({}, { cacheLimitBytes: MB });
    const sources = [await open(MB, 'a'), await open(MB, 'b'), await open(MB, 'c')];
    const marks = sources.map((source) => source.mark());
    for (const index of [0, 1, 0, 2]) await expectRead(sources[index], 0, 400 * KB);
    expect(sources.map((source, index) => source.holdsReadsSince(marks[index]))).to.deep.equal([true, false, true]);
    for (const source of sources) source.close();
    expect(network.cachedBytes).to.equal(0);
  });

  it('ends reads and requests when it is closed', async () => {
    const { site, open } = await start();
    const source = await open(MB);
    await site.hold();
    const failure = failureOf(source.read(500_000, 10, need()));
    await site.until((log) => log.length === 2);
    source.close();
    expect((await failure).name).to.equal('AbortError');
    await site.until((log) => log[1].aborted);
  });

  it('leaves no timer running once it is idle', async () => {
    const { site, open } = await start();
    const { setTimeout: set, clearTimeout: clear } = window;
    const pending = new Set();
    window.setTimeout = (callback, delayMs) => {
      const timer = set(() => (pending.delete(timer), callback()), delayMs);
      pending.add(timer);
      return timer;
    };
    window.clearTimeout = (timer) => (pending.delete(timer), clear(timer));
    try {
      const source = await open(MB);
      await site.set({ faults: [{ status: 503 }] });
      await expectRead(source, 100_000, 700_000, need(5));
      for (let tries = 0; pending.size > 0 && tries < 500; tries++) await new Promise((resolve) => set(resolve, 10));
      expect(pending.size).to.equal(0);
    } finally {
      Object.assign(window, { setTimeout: set, clearTimeout: clear });
    }
  });
});
