import { expect } from 'chai';
import { Resampler } from '../../src/pcm/resampler.js';
import { matchDb } from '../support/signal.js';

const sine = (hertz, rate, from, length) => Float32Array.from({ length }, (_, i) => Math.sin(2 * Math.PI * (((hertz * (from + i)) / rate) % 1)));

function resampleSine(hertz, inputRate, outputRate, from, length) {
  const resampler = new Resampler(inputRate, outputRate);
  const inputFrame = resampler.firstInputFor(from);
  const output = new Float32Array(length);
  resampler.process([sine(hertz, inputRate, inputFrame, resampler.inputEndFor(from + length) - inputFrame)], inputFrame, [output], from);
  return output;
}

describe('the resampler', () => {
  for (const [inputRate, outputRate] of [[44100, 48000], [48000, 44100], [8000, 48000], [192000, 44100], [11025, 96000], [44056, 48000], [48000, 48000]]) {
    it(`keeps errors 70 dB down from ${inputRate} to ${outputRate} Hz, up to 90 % of the band and three hours in`, () => {
      const from = 3 * 3600 * outputRate + 17;
      for (const share of [0.01, 0.3, 0.7, 0.9]) {
        const hertz = Math.round((share * Math.min(inputRate, outputRate)) / 2);
        expect(matchDb(resampleSine(hertz, inputRate, outputRate, from, 2000), sine(hertz, outputRate, from, 2000)), `${hertz} Hz`).to.be.above(70);
      }
    });
  }

  it('removes what the lower rate cannot hold', () => {
    for (const hertz of [24_000, 30_000, 45_000]) expect(Math.max(...resampleSine(hertz, 96000, 44100, 0, 2000))).to.be.below(10 ** (-70 / 20));
  });

  it('gives the same samples however the output is cut', () => {
    const pieces = [[0, 1], [1, 4095], [4096, 904]].flatMap(([from, length]) => [...resampleSine(997, 44100, 48000, from, length)]);
    expect(pieces).to.deep.equal([...resampleSine(997, 44100, 48000, 0, 5000)]);
  });
});
