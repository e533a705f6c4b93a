import { expect } from 'chai';
import fc from 'fast-check';
import WaveformData from 'waveform-data';
import { PlayerError } from '../../src/errors/player-error.js';
import { readPeaksFile } from '../../src/peaks/peaks-file.js';

const read = (content) => readPeaksFile(typeof content === 'string' ? new TextEncoder().encode(content) : content, 'bass.dat', WaveformData.create);
const columnsOf = async (content, channel, count = 2) => [...(await read(content)).waveformFor(2).columns(channel, 0, 2 / count, count)];
const dat = (header, values) => new Uint8Array([...new Uint8Array(Int32Array.from(header).buffer), ...new Uint8Array(values.buffer)]);
const json = (fields) => JSON.stringify({ version: 2, channels: 1, sample_rate: 8000, samples_per_pixel: 8000, bits: 8, length: 2, data: [-64, 32, -128, 96], ...fields });
const utf16 = (text, littleEndian) => Uint8Array.from([...text].flatMap((letter) => {
  const pair = [letter.charCodeAt(0) & 255, letter.charCodeAt(0) >> 8];
  return littleEndian ? pair : pair.reverse();
}));
const OUTLINE = [-0.5, 0.25, -1, 0.75];

describe('a peaks file', () => {
  for (const [name, content] of Object.entries({
    'version 1, 8 bits': dat([1, 1, 8000, 8000, 2], Int8Array.of(-64, 32, -128, 96)),
    'version 1, 16 bits': dat([1, 0, 8000, 8000, 2], Int16Array.of(-16384, 8192, -32768, 24576)),
    'version 2, at another rate': dat([2, 1, 44100, 44100, 2, 1], Int8Array.of(-64, 32, -128, 96)),
    'JSON, 8 bits': json(),
    'JSON, 16 bits': json({ bits: 16, data: [-16384, 8192, -32768, 24576] }),
    'JSON of version 1': json({ version: undefined, channels: undefined }),
    'JSON scaled to fractions': json({ data: OUTLINE }),
    'JSON with a byte-order mark': `\ufeff${json()}\r\n`,
    'JSON in UTF-16LE': utf16(`\ufeff${json()}`, true),
    'JSON in UTF-16BE with no mark': utf16(json(), false),
    'JSON with numbers as text': json({ sample_rate: '8000', bits: '16', data: ['-16384', '8192', '-32768', '24576'] }),
    'a list of pairs': '[[-0.5, 0.25], [-0.5, 0.25], [-1, 0.75], [-1, 0.75]]',
    'a bare array of pairs': JSON.stringify(OUTLINE),
    'a bare array of 8-bit pairs under "data"': '{"data": [-64, 32, -128, 96]}',
  })) {
    it(`reads as the same outline in ${name}`, async () => expect(await columnsOf(content)).to.deep.equal(OUTLINE));
  }

  it('keeps its channels apart', async () => {
    const content = dat([2, 1, 8000, 16000, 1, 3], Int8Array.of(-16, 16, -64, 32, -32, 64));
    expect(await Promise.all([0, 1, 2, undefined].map((channel) => columnsOf(content, channel, 1)))).to.deep.equal([[-0.125, 0.125], [-0.5, 0.25], [-0.25, 0.5], [-0.5, 0.5]]);
  });

  it('mirrors bare levels, takes a list per channel, and states no length for them', async () => {
    expect(await columnsOf('[[0.5, 0.25], [0, 0.125]]', 0)).to.deep.equal([-0.5, 0.5, -0.25, 0.25]);
    expect((await read('[0.5]')).duration).to.equal(undefined);
    expect((await read(json())).duration).to.equal(2);
  });

  it('takes what a division by zero leaves for silence', async () => {
    for (const word of ['null', 'NaN', '-Infinity']) expect(await columnsOf(`[${word}, 0.5]`), word).to.deep.equal([0, 0, -0.5, 0.5]);
  });

  it('reads back what was written', async () => {
    const waveform = (await read(json())).waveformFor(2);
    for (const bits of [8, 16]) expect(await columnsOf(waveform.toDat(bits))).to.deep.equal(OUTLINE);
  });

  for (const [content, cause] of [
    [dat([1, 1, 8000, 64, 2 ** 30], Int8Array.of(1, 2)), 'shorter than its header'],
    [dat([2, 1, 8000, 64, 1, 2 ** 30], Int8Array.of(1, 2)), 'header'],
    [dat([1, 1, 0, 64, 1], Int8Array.of(1, 2)), 'header'],
    ['<!doctype html>', 'web page'],
    [json().slice(0, -3), 'not valid JSON'],
    [json({ data: [1, 2, 3] }), 'a minimum and a maximum'],
    ['{"data": [1, "n/a"]}', 'one value is "n/a"'],
    [' ', 'empty'],
    ['['.repeat(2000) + ']'.repeat(2000), 'no list of numbers'],
  ]) {
    it(`is refused by name with "${cause}"`, async () => {
      const error = await read(content).catch((thrown) => thrown);
      expect(error).to.be.instanceOf(PlayerError);
      expect(error.message).to.match(new RegExp(`^bass\\.dat .*${cause}`));
    });
  }

  it('ends in an outline or a clear error when damaged', async () => {
    const clean = fc.constantFrom(dat([2, 0, 8000, 64, 2, 1], Int16Array.of(-1, 2, -3, 4)), new TextEncoder().encode(json()));
    await fc.assert(fc.asyncProperty(clean, fc.nat(), fc.nat(255), fc.nat(), async (bytes, at, value, cut) => {
      const damaged = bytes.with(at % bytes.length, value).subarray(0, cut % (2 * bytes.length));
      try {
        expect((await read(damaged)).waveformFor(2).duration).to.be.above(0);
      } catch (error) {
        expect(error.reason, error.message).to.equal('bad-peaks');
        expect(error.message).to.not.match(/undefined|bounds|WaveformData/);
      }
    }), { seed: 2, numRuns: 500 });
  });
});
