import { expect } from 'chai';
import { needsSeek, steeredRate } from '../../src/video/steering.js';

describe('steering a video', () => {
  it('closes a gap without swinging, though a new rate takes effect late, and then leaves the rate alone', () => {
    for (const speed of [0.25, 1, 4]) {
      for (const lateSeconds of [-0.3, -0.05, 0.02, 0.3]) {
        let behind = lateSeconds * speed;
        const rates = [speed];
        for (let check = 0; check < 40; check++) {
          rates.push(steeredRate(speed, behind, rates.at(-1)));
          behind += (speed - rates.at(-2)) * 0.04;
        }
        expect(Math.abs(behind) / speed, `${lateSeconds} s late at ${speed}`).to.be.below(0.008);
        expect(rates.slice(-5)).to.eql(Array(5).fill(speed));
        expect(rates.filter((rate) => rate && (rate < 0.0625 || rate > 16)), 'rates that Chromium refuses').to.eql([]);
      }
    }
  });

  it('does not seek again for a gap that its own last seek may have left', () => {
    expect([needsSeek(1, 0.1, 0.03), needsSeek(1, 1, 0.03), needsSeek(1, -1, 0.03), needsSeek(1, -1, 1)]).to.eql([false, true, true, false]);
  });
});
