import { expect } from 'chai';
import { peakRunOf } from '../../src/peaks/peak-run.js';
import { Waveform } from '../../src/peaks/waveform.js';
import { signal } from '../support/signal.js';

describe('a waveform', () => {
  it('is the same from pieces in any order as from the whole', () => {
    const samples = signal({ seed: 1, rate: 8000, length: 9000 });
    const [whole, pieced] = [new Waveform(1, 8000, 64), new Waveform(1, 8000, 64)];
    whole.merge(peakRunOf([samples], 0, 64));
    for (const [from, to] of [[5000, 9000], [0, 1001], [900, 5000]]) pieced.merge(peakRunOf([samples.subarray(from, to)], from, 64));
    expect([...pieced.points]).to.deep.equal([...whole.points]);
  });

  it('shows a single spike in its column at every zoom', () => {
    const waveform = new Waveform(1, 1000, 1);
    const points = new Int16Array(2_000_000);
    points[2 * 612_345 + 1] = 16384;
    waveform.merge({ firstPoint: 0, points });
    for (const secondsPerColumn of [0.001, 0.1, 1.5, 40]) {
      const maxima = waveform.columns(0, 612.345 - 10.5 * secondsPerColumn, secondsPerColumn, 20).filter((_, i) => i % 2);
      expect(maxima.indexOf(0.5), `${secondsPerColumn} s a column`).to.be.within(10, 11);
      expect(maxima.filter((max) => max > 0)).to.have.length(1);
    }
  });

  it('knows nothing before, between and after its runs', () => {
    const waveform = new Waveform(1, 1, 1);
    for (const firstPoint of [0, 2]) waveform.merge({ firstPoint, points: Int16Array.of(0, 8192) });
    expect([...waveform.columns(0, -1, 1, 5).filter((_, i) => i % 2)]).to.deep.equal([NaN, 0.25, NaN, 0.25, NaN]);
  });
});
