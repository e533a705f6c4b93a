import { expect } from 'chai';
import { decodeFile } from '../../src/decode/decode-file.js';
import { decodeTrack, openFixture, readFrames } from '../support/decode-fixture.js';
import { matchDb, signal } from '../support/signal.js';
import { BOTH_WAYS, loadPackets, packetTrack, peakError } from './packet-track.js';

const LFE = 3;
const open = async (name, options) => (await openFixture(`decode/${name}`, options)).tracks[0];

/** How well each channel matches the signal, which starts at frame `delay`, away from both ends. */
async function matchesOf(track, delay = 0) {
  const planes = await readFrames(track, delay);
  const [from, to] = [0.1, 0.8].map((part) => Math.floor(planes[0].length * part));
  return planes.map((plane, channel) => matchDb(plane.subarray(from, to), signal({ seed: 1, channel, rate: track.sampleRate, from, length: to - from })));
}

for (const [way, options] of BOTH_WAYS) {
  describe(`decoding through ${way}`, () => {
    for (const [name, channels, minimumDb] of [
      ['stereo.m4a', 2, 16], ['stereo.mp3', 2, 20], ['stereo.opus', 2, 20], ['stereo.ogg', 2, 20], ['stereo.flac', 2, 70],
      ['quad.m4a', 4, 15], ['surround.m4a', 6, 15], ['surround.opus', 6, 15], ['surround.ogg', 6, 15], ['surround.flac', 8, 110],
      ['vorbis-3.ogg', 3, 15], ['vorbis-7.ogg', 7, 15], ['vorbis-8.ogg', 8, 15],
    ]) {
      it(`puts each channel of ${name} in its place, on the sample`, async () => {
        const matches = await matchesOf(await open(name, options));
        expect(matches).to.have.length(channels);
        // Lossy codecs keep only the bass of the LFE channel.
        expect(Math.min(...matches.filter((_, channel) => channel !== LFE || name.endsWith('flac')))).to.be.above(minimumDb);
      });
    }

    for (const name of ['stereo.m4a', 'mono-22k.aac', 'quad.m4a', 'stereo.mp3', 'lowest-rate.mp3', 'lowest-rate-24k.mp3', 'stereo.opus', 'stereo.ogg', 'stereo.flac']) {
      it(`gives the same samples of ${name} read through, in small reads and after a seek`, async () => {
        const whole = await readFrames(await open(name), 0, Infinity, 1e6);
        const track = await open(name, options);
        const inSmallReads = await readFrames(track, 0, Infinity, 3000);
        expect(inSmallReads[0]).to.have.length(whole[0].length);
        expect(peakError(inSmallReads, whole)).to.be.below(1e-6);
        for (const from of [1, 1153, Math.floor(whole[0].length * 0.7), whole[0].length - 5]) {
          expect(peakError(await readFrames(track, from, 3000), whole.map((plane) => plane.subarray(from, from + 3000))), `from ${from}`).to.be.below(1e-6);
        }
      });
    }

    it('keeps Opus speech, whose predictor never forgets entirely, in lock after a seek', async () => {
      const track = await open('speech.opus', options);
      const [whole] = await readFrames(track, 0, Infinity, 1e6);
      expect(matchDb((await readFrames(track, 100_000, 4000))[0], whole.subarray(100_000, 104_000))).to.be.above(25);
    });

    it('applies the output gain of Opus once', async () => {
      const { config, packets } = await loadPackets('stereo.opus');
      const description = config.description.slice();
      new DataView(description.buffer).setInt16(16, -6 * 256, true);
      const [plain, quieter] = await Promise.all([config, { ...config, description }].map(async (each) => readFrames(await decodeTrack(packetTrack({ config: each, packets }), options), 0, 9000)));
      expect(matchDb(quieter[0], plain[0].map((sample) => sample * 10 ** (-6 / 20)))).to.be.above(120);
    });

    for (const name of ['he-v1.aac', 'he-v2.aac']) {
      it(`finds the undeclared SBR in ${name}, and seeks in it`, async () => {
        const { config, packets } = await loadPackets(name);
        const track = await decodeTrack(packetTrack({ config, packets }), options);
        expect([config.sampleRate, track.sampleRate, track.channels, track.frameCount]).to.deep.equal([24000, 48000, 2, packets.length * 2048]);
        const whole = await readFrames(track, 0, Infinity, 1e6);
        expect(whole[0]).to.have.length(track.frameCount);
        expect(matchDb(whole[0], whole[1]), 'left against right').to.be.below(6);
        const sought = await readFrames(track, 110_001, 5000);
        sought.forEach((plane, channel) => expect(matchDb(plane, whole[channel].subarray(110_001, 115_001))).to.be.above(40));
      });
    }

    for (const [form, description, sampleRate] of [
      ['first', [0x2b, 0x11, 0x88, 0], 24000],
      ['last', [0x13, 0x10, 0x56, 0xe5, 0x98], 24000],
      ['first, counted at the full rate', [0x2b, 0x11, 0x88, 0], 48000],
    ]) {
      it(`opens HE-AAC with SBR declared ${form} without reading packets`, async () => {
        const { config, packets } = await loadPackets('he-v1.aac');
        const scale = sampleRate / 24000;
        const declared = packetTrack({
          config: { ...config, sampleRate, description: Uint8Array.from(description) },
          packets: packets.map(({ data, frame, frameCount }) => ({ data, frame: frame * scale, frameCount: frameCount * scale })),
          edits: [{ start: 0, mediaStart: 2500 * scale, frameCount: Infinity }],
        });
        const track = await decodeTrack(declared, options);
        expect([track.sampleRate, declared.asks.length]).to.deep.equal([48000, 0]);
        const undeclared = await readFrames(await decodeTrack(packetTrack({ config, packets })), 5000, 9000);
        expect(matchDb((await readFrames(track, 0, 9000))[0], undeclared[0])).to.be.above(90);
      });
    }

    it('does not take plain AAC at a low rate for HE-AAC', async () => {
      const track = await open('mono-22k.aac', options);
      expect([track.sampleRate, track.channels]).to.deep.equal([22050, 1]);
      expect((await matchesOf(track, 1024))[0]).to.be.above(20);
    });
  });
}

describe('slices', () => {
  it('lose nothing in a browser that assumes priming in ADTS', async () => {
    const trimming = async (file, rate) => (await decodeFile(file, rate)).map((plane) => plane.subarray(2112));
    for (const name of ['mono-22k.aac', 'surround.m4a']) {
      const track = await open(name, { withoutWebCodecs: true, decodeFile: trimming });
      expect(peakError(await readFrames(track), await readFrames(await open(name)))).to.be.below(1e-6);
    }
  });

  it('stay short however long the track is', async () => {
    const { config, packets } = await loadPackets('stereo.m4a');
    const long = Array.from({ length: 600 }, (_, index) => ({ data: packets[index % 100].data, frame: index * 1024, frameCount: 1024 }));
    const lengths = [];
    const noting = (file, rate) => decodeFile(file, rate).then((planes) => lengths.push(planes[0].length) && planes);
    const [samples] = await readFrames(await decodeTrack(packetTrack({ config, packets: long }), { withoutWebCodecs: true, decodeFile: noting }));
    expect(samples).to.have.length(600 * 1024);
    expect(Math.max(...lengths)).to.be.below(48000 * 2.5);
  });
});
