import { expect } from 'chai';
import { formatTime } from '../../../src/elements/timeline/format-time.js';
import { rulerMarks } from '../../../src/elements/timeline/ruler-marks.js';

describe('times on screen', () => {
  it('rounds down, and shows hours throughout a long file', () => {
    expect([formatTime(59.99), formatTime(60), formatTime(5, 3600), formatTime(3723), formatTime(NaN)]).to.eql(['0:59', '1:00', '0:00:05', '1:02:03', '-:--']);
  });

  it('marks round times, and leaves out a label that would be cut off', () => {
    expect(rulerMarks({ startSeconds: 0, lengthSeconds: 31 }, 310)).to.eql({ firstPixels: 0, spacingPixels: 100, labels: ['0:00', '0:10', '0:20', ''] });
  });

  it('marks fractions of a second in a range that starts between marks', () => {
    const { firstPixels, labels } = rulerMarks({ startSeconds: 60.25, lengthSeconds: 0.3 }, 300);
    expect(firstPixels).to.be.closeTo(-50, 1e-6);
    expect(labels).to.eql(['1:00.2', '1:00.3', '1:00.4', '1:00.5']);
  });

  it('has few marks at any length, and none without one', () => {
    expect(rulerMarks({ startSeconds: 0, lengthSeconds: 1e9 }, 1e6).labels.length).to.be.within(100, 200);
    expect(rulerMarks({ startSeconds: 0, lengthSeconds: 0 }, 500).labels).to.eql([]);
  });
});
