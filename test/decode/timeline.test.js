import { expect } from 'chai';
import fc from 'fast-check';
import { mediaFrameAt } from '../../src/decode/edits.js';
import { PlayerError } from '../../src/errors/player-error.js';
import { decodeTrack, readFrames, urgentNeed } from '../support/decode-fixture.js';
import { loadPackets, packetTrack } from './packet-track.js';

const config = { codec: 'pcm', sampleRate: 48000, channels: 1, pcm: { type: 'float32', littleEndian: true } };
const rejection = (promise) => promise.then(() => expect.fail('It should have rejected.'), (thrown) => thrown);

/** A packet whose samples are their own media frame plus one. */
function countingPacket(frame, frameCount) {
  return { frame, frameCount, data: new Uint8Array(Float32Array.from({ length: frameCount }, (_, i) => frame + i + 1).buffer) };
}

describe('a decoded timeline', () => {
  it('follows any edits over any gaps and overlaps, from any frame, in reads of any size', async () => {
    const packetSteps = fc.array(fc.tuple(fc.constantFrom(0, 0, 0, -3, 7), fc.integer({ min: 4, max: 20 })), { minLength: 1, maxLength: 12 });
    const editSteps = fc.array(fc.tuple(fc.nat(9), fc.nat(120), fc.integer({ min: 1, max: 60 })), { minLength: 1, maxLength: 5 });
    await fc.assert(fc.asyncProperty(packetSteps, editSteps, fc.nat(60), fc.integer({ min: 1, max: 90 }), async (packetShapes, editShapes, from, readSize) => {
      let mediaEnd = 3;
      const packets = packetShapes.map(([gap, length]) => countingPacket((mediaEnd += gap + length) - length, length));
      const expected = [];
      const edits = editShapes.map(([delay, mediaStart, frameCount], index) => {
        expected.push(...Array(delay).fill(0));
        const start = expected.length;
        const end = Math.min(mediaStart + frameCount, index === editShapes.length - 1 ? mediaEnd : Infinity);
        for (let at = mediaStart; at < end; at++) expected.push(packets.some(({ frame, frameCount: count }) => at >= frame && at < frame + count) ? at + 1 : 0);
        return { start, mediaStart, frameCount };
      });
      const [samples] = await readFrames(await decodeTrack(packetTrack({ config, packets, edits })), from, Infinity, readSize);
      expect([...samples]).to.deep.equal(expected.slice(from));
    }), { seed: 1, numRuns: 500 });
  });

  it('trims padding that is found only when the end is read', async () => {
    const track = packetTrack({ config, packets: [countingPacket(0, 4), countingPacket(4, 4)] });
    Object.defineProperty(track, 'edits', { get: () => [{ start: 0, mediaStart: 0, frameCount: track.asks.length ? 6 : Infinity }] });
    expect([...(await readFrames(await decodeTrack(track)))[0]]).to.deep.equal([1, 2, 3, 4, 5, 6]);
  });

  it('keeps the start of a packet that is shorter than the file says', async () => {
    const track = packetTrack({ config, packets: [countingPacket(0, 2), { ...countingPacket(2, 2), frameCount: 4 }] });
    expect([...(await readFrames(await decodeTrack(track)))[0]]).to.deep.equal([1, 2, 3, 4, 0, 0]);
  });

  it('gives an hour of empty edit in bounded pieces from one buffer, without reading packets', async () => {
    const track = packetTrack({ config, packets: [countingPacket(0, 4)], edits: [{ start: 48000 * 3600, mediaStart: 0, frameCount: Infinity }] });
    const decoded = await decodeTrack(track);
    const cursor = decoded.pcmFrom(0, urgentNeed());
    const [[first], [second]] = [await cursor.read(1e9), await cursor.read(1e9)];
    expect(first.byteLength).to.be.at.most(4 * 2 ** 20);
    expect(second.buffer === first.buffer).to.equal(true);
    expect(track.asks).to.deep.equal([]);
    expect([...(await readFrames(decoded, 48000 * 3600 - 1))[0]]).to.deep.equal([0, 1, 2, 3, 4]);
  });

  for (const name of ['stereo.mp3', 'stereo.m4a', 'stereo.opus', 'stereo.ogg']) {
    it(`opens ${name} without packets, and asks once for pre-roll and first frames`, async () => {
      const track = packetTrack(await loadPackets(name));
      const cursor = (await decodeTrack(track)).pcmFrom(70_001, urgentNeed());
      expect(track.asks).to.have.length(0);
      expect((await cursor.read(16384))[0].length).to.be.within(12000, 16384);
      expect(track.asks).to.have.length(1);
      cursor.close();
    });
  }

  it('passes on an error from the packets', async () => {
    const error = new PlayerError('network', 'The connection was lost.');
    const track = { ...packetTrack({ config, packets: [] }), packetsFrom: () => ({ read: () => Promise.reject(error) }) };
    expect(await rejection(readFrames(await decodeTrack(track)))).to.equal(error);
  });
});

describe('openDecodedTrack', () => {
  for (const [change, reason, words] of [
    [{ codec: 'ima-adpcm', pcm: undefined }, 'unsupported-codec', 'ima-adpcm'],
    [{ codec: 'alac', description: new Uint8Array(24) }, 'unsupported-codec', 'alac'],
    [{ codec: 'encrypted' }, 'protected', 'encrypted'],
    [{ channels: 65 }, 'unsupported-codec', '1 to 64'],
    [{ channels: 0 }, 'unsupported-codec', '1 to 64'],
    [{ sampleRate: 384_001 }, 'unsupported-codec', '384 kHz'],
    [{ sampleRate: NaN }, 'unsupported-codec', '384 kHz'],
  ]) {
    it(`refuses ${Object.entries(change)[0].join(' ')}`, async () => {
      const error = await rejection(decodeTrack(packetTrack({ config: { ...config, ...change }, packets: [] }), { fileName: 'take.mov' }));
      expect(error.reason).to.equal(reason);
      expect(error.message).to.contain('take.mov').and.contain(words);
    });
  }

  it('takes 64 channels at 384 kHz', async () => {
    const packets = [{ ...countingPacket(0, 64), frameCount: 1 }];
    const planes = await readFrames(await decodeTrack(packetTrack({ config: { ...config, channels: 64, sampleRate: 384_000 }, packets })));
    expect(planes.map(([sample]) => sample)).to.deep.equal(Array.from({ length: 64 }, (_, channel) => channel + 1));
  });
});

describe('mediaFrameAt', () => {
  it('gives the frame heard, the next one heard, or the end', () => {
    const edits = [{ start: 10, mediaStart: 500, frameCount: 20 }, { start: 40, mediaStart: 100, frameCount: 5 }];
    expect([0, 10, 29, 30, 44, 45, 99].map((frame) => mediaFrameAt(edits, frame))).to.deep.equal([500, 500, 519, 100, 104, 105, 105]);
  });
});
