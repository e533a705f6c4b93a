import { expect } from 'chai';
import { bytesPerSample, deinterleave } from '../../src/pcm/sample-conversion.js';

function convert(bytes, type, littleEndian = false) {
  const plane = new Float32Array(bytes.length / bytesPerSample(type));
  deinterleave(Uint8Array.from(bytes), { type, littleEndian }, [plane]);
  return [...plane];
}

describe('deinterleave', () => {
  // The lowest value, a half, and minus one step, most significant byte first.
  const cases = [
    ['uint8', [[0], [0xc0], [0x7f]], 2 ** -7],
    ['int8', [[0x80], [0x40], [0xff]], 2 ** -7],
    ['int16', [[0x80, 0], [0x40, 0], [0xff, 0xff]], 2 ** -15],
    ['int24', [[0x80, 0, 0], [0x40, 0, 0], [0xff, 0xfe, 0xfd]], 0x103 * 2 ** -23],
    ['int32', [[0x80, 0, 0, 0], [0x40, 0, 0, 0], [0xff, 0xff, 0xff, 0xff]], 2 ** -31],
    ['float32', [[0xbf, 0x80, 0, 0], [0x3f, 0, 0, 0], [0xc0, 0, 0, 0]], 2],
    ['float64', [[0xbf, 0xf0, 0, 0, 0, 0, 0, 0], [0x3f, 0xe0, 0, 0, 0, 0, 0, 0], [0xc0, 0, 0, 0, 0, 0, 0, 0]], 2],
  ];
  for (const [type, samples, last] of cases) {
    it(`reads ${type} in both byte orders`, () => {
      expect(convert(samples.flat(), type)).to.deep.equal([-1, 0.5, -last]);
      expect(convert(samples.flatMap((sample) => sample.toReversed()), type, true)).to.deep.equal([-1, 0.5, -last]);
    });
  }

  it('expands G.711', () => {
    expect(convert([0x00, 0x80, 0xff, 0x7f, 0xfe, 0xef], 'ulaw').map((sample) => sample * 32768)).to.deep.equal([-32124, 32124, 0, 0, 8, 132]);
    expect(convert([0x2a, 0xaa, 0xd5, 0x55, 0xc5], 'alaw').map((sample) => sample * 32768)).to.deep.equal([-32256, 32256, 8, -8, 264]);
  });

  it('turns what is not a finite 32-bit float into silence', () => {
    expect(convert(new Uint8Array(Float32Array.of(NaN, Infinity, -Infinity, 0.25).buffer), 'float32', true)).to.deep.equal([0, 0, 0, 0.25]);
    expect(convert(new Uint8Array(Float64Array.of(NaN, 1e300).buffer), 'float64', true)).to.deep.equal([0, 0]);
  });

  it('splits channels at any alignment, and stops at the last whole frame that fits', () => {
    const bytes = Uint8Array.of(9, 0x40, 0, 0xc0, 0, 0x20, 0, 0xe0, 0, 0x10).subarray(1);
    const encoding = { type: 'int16', littleEndian: false };
    const planes = [new Float32Array(4), new Float32Array(4)];
    expect(deinterleave(bytes, encoding, planes)).to.equal(2);
    expect(deinterleave(bytes, encoding, planes, 3)).to.equal(1);
    expect(planes.map((plane) => [...plane])).to.deep.equal([[0.5, 0.25, 0, 0.5], [-0.5, -0.25, 0, -0.5]]);
  });
});
