import { expect } from 'chai';
import { openBlobSource } from '../../src/bytes/blob-source.js';
import { patternBytes } from '../support/pattern-bytes.js';
import { expectRead, failureOf, MB, need } from './reading.js';

describe('a Blob source', () => {
  const blob = new Blob([patternBytes(0, MB)]);

  it('reads any stretch, and less only at the end', async () => {
    const source = openBlobSource(blob, 'a.wav');
    for (const [start, length] of [[0, 4], [8, 8], [5, 70_000], [MB - 3, 10], [MB + 5, 10], [7, 0], [0, Infinity]]) await expectRead(source, start, length);
  });

  it('serves a thousand nearby reads from one slice', async () => {
    let slices = 0;
    const source = openBlobSource({ size: MB, slice: (start, end) => (slices++, blob.slice(start, end)) }, 'a.mp4');
    await Promise.all(Array.from({ length: 1000 }, (_, index) => expectRead(source, (999 - index) * 900, 300)));
    expect(slices).to.be.below(5);
  });

  it('asks again when the browser leaves a read unanswered', async () => {
    let slices = 0;
    const source = openBlobSource({ size: MB, slice: (start, end) => (slices++ ? blob.slice(start, end) : { arrayBuffer: () => new Promise(() => {}) }) }, 'a.wav');
    await expectRead(source, 5, 300);
  });

  it('rejects only the reads of a need that was aborted', async () => {
    const [source, dropped] = [openBlobSource(blob, 'a.wav'), need()];
    const reads = [failureOf(source.read(0, 10, dropped)), expectRead(source, 0, 10)];
    dropped.abort();
    expect((await Promise.all(reads))[0].message).to.equal('unwanted');
  });

  it('names a file that changed on disk', async () => {
    const folder = await navigator.storage.getDirectory();
    const handle = await folder.getFileHandle('gone.wav', { create: true });
    await blob.stream().pipeTo(await handle.createWritable());
    const source = openBlobSource(await handle.getFile(), 'gone.wav');
    await expectRead(source, 0, 10);
    await folder.removeEntry('gone.wav');
    const error = await failureOf(source.read(MB / 2, 10, need()));
    expect(error.reason).to.equal('unreadable');
    expect(error.message).to.contain('gone.wav');
  });

  it('refuses nonsense positions, and reads after closing', async () => {
    const source = openBlobSource(blob, 'a.wav');
    for (const [start, length] of [[-1, 4], [NaN, 4], [0, -4], [0, NaN], [0.5, 1]]) {
      expect(await failureOf(source.read(start, length, need()))).to.be.instanceOf(RangeError);
    }
    source.close();
    expect((await failureOf(source.read(0, 1, need()))).name).to.equal('AbortError');
  });
});
