import { expect } from 'chai';
import { patternBytes } from '../support/pattern-bytes.js';
import { expectRead, failureOf, KB, MB, need, resolverOf, useSites } from './reading.js';

describe('opening a URL', () => {
  const start = useSites();

  it('learns the size from one small request, and counts it', async () => {
    const { url, ranges, openWith } = await start();
    const counts = { bytes: 0, requests: 0 };
    const source = await openWith(resolverOf(url(MB)), { onBytes: (count) => (counts.bytes += count), onRequest: () => counts.requests++ });
    expect(source).to.include({ size: MB, name: 'song.mp3', remote: true });
    await expectRead(source, 0, 32 * KB);
    expect(await ranges()).to.deep.equal(['bytes=0-32767']);
    expect(counts).to.deep.equal({ bytes: 32 * KB, requests: 1 });
  });

  const servers = {
    'ranges': {},
    'no ranges': { ranges: false },
    'no ranges and no length': { ranges: false, contentLength: false },
    'ranges without a length': { contentLength: false },
    'shorter ranges than asked': { maxRangeBytes: 10_000 },
    'ranges widened to blocks': { alignRangesTo: 100_000 },
    'compression': { gzip: 'whole' },
    'files stored compressed': { gzip: 'stored' },
    'CORS': { crossOrigin: true },
    'hidden headers': { crossOrigin: true, exposeHeaders: false },
    'hidden headers and no HEAD': { crossOrigin: true, exposeHeaders: false, refuseHead: true },
    'hidden headers and no length': { crossOrigin: true, exposeHeaders: false, contentLength: false },
    'hidden headers and short ranges': { crossOrigin: true, exposeHeaders: false, maxRangeBytes: 10_000 },
    'hidden compression': { crossOrigin: true, exposeHeaders: false, gzip: 'whole' },
    'hidden compression of HEAD alone': { crossOrigin: true, exposeHeaders: false, gzip: 'unranged' },
    'hidden stored compression': { crossOrigin: true, exposeHeaders: false, gzip: 'stored' },
  };
  for (const [kind, settings] of Object.entries(servers)) {
    it(`reads files exactly from a server with ${kind}`, async () => {
      const { open } = await start(settings);
      for (const size of [1, 32 * KB, 300_001]) {
        const source = await open(size);
        expect(source.size).to.be.oneOf([size, Infinity]);
        await expectRead(source, Math.floor(size / 2), 1000);
        await expectRead(source, 0, Infinity);
        expect(source.size).to.equal(size);
      }
    });

    it(`calls an empty file empty on a server with ${kind}`, async () => {
      const { open } = await start(settings);
      expect((await failureOf(open(0))).reason).to.equal('empty');
    });
  }

  for (const refuseHead of [false, true]) {
    it(`keeps to ranges without a preflight when Content-Range is hidden and HEAD is ${refuseHead ? 'refused' : 'allowed'}`, async () => {
      const { site, open } = await start({ crossOrigin: true, exposeHeaders: false, refuseHead });
      const source = await open(5e9);
      expect(source.size).to.equal(5e9);
      await expectRead(source, 4.5e9, 1000);
      expect((await site.requests()).map(({ method }) => method)).not.to.include('OPTIONS');
    });
  }

  it('follows redirects', async () => {
    const { site, openWith } = await start();
    await expectRead(await openWith(resolverOf(site.url(`redirect/pattern/${MB}/a.mp3`))), 500_000, 1000);
  });

  it('reads data: and blob: URLs, and names a revoked one', async () => {
    const { openWith } = await start();
    const url = URL.createObjectURL(new Blob([patternBytes(0, MB)]));
    await expectRead(await openWith(resolverOf(url)), 500_000, 1000);
    await expectRead(await openWith(resolverOf(`data:audio/wav;base64,${btoa(String.fromCharCode(...patternBytes(0, 100)))}`)), 10, 90);
    URL.revokeObjectURL(url);
    expect((await failureOf(openWith(resolverOf(url)))).reason).to.equal('unreadable');
  });

  it('names the file and the status at once, and never the query', async () => {
    const { site, openWith } = await start();
    const error = await failureOf(openWith(resolverOf(site.url('missing.mp3?token=secret'))));
    expect(error.reason).to.equal('http-status');
    expect(error.message).to.match(/song\.mp3.*404/).and.not.to.contain('secret');
    expect(await site.requests()).to.have.length(1);
  });

  it('names missing CORS as the likely cause', async () => {
    const { open } = await start({ crossOrigin: true, cors: false });
    const error = await failureOf(open(MB));
    expect(error.reason).to.equal('cross-origin');
    expect(error.message).to.match(/song\.mp3.*Access-Control-Allow-Origin/);
  });

  it('does not blame CORS for a server that does not answer', async () => {
    const { open } = await start({ crossOrigin: true, faults: [{ drop: true, always: true }] });
    expect((await failureOf(open(MB))).reason).to.equal('network');
  });

  it('gets past a few faults, and gives up on lasting ones after five tries', async () => {
    const { site, open } = await start({ faults: [{ status: 503 }, { status: 429 }, { cutAfter: 5000 }] });
    await expectRead(await open(MB), 0, 50_000);
    await site.set({ faults: [{ status: 500, always: true }] });
    expect((await failureOf(open(MB))).message).to.contain('500');
    expect((await site.requests()).filter(({ status }) => status === 500)).to.have.length(5);
  });

  it('gives up on a server that hangs', async () => {
    const { open } = await start({ crossOrigin: true, faults: [{ hang: true, always: true }] }, { timing: { stallMs: 20 } });
    expect((await failureOf(open(MB))).message).to.contain('stopped answering');
  });

  it('stops when its need is aborted', async () => {
    const { site, url, openWith } = await start();
    await site.hold();
    const dropped = need();
    const failure = failureOf(openWith(resolverOf(url(MB)), {}, dropped));
    await site.until((log) => log.length === 1);
    dropped.abort();
    expect((await failure).message).to.equal('unwanted');
    await site.until(([request]) => request.aborted);
  });
});
