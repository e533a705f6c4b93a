import { expect } from 'chai';
import { readWav } from '../../src/buffers/wav-file.js';
import { headerFor } from '../../src/export/formats/wav.js';

describe('a WAV beyond 4 GB', () => {
  it('is RF64, with its sizes in 64 bits', () => {
    const format = { type: 'float32', sampleRate: 48000, channels: 2, littleEndian: true, interleaved: true };
    const header = headerFor(format, 2 ** 30);
    const sizes = [20, 28, 36].map((at) => Number(new DataView(header.buffer).getBigUint64(at, true)));
    expect(new TextDecoder().decode(header.subarray(0, 4))).to.equal('RF64');
    expect(sizes).to.eql([2 ** 33 + header.length - 8, 2 ** 33, 2 ** 30]);
    expect(readWav(header).format).to.eql(format);
  });
});
