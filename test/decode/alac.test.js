import { expect } from 'chai';
import fc from 'fast-check';
import { decodeTrack, openFixture, readFrames } from '../support/decode-fixture.js';
import { signal } from '../support/signal.js';
import { loadPackets, packetTrack, peakError } from './packet-track.js';

/** Packs `[value, bitCount]` fields, most significant bit first. */
function pack(fields) {
  const bits = fields.map(([value, bitCount]) => BigInt.asUintN(bitCount, BigInt(value)).toString(2).padStart(bitCount, '0')).join('');
  return Uint8Array.from(bits.match(/.{1,8}/g), (byte) => parseInt(byte.padEnd(8, '0'), 2));
}

async function decodeOne(bitDepth, channels, frameCount, fields) {
  const description = new Uint8Array(24);
  description.set([0, 0, 0x10, 0, 0, bitDepth, 40, 10, 14, channels]);
  const packets = [{ data: pack([...fields, [7, 3]]), frame: 0, frameCount }];
  const planes = await readFrames(await decodeTrack(packetTrack({ config: { codec: 'alac', sampleRate: 48000, channels, description }, packets })));
  return planes.map((plane) => [...plane].map((sample) => sample * 2 ** (bitDepth - 1)));
}

const elementHeader = (type, frameCount, lowBytes, uncompressed) => [[type, 3], [0, 16], [1, 1], [lowBytes, 2], [uncompressed, 1], [frameCount, 32]];

describe('ALAC', () => {
  for (const [name, bitDepth, frameCount] of [['alac-16.m4a', 16, 12800], ['alac-24.m4a', 24, 4800], ['alac-surround.m4a', 16, 1600]]) {
    it(`decodes ${name} to within the rounding of its source`, async () => {
      const [track] = (await openFixture(`decode/${name}`)).tracks;
      for (const from of [0, frameCount - 701]) {
        const planes = await readFrames(track, from);
        const expected = planes.map((_, channel) => signal({ seed: 1, channel, rate: 16000, from, length: frameCount - from }));
        expect(peakError(planes, expected)).to.be.at.most(2 ** (1 - bitDepth));
      }
    });
  }

  it('decodes runs of silence', async () => {
    const [samples] = await readFrames((await openFixture('decode/alac-delayed.m4a')).tracks[0]);
    const expected = new Float32Array(6200);
    expected.set(signal({ seed: 1, rate: 16000, length: 3200 }), 1000);
    expect(peakError([samples], [expected])).to.be.at.most(2 ** -15);
  });

  for (const bitDepth of [16, 20, 24, 32]) {
    it(`reads uncompressed ${bitDepth}-bit samples behind fill and data elements`, async () => {
      const values = [-(2 ** (bitDepth - 1)), 2 ** (bitDepth - 2), -1, 3];
      const skipped = [[6, 3], [1, 4], [0xaa, 8], [4, 3], [0, 4], [1, 1], [1, 8], [0, 1], [0xbb, 8]];
      const planes = await decodeOne(bitDepth, 2, 2, [...skipped, ...elementHeader(1, 2, 0, 1), ...values.map((value) => [value, bitDepth])]);
      expect(planes).to.deep.equal([[values[0], -1], [values[1], 3]]);
    });
  }

  it('joins the compressed high half of 32-bit samples to their low half', async () => {
    const escaped = (value) => [[0x1ff, 9], [value, 16]];
    const noPrediction = [[0, 16], [0, 8], [4, 3], [0, 5]];
    const planes = await decodeOne(32, 1, 2, [...elementHeader(0, 2, 2, 0), ...noPrediction, [0x1234, 16], [1, 16], ...escaped(200), ...escaped(199)]);
    expect(planes).to.deep.equal([[100 * 65536 + 0x1234, -100 * 65536 + 1]]);
  });

  it('puts 7.1 in WAVE order', async () => {
    const elements = [[0, 3], [1, 7, 8], [1, 1, 2], [1, 5, 6], [3, 4]];
    const fields = elements.flatMap(([type, ...values]) => [...elementHeader(type, 1, 0, 1), ...values.map((value) => [value, 16])]);
    expect((await decodeOne(16, 8, 1, fields)).flat()).to.deep.equal([1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it('confines any change in a packet to that packet', async () => {
    const { config, packets } = await loadPackets('alac-16.m4a');
    const clean = await readFrames(await decodeTrack(packetTrack({ config, packets })));
    const { length } = packets[1].data;
    await fc.assert(fc.asyncProperty(fc.oneof(fc.nat(40), fc.nat(length - 1)), fc.nat(255), fc.oneof(fc.constant(length), fc.nat(length)), async (at, byte, end) => {
      const data = packets[1].data.with(at, byte).subarray(0, end);
      const planes = await readFrames(await decodeTrack(packetTrack({ config, packets: packets.with(1, { ...packets[1], data }) })));
      expect(peakError(planes, clean, 0, 4096) + peakError(planes, clean, 8192)).to.equal(0);
    }), { seed: 1, numRuns: 100 });
  });
});
