import { resolve } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { build } from 'esbuild';

const entry = resolve(process.env.OUT_DIR || 'dist', 'buffers.js');

describe('multitrack-player/buffers', () => {
  it('runs in Node', async () => {
    const { audioFrom, remix, toAudioBuffer, toWav } = await import(pathToFileURL(entry));
    // A small Buffer is a part of a larger pool.
    const audio = remix(audioFrom(Buffer.from([0, 0x40, 0, 0x80]), 'int16 8000'), 2);
    expect(audioFrom(Buffer.from(toWav(audio)).toString('base64')).channelData).to.deep.equal([Float32Array.of(0.5, -1), Float32Array.of(0.5, -1)]);
    expect(() => toAudioBuffer(audio)).to.throw(/not in Node/);
  });

  it('leaves out of a bundle what is not imported', async () => {
    const bundleOf = async (name) => {
      const stdin = { contents: `export { ${name} } from ${JSON.stringify(entry)};`, resolveDir: '.' };
      return (await build({ stdin, bundle: true, minify: true, write: false, format: 'esm', logLevel: 'error' })).outputFiles[0].text;
    };
    const [small, large] = await Promise.all(['reverse', 'audioFrom, toWav, AudioList'].map(bundleOf));
    for (const text of ['WAVE', 'base64', 'consume']) expect([small.includes(text), large.includes(text)], text).to.deep.equal([false, true]);
  });
});
