import { expect } from 'chai';
import fc from 'fast-check';
import { audioFrom, toWav } from '../../src/buffers.js';
import { signal } from '../support/signal.js';
import { wavFile } from '../support/wav-file.js';
import { audioOf, forAll, RATE, samplesOf } from './any-audio.js';

const ascii = (text) => [...new TextEncoder().encode(text)];
const SAMPLES = [0.5, -0.25, 0];
const plain = [...toWav(audioOf(SAMPLES), 'int16')];
const read = (bytes) => samplesOf(audioFrom(Uint8Array.from(bytes)));

describe('WAV in memory', () => {
  it('is read from another writer', async () => {
    const { channelData } = audioFrom(await wavFile({ seed: 1, seconds: 0.01 }).arrayBuffer());
    expect(channelData).to.deep.equal([0, 1].map((channel) => signal({ seed: 1, channel, rate: 48000, length: 480 })));
  });

  it('is written so that the browser reads it', async () => {
    for (const type of ['uint8', 'int16', 'int24', 'int32', 'float32', 'ulaw', 'alaw']) {
      const buffer = await new OfflineAudioContext(1, 1, RATE).decodeAudioData(toWav(audioOf(SAMPLES), type).buffer);
      expect(buffer.length, type).to.equal(3);
      buffer.getChannelData(0).forEach((sample, i) => expect(sample, type).to.be.closeTo(SAMPLES[i], type.endsWith('law') ? 0.02 : 0.005));
    }
  });

  it('is read with other chunks, padded or not, and with sizes that were never filled in', () => {
    const note = [...ascii('note'), 1, 0, 0, 0, 65];
    const files = [plain.toSpliced(36, 0, ...note, 0), plain.toSpliced(36, 0, ...note), [...plain, ...note], plain.toSpliced(40, 4, 0, 0, 0, 0), plain.toSpliced(40, 4, 255, 255, 255, 255)];
    for (const file of files) expect(read(file)).to.deep.equal([SAMPLES]);
    expect(read(plain.slice(0, -1))).to.deep.equal([SAMPLES.slice(0, 2)]);
  });

  it('names what it cannot read or write', () => {
    expect(() => read(plain.slice(0, 30))).to.throw(/no data chunk/);
    expect(() => read(plain.with(20, 0x55))).to.throw(/format 0x55/);
    expect(() => toWav(audioOf([0]), 'int16 be')).to.throw(/must be interleaved, le/);
  });

  it('gives audio or its own error for any damaged header', () => {
    forAll(fc.array(fc.tuple(fc.integer({ min: 12, max: 43 }), fc.nat(255)), { maxLength: 4 }), (changes) => {
      let outcome;
      try {
        outcome = read(changes.reduce((bytes, [at, value]) => bytes.with(at, value), plain)).flat();
      } catch (error) {
        return expect(error.message).to.include('WAV file');
      }
      expect(outcome.length).to.be.at.most(6);
    });
  });
});
