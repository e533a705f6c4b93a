import { expect } from 'chai';
import fc from 'fast-check';
import { barMarks } from '../../src/elements/music/bar-marks.js';
import { TempoMap } from '../../src/music/tempo-map.js';

const SEEDED = { seed: 9, numRuns: 300 };
const maps = fc.record({
  tempos: fc.array(fc.record({ gap: fc.integer({ min: 1, max: 40 }), bpm: fc.integer({ min: 200, max: 3000 }), ramp: fc.boolean() }), { minLength: 1, maxLength: 5 }),
  meters: fc.array(fc.constantFrom('4/4', '3/4', '6/8', '2+2+3/8', '2/2', '5/16'), { minLength: 1, maxLength: 4 }),
  milliseconds: fc.integer({ min: -2000, max: 5000 }),
}).map(({ tempos, meters, milliseconds }) => {
  let beat = 0;
  return new TempoMap({
    bpm: tempos.map(({ gap, bpm, ramp }, index) => ({ beat: (beat += index && gap / 2), bpm: bpm / 10, ramp, time: index ? 0 : milliseconds / 1000 })),
    meter: meters.map((meter, index) => ({ bar: index * 3, meter })),
  });
});
const times = fc.integer({ min: -5e6, max: 9e7 }).map((microseconds) => microseconds / 1e6);

describe('a tempo map', () => {
  it('reads every form of notation', () => {
    const map = new TempoMap({ bpm: 120 });
    const seconds = {
      '4n': 0.5, '8t': 1 / 6, '4n.': 0.75, '4n..': 0.875, '16t5': 0.1, '8t2': 0.375, '8t7:6': 1.5 / 7, '2m': 4, '1,5M': 3, '1:2:0': 3, '1:2:2.5': 3.3125, '2.3.1': 3,
      '1m + 4n': 2.5, '3*8n': 0.75, '\u22121m': -2, '2 bars': 4, 'beat': 0.5, '1:30': 90, '1:02:03': 3723, '250ms': 0.25, ' 1.5s ': 1.5, '1e-3': 0.001,
    };
    for (const [text, expected] of Object.entries(seconds)) expect(map.toSeconds(text), text).to.be.closeTo(expected, 1e-12);
    expect([map.toSeconds('+1m', 0.3), map.toSeconds('@1m', 0.3), map.toSeconds('@1m', 2), map.toSeconds('@1m + 4n', 0.3)]).to.eql([2.3, 2, 4, 2.5]);
    for (const text of ['', 'soon', '0n', '4x', '1 2', '1::', '4n+', '1'.repeat(300)]) expect(() => map.toSeconds(text), text).to.throw(TypeError, 'time must be');
  });

  it('reads changes, ramps and the first downbeat alike from text and from data', () => {
    const data = { bpm: [{ beat: 0, bpm: 60.5, time: 0.25 }, { beat: 8, bpm: 60, ramp: true }, { beat: 14, bpm: 120 }], meter: [{ bar: 0, meter: '4/4' }, { bar: 2, meter: '6/8' }] };
    const texts = [
      { bpm: '60.5 at 0.25s, 60 at 2m, ramp to 120 at 4m', meter: '4/4, 6/8 at 2m' },
      { bpm: '\ufeff60,5 BPM @ 0,25\r\n60\u00a0at bar 3;\tRamp to 120 at 4:0:0;', meter: 'C,6/8 at bar 3' },
      { bpm: JSON.stringify(data.bpm), meter: JSON.stringify(data.meter) },
    ];
    const rampStart = 0.25 + 480 / 60.5;
    for (const map of [data, ...texts].map((options) => new TempoMap(options))) {
      expect(map.toSeconds('0m')).to.equal(0.25);
      expect(map.toSeconds('4m')).to.be.closeTo(rampStart + 4, 1e-12);
      expect(map.bpmAt(rampStart + 2)).to.be.closeTo(90, 1e-9);
      expect(map.lengthOf('1m', rampStart + 4)).to.be.closeTo(1.5, 1e-12);
      expect([map.meterAt(rampStart), map.format(rampStart + 4 + 1.25), map.format(0)]).to.eql(['6/8', '5.6.1', '0.4.3']);
    }
  });

  it('names the field that it cannot read', () => {
    const faults = [
      [{ bpm: 0 }, 'bpm must be a number from 1 to 1000'], [{ bpm: 'fast' }, 'bpm has "fast"'], [{ bpm: '90, 120' }, 'bpm has "120"'], [{ bpm: '[{' }, 'JSON'], [{}, 'bpm must be'],
      [{ bpm: [{ beat: 0, bpm: 90 }, { beat: -1, bpm: 90 }] }, 'bpm[1].beat'], [{ bpm: [null] }, 'bpm[0].bpm'], [{ bpm: Array(10_001).fill({}) }, '10000 changes'],
      [{ bpm: 90, meter: '4/5' }, 'meter must be'], [{ bpm: 90, meter: '4/4, 3/4' }, 'name its bar'], [{ bpm: 90, meter: [{ bar: 0.5, meter: '3/4' }] }, 'meter[0].bar'],
    ];
    for (const [options, words] of faults) expect(() => new TempoMap(options)).to.throw(words);
  });

  it('round-trips seconds through beats, bars and notation', () => {
    fc.assert(fc.property(maps, times, (map, seconds) => {
      expect(map.secondsAt(map.beatAt(seconds))).to.be.closeTo(seconds, 1e-9);
      expect(map.secondsAtBar(map.barAt(seconds))).to.be.closeTo(seconds, 1e-9);
      expect(map.toSeconds(map.toNotation(seconds))).to.be.closeTo(seconds, 1e-8);
    }), SEEDED);
  });

  it('reads what it shows as the start of that sixteenth', () => {
    fc.assert(fc.property(maps, times, (map, seconds) => {
      const start = map.toSeconds(map.format(seconds));
      expect(map.format(start)).to.equal(map.format(seconds));
      expect(map.beatAt(seconds) - map.beatAt(start)).to.be.at.most(0.25);
      expect(start - seconds).to.be.below(seconds < 0.06 ? 0.06 : 6e-4);
    }), SEEDED);
  });

  it("shows a bar line that was rounded to the millisecond as that bar, and an encoder's delay as the first", () => {
    const map = new TempoMap({ bpm: '104 at 0.03s' });
    expect([0, 4.644, 4.645].map((seconds) => map.format(seconds))).to.eql(['1.1.1', '2.4.4', '3.1.1']);
  });

  it('has grids whose lines follow each other with none left out', () => {
    fc.assert(fc.property(maps, times, fc.constantFrom('1m', '2m', 'beat', '4n', '8t', '4n.', '16t5'), (map, seconds, step) => {
      const [before, after] = [map.previous(step, seconds), map.next(step, seconds)];
      expect(seconds).to.be.within(before - 1e-9, after - 1e-11);
      expect(map.next(step, before)).to.be.closeTo(after, 1e-9);
      expect(map.previous(step, after)).to.be.closeTo(after, 1e-9);
      expect(map.nearest(step, before + (after - before) * 0.6)).to.be.closeTo(after, 1e-9);
    }), SEEDED);
    const odd = new TempoMap({ bpm: 60, meter: '2+2+3/8' });
    expect([0, 1, 2, 3.5].map((seconds) => odd.next('beat', seconds))).to.eql([1, 2, 3.5, 4.5]);
  });

  it('gives a ruler whose labels name their place and never collide', () => {
    fc.assert(fc.property(maps, times, fc.constantFrom(0.5, 5, 60, 36_000), (map, startSeconds, lengthSeconds) => {
      const labelled = barMarks(map, { startSeconds, lengthSeconds }, 900).filter(({ label }) => label.length);
      if (lengthSeconds >= 60) expect(labelled).to.not.be.empty;
      labelled.forEach(({ pixels, label: [bar, beat = 1, sixteenth = 1] }, index) => {
        expect(((map.toSeconds(`${bar}.${beat}.${sixteenth}`) - startSeconds) / lengthSeconds) * 900).to.be.closeTo(pixels, 0.51);
        if (index) expect(pixels - labelled[index - 1].pixels).to.be.above(labelled[index - 1].label.join('.').length * 6);
      });
    }), SEEDED);
  });
});
