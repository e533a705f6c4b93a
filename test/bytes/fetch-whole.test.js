import { expect } from 'chai';
import { fetchWhole } from '../../src/bytes/fetch-whole.js';
import { expectPattern, failureOf, MB, need, resolverOf, TIMING, useSites } from './reading.js';

describe('fetchWhole', () => {
  const start = useSites();
  const fetchPeaks = (url, options) => fetchWhole({ name: 'a.dat', resolveRequest: resolverOf(url), maxBytes: MB, signal: need().signal, timing: TIMING, ...options });

  it('gets a compressed file past errors and cuts', async () => {
    const { url } = await start({ gzip: 'whole', faults: [{ status: 502 }, { cutAfter: 1000 }] });
    expectPattern(await fetchPeaks(url(200_000)), 0, 200_000);
  });

  it('renews refused credentials', async () => {
    const { url } = await start({ requireHeaders: { token: '401' } });
    const resolveRequest = (refusedWith) => resolverOf(url(10), { headers: { token: String(refusedWith) } })();
    expectPattern(await fetchPeaks('', { resolveRequest }), 0, 10);
  });

  for (const contentLength of [true, false]) {
    it(`refuses an endless file ${contentLength ? 'with' : 'without'} a declared length`, async () => {
      const { url } = await start({ contentLength });
      expect(await failureOf(fetchPeaks(url(1e12)))).to.include({ reason: 'too-large', message: 'a.dat is larger than the limit of 1 MB. Use a smaller file.' });
    });
  }

  it('names what is wrong', async () => {
    const { site, url } = await start();
    const other = await start({ crossOrigin: true, cors: false });
    expect((await failureOf(fetchPeaks(site.url('missing.dat')))).message).to.match(/a\.dat.*404/);
    expect((await failureOf(fetchPeaks(url(0)))).reason).to.equal('empty');
    expect((await failureOf(fetchPeaks(other.url(10)))).reason).to.equal('cross-origin');
  });

  it('rejects with the reason of its signal', async () => {
    const { site, url } = await start();
    await site.hold();
    const dropped = need();
    const failure = failureOf(fetchPeaks(url(10), { signal: dropped.signal }));
    await site.until((log) => log.length === 1);
    dropped.abort();
    expect((await failure).message).to.equal('unwanted');
  });
});
