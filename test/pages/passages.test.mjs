import { describe, it } from 'node:test';
import { expect } from 'chai';
import { signal } from '../support/signal.js';
import { joinWaits, passagesOf } from './passages.mjs';

const stem = (seed, from = 0) => signal({ seed, rate: 48000, from, length: 48000 });
const sum = (a, b) => a.map((sample, i) => sample + b[i]);
const mix = sum(stem(1), stem(2));
const judge = (...pieces) => joinWaits(passagesOf(Float32Array.from(pieces.flatMap((piece) => [...piece])), mix), mix.length);
const silence = new Float32Array(1280);

describe('the judge of recordings', () => {
  it('tells a wait from a jump', () => {
    expect(judge(mix.subarray(0, 6400), silence, mix.subarray(6400, 12800), silence, mix.subarray(32000, 38400))).to.eql([{ from: 0, to: 12800 }, { from: 32000, to: 38400 }]);
  });

  it('refuses a stem that is one sample late', () => {
    expect(() => judge(sum(stem(1), stem(2, -1)))).to.throw(/not the mix/);
  });

  it('refuses a sample that is dropped, and one that is wrong', () => {
    expect(() => judge(mix.subarray(0, 4096), mix.subarray(4097))).to.throw(/silence before/);
    expect(() => judge(mix.with(4096, 0))).to.throw(/silence before/);
  });
});
