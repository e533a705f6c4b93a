import { expect } from 'chai';
import { openContainer } from '../../../src/demux/open-container.js';
import { fixtureBytes, openFixture, readFrames } from '../../support/decode-fixture.js';
import { expectToSurviveMutations } from '../../support/mutations.js';
import { matchDb, signal } from '../../support/signal.js';
import { allPackets, bytesOf, id3Tag, noise, openTrack } from '../demux-tools.js';
import { expectInPlace, FRAME_SAMPLES, headerFrame, numberedFrames, steady } from './mp3-builder.js';

describe('MP3 and ADTS files', () => {
  // `lag` is priming that the file does not declare, and that ffmpeg therefore plays too. Those encoders blur the onset.
  const files = {
    'cbr.mp3': { seed: 1, rate: 44100, frameCount: 176400 },
    'vbr.mp3': { seed: 2, rate: 48000, frameCount: 192000 },
    'mpeg2.mp3': { seed: 3, rate: 22050, frameCount: 44100 },
    'mpeg2.5.mp3': { seed: 4, rate: 11025, frameCount: 22050 },
    'adts.aac': { seed: 6, rate: 48000, frameCount: 142 * 1024, lag: 1024 },
    'mp3.wav': { seed: 7, rate: 48000, frameCount: 43 * 1152, lag: 1105 },
    'program-config.aac': { seed: 8, rate: 48000, frameCount: 25 * 1024, lag: 1024 },
  };
  for (const [name, { seed, rate, frameCount, lag = 0 }] of Object.entries(files)) {
    it(`plays ${name} on the right sample, from the start and after a seek`, async () => {
      const { tracks: [track] } = await openFixture(`mpeg/${name}`);
      expect([track.sampleRate, track.frameCount]).to.deep.equal([rate, frameCount]);
      for (const from of [Math.round(frameCount * 0.6), 3 * lag]) {
        const planes = await readFrames(track, from, 8000);
        planes.forEach((samples, channel) => expect(matchDb(samples, signal({ seed, channel, rate, from: from - lag, length: 8000 }))).to.be.above(18));
      }
    });

    it(`survives mutations of ${name}`, async () => {
      await expectToSurviveMutations(await fixtureBytes(`mpeg/${name}`), openContainer);
    });
  }

  for (const name of ['cbr.mp3', 'vbr.mp3']) {
    it(`sounds in lock after a garbled stretch of ${name}`, async () => {
      const { seed, rate, frameCount } = files[name];
      const bytes = await fixtureBytes(`mpeg/${name}`);
      bytes.set(noise(5000), 15_000);
      const { tracks: [track] } = await openFixture(bytes);
      const from = 3 * rate;
      const expected = signal({ seed, rate, from, length: frameCount - from });
      expect(matchDb((await readFrames(track, from))[0], expected)).to.be.above(18);
      expect(matchDb((await readFrames(track))[0].subarray(from), expected)).to.be.above(18);
    });
  }

  it('names layers 1 and 2', async () => {
    const { track } = await openTrack(await fixtureBytes('mpeg/layer2.mp2'));
    expect(track.config).to.deep.equal({ codec: 'mp2', sampleRate: 48000, channels: 1 });
    const layer1 = await openTrack(bytesOf(...Array(10).fill(bytesOf([0xff, 0xff, 0x44, 0], new Uint8Array(124)))));
    expect([layer1.track.config.codec, layer1.track.frameCount]).to.deep.equal(['mp1', 3840]);
  });

  it('drops the signed first frame of FAAC', async () => {
    const signed = bytesOf([0xff, 0xf1, 0x4c, 0x80, 0x03, 0xdf, 0xfc, 0xde, 4, 0, 0], 'libfaac 1.28', new Uint8Array(7));
    const { track } = await openTrack(bytesOf(signed, await fixtureBytes('mpeg/adts.aac')));
    expect(track.edits[0].mediaStart).to.equal(1024);
  });
});

describe('where an MP3 starts and ends', () => {
  const frames = numberedFrames(steady(100));
  const samples = 100 * FRAME_SAMPLES;
  const itunesTag = (length) => id3Tag(bytesOf(`COMM\0\0\0\0\0\0\0engiTunSMPB\0 00000000 00000210 000006F0 ${(length - 528 - 1776).toString(16).padStart(16, '0')}`));
  const cases = {
    'trims what a LAME tag declares': [[headerFrame('Info', frames)], 1105, samples - 1576],
    'trims what a Lavf tag declares': [[headerFrame('Xing', frames, { encoder: 'Lavf54', padding: 0 })], 1105, samples - 1105],
    'ignores the delay field of other encoders': [[headerFrame('Xing', frames, { encoder: 'GOGO' })], 0, samples],
    'skips a VBRI frame, but not its delay': [[headerFrame('VBRI', frames)], 0, samples],
    'trims only the end by iTunSMPB': [[itunesTag(samples)], 0, samples - 1247],
    'ignores an iTunSMPB that was copied from another file': [[itunesTag(samples / 2)], 0, samples],
    'gives no time to junk before the first frame': [[noise(50_000)], 0, samples],
    "gives no time to a script's warning before the first frame": [['<b>Warning</b>: '.repeat(50)], 0, samples],
    'gives no time to junk after the header frame': [[headerFrame('Info', frames), new Uint8Array(900)], 1105, samples - 1576],
    'skips a stray header frame of another mode': [[[0, 0], headerFrame('Info', frames).fill(0x40, 3, 4)], 0, samples],
  };
  for (const [behaviour, [lead, mediaStart, frameCount]] of Object.entries(cases)) {
    it(behaviour, async () => {
      const { track } = await openTrack(bytesOf(...lead, ...frames));
      expect([track.edits[0].mediaStart, track.frameCount]).to.deep.equal([mediaStart, frameCount]);
      const packets = await allPackets(track);
      expect(packets).to.have.length(100);
      expectInPlace(packets);
    });
  }

  it('plays a header frame that follows junk as a frame of silence', async () => {
    const { track } = await openTrack(bytesOf(new Uint8Array(10), headerFrame('Info', frames), ...frames), { remote: false });
    expect([track.edits[0].mediaStart, track.frameCount]).to.deep.equal([0, samples + FRAME_SAMPLES]);
  });
});
