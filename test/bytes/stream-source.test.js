import { expect } from 'chai';
import { expectRead, failureOf, KB, MB, need, useSites } from './reading.js';

describe('a server without ranges', () => {
  const start = useSites();

  it('serves reads while the file is still arriving', async () => {
    const { site, open } = await start({ ranges: false, faults: [{ stallAfter: 700_000 }] });
    const source = await open(3 * MB);
    expect(source.size).to.equal(3 * MB);
    await expectRead(source, 400_000, 300_000);
    await expectRead(source, 10, 1000);
    source.close();
    expect(await site.until(([request]) => request.aborted)).to.have.length(1);
  });

  it('reads a whole file with one request, outside the cache', async () => {
    const { open, network, ranges } = await start({ ranges: false });
    const source = await open(6 * MB);
    await expectRead(source, 6 * MB - 1000, 2000);
    await expectRead(source, 500 * KB, MB);
    expect(await ranges()).to.have.length(1);
    expect(network.cachedBytes).to.equal(0);
  });

  it('stops downloading a file whose header alone was read, and goes on when more is', async () => {
    const { site, open } = await start({ ranges: false });
    const source = await open(1000 * MB);
    await site.until(([request]) => request.aborted);
    await expectRead(source, 7 * MB, 1000);
  });

  it('starts sixteen endless stems, and keeps them all going', async () => {
    const { open } = await start({ ranges: false, crossOrigin: true, mbps: 400 });
    const sources = await Promise.all(Array.from({ length: 16 }, (_, index) => open(1e12, `stem${index}`)));
    for (const at of [0, 100 * KB, 500 * KB, 1100 * KB]) await Promise.all(sources.map((source) => expectRead(source, at, 20 * KB)));
  });

  it('picks up after cuts and errors', async () => {
    const { open } = await start({ ranges: false, faults: [{ cutAfter: 200_000 }, { status: 503 }, { cutAfter: 100_000 }, { cutAfter: 600_000 }] });
    await expectRead(await open(MB), 0, MB);
  });

  it('knows a changed file by its bytes alone', async () => {
    const { site, open } = await start({ ranges: false, validators: [], faults: [{ stallAfter: 100_000 }] }, { timing: { stallMs: 700 } });
    const source = await open(MB);
    await site.set({ version: 1 });
    expect((await failureOf(source.read(0, MB, need()))).reason).to.equal('file-changed');
  });

  it('gives up after a long outage, and reads again once it is over', async () => {
    const faults = [{ stallAfter: 100_000 }, { status: 503, always: true }];
    const { site, open } = await start({ ranges: false, faults }, { timing: { outageMs: 100, stallMs: 700 } });
    const source = await open(MB);
    expect((await failureOf(source.read(0, MB, need()))).reason).to.equal('network');
    await site.set({ faults: [] });
    await expectRead(source, 0, MB);
  });
});
