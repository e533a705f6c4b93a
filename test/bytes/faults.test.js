import { expect } from 'chai';
import { expectRead, failureOf, MB, need, resolverOf, useSites } from './reading.js';

describe('faults in mid-play', () => {
  const start = useSites();

  it('goes on from where a stalled reply stopped', async () => {
    const { site, open, ranges } = await start({}, { timing: { stallMs: 700 } });
    const source = await open(MB);
    await site.set({ faults: [{ stallAfter: 30_000 }] });
    await expectRead(source, 100_000, 100_000);
    expect((await ranges()).at(-1)).to.equal('bytes=130000-199999');
  });

  it('outlasts cuts and more errors than opening would', async () => {
    const { site, open } = await start();
    const source = await open(MB);
    await site.set({ faults: [{ cutAfter: 30_000 }, { status: 503, times: 8 }, { drop: true, times: 3 }, { status: 429 }, { cutAfter: 1 }] });
    await expectRead(source, 100_000, 100_000);
  });

  it('waits as long as Retry-After asks', async () => {
    const { site, open } = await start();
    const source = await open(MB);
    await site.set({ faults: [{ status: 429, retryAfter: 1 }] });
    await expectRead(source, 100_000, 1000);
    const [, refused, retried] = await site.requests();
    expect(retried.atMs - refused.atMs).to.be.at.least(990);
  });

  it('gives up after a long outage, and reads again once it is over', async () => {
    const { site, open } = await start({}, { timing: { outageMs: 100 } });
    const source = await open(MB);
    await site.set({ faults: [{ status: 503, always: true }] });
    const error = await failureOf(source.read(100_000, 1000, need(Infinity)));
    expect(error.reason).to.equal('network');
    expect(error.message).to.match(/song\.mp3.*503/);
    await site.set({ faults: [] });
    await expectRead(source, 100_000, 1000);
  });

  it('fails only the reads of a request that was refused', async () => {
    const { site, open } = await start();
    const source = await open(MB);
    await site.set({ faults: [{ status: 404, range: '=100000-' }] });
    const [error] = await Promise.all([failureOf(source.read(100_000, 1000, need(5))), expectRead(source, 500_000, 1000, need(5))]);
    expect(error.reason).to.equal('http-status');
    await expectRead(source, 100_000, 1000);
  });

  it('finds its bytes when a range is answered with the whole file', async () => {
    const { site, open } = await start();
    const source = await open(1000 * MB);
    await site.set({ ranges: false });
    await expectRead(source, 300_000, 100_000);
    await site.until((log) => log[1].aborted);
  });

  const changes = {
    'its ETag': [{ validators: ['etag'] }, { version: 1 }],
    'its date': [{ validators: ['last-modified'] }, { version: 1 }],
    'its size': [{ validators: [] }, { version: 1, extraBytes: 5 }],
    'its date, from another origin': [{ crossOrigin: true, exposeHeaders: false }, { version: 1 }],
    'its early end, with every header hidden': [{ crossOrigin: true, exposeHeaders: false, validators: [] }, { extraBytes: -600_000 }],
  };
  for (const [sign, [settings, change]] of Object.entries(changes)) {
    it(`knows a changed file by ${sign}, and gives no more bytes`, async () => {
      const { site, open } = await start(settings);
      const source = await open(MB);
      await site.set(change);
      expect((await failureOf(source.read(500_000, 1000, need()))).reason).to.equal('file-changed');
      expect((await failureOf(source.read(0, 10, need()))).reason).to.equal('file-changed');
    });
  }
});

describe('credentials', () => {
  const start = useSites();

  it('sends the headers from the resolver', async () => {
    const headers = { Authorization: 'Bearer 1' };
    const { url, open, openWith } = await start({ crossOrigin: true, requireHeaders: headers });
    expect((await failureOf(open(MB))).message).to.contain('401');
    await expectRead(await openWith(resolverOf(url(MB), { headers })), 500_000, 1000);
  });

  it('sends cookies to another origin only when asked to', async () => {
    document.cookie = 'listener=1; path=/; max-age=60';
    const { url, open, openWith } = await start({ crossOrigin: true, requireCookie: 'listener=1' });
    expect((await failureOf(open(MB))).message).to.contain('401');
    await expectRead(await openWith(resolverOf(url(MB), { credentials: 'include' })), 500_000, 1000);
  });

  it('renews an expired signature once for all the requests that were refused', async () => {
    const { site, url, openWith } = await start({ signature: '1' });
    const asked = [];
    const source = await openWith((refusedWith) => resolverOf(`${url(10 * MB)}?signature=${asked.push(refusedWith)}`)());
    await site.set({ signature: '2' });
    await Promise.all([1, 2, 3, 4].map((index) => expectRead(source, index * MB, 1000)));
    expect(asked).to.deep.equal([undefined, 403]);
  });

  it('stops renewing when it does not help', async () => {
    const { site, open } = await start({ signature: 'other' });
    expect((await failureOf(open(MB))).message).to.contain('403');
    expect(await site.requests()).to.have.length(3);
  });

  it('reports a failing resolver without its query strings, and asks it again later', async () => {
    const { site, url, openWith } = await start({ signature: '1' });
    let calls = 0;
    const source = await openWith(() => {
      if (++calls === 2) throw new Error('no token from /sign?key=secret');
      return resolverOf(`${url(MB)}?signature=${calls}`)();
    });
    await site.set({ signature: '3' });
    const error = await failureOf(source.read(500_000, 10, need()));
    expect(error.reason).to.equal('request-hook');
    expect(error.message).to.contain('no token').and.not.to.contain('secret');
    await expectRead(source, 500_000, 10);
  });

  it('reports a resolver that never answers, or gives a bad header', async () => {
    const { url, openWith } = await start({}, { timing: { outageMs: 20 } });
    expect((await failureOf(openWith(() => new Promise(() => {})))).reason).to.equal('request-hook');
    const error = await failureOf(openWith(resolverOf(url(MB), { headers: { token: 'sec\nret' } })));
    expect(error.message).to.contain('header').and.not.to.contain('ret');
  });
});
