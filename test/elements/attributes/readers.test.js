import { expect } from 'chai';
import fc from 'fast-check';
import { COLOR, FLAG, GAIN, ORDINAL, PAN, PIXELS, TIME, VOLUME } from '../../../src/elements/attributes/readers.js';

describe('attribute readers', () => {
  const readable = {
    gain: [GAIN, { '1.4': 1.4, '0,5': 0.5, '.5': 0.5, '-20dB': 0.1, '−20 db': 0.1, '+20,0 dB': 10, '-inf dB': 0, '50%': 0.5, '1e-1': 0.1 }],
    time: [TIME, { '-0.12': -0.12, '1:30': 90, '1:02:03,5': 3723.5, '-0:01.5': -1.5, '120ms': 0.12, '2 s': 2, '90:00': 5400 }],
    pan: [PAN, { '-1': -1, '0,25': 0.25, '-30%': -0.3 }],
    ordinal: [ORDINAL, { '2': 2, '02': 2, '3.0': 3 }],
    pixels: [PIXELS, { '3': 3, '1.5px': 1.5 }],
  };
  for (const [name, [reader, cases]] of Object.entries(readable)) {
    it(`reads each way of writing a ${name}`, () => {
      for (const [text, value] of Object.entries(cases)) expect(reader.read(text), text).to.be.closeTo(value, 1e-9);
    });
  }

  it('refuses what is not a value, rather than reading its start', () => {
    const cases = [[GAIN, 'loud', '1.2.3', '0x10', 'dB', '%', '{{ gain }}', 'Infinity', '1e999', '200dB'], [TIME, '1:75', ':30', 's', '3 apples'],
      [PAN, '2'], [VOLUME, '80', '-1'], [ORDINAL, '0', '1.5'], [COLOR, 'url(x.png)', 'red; top: 0', 'inherit']];
    for (const [reader, ...texts] of cases) for (const text of texts) expect(reader.read(text), text).to.equal(undefined);
  });

  it('takes only false and 0 as off', () => {
    expect(['false', 'False', '0', 'true', '1', 'muted'].map(FLAG.read)).to.eql([false, false, false, true, true, true]);
  });

  it('never gives a number that is not finite', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0159.,:-+e%s ', 'db', 'inf') });
    fc.assert(fc.property(text, (value) => [GAIN, TIME, PAN].every((reader) => Number.isFinite(reader.read(value) ?? 0))), { seed: 1, numRuns: 1000 });
  });
});
