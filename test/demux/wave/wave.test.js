import { expect } from 'chai';
import { openContainer } from '../../../src/demux/open-container.js';
import { fixtureBytes, openFixture, readFrames } from '../../support/decode-fixture.js';
import { expectToSurviveMutations } from '../../support/mutations.js';
import { matchDb, signal } from '../../support/signal.js';
import { wavFile } from '../../support/wav-file.js';
import { allPackets, bigEndian, bytesOf, littleEndian, noise, openTrack, packetAt, refusalOf } from '../demux-tools.js';

describe('WAV and AIFF files', () => {
  const minDbByName = {
    'u8.wav': 18, 's16le.wav': 70, 's24le.wav': 110, 's32le.wav': 130, 'f32le.wav': 130, 'f64le.wav': 130, 'mulaw.wav': 30, 'alaw.wav': 30,
    'rf64.wav': 70, 'broadcast.wav': 70, 'surround.wav': 70,
    's8.aiff': 18, 's16be.aiff': 70, 's16le.aiff': 70, 's24be.aiff': 110, 's32be.aiff': 130, 'f32be.aiff': 130, 'f64be.aiff': 130, 'mulaw.aiff': 30, 'alaw.aiff': 30,
  };
  for (const [name, minDb] of Object.entries(minDbByName)) {
    it(`plays ${name} from any sample to its end`, async () => {
      const { tracks: [track] } = await openFixture(`wave/${name}`);
      expect([track.sampleRate, track.frameCount, track.channels]).to.deep.equal([8000, 2000, name === 'surround.wav' ? 6 : 2]);
      for (const from of [0, 777]) {
        const planes = await readFrames(track, from);
        planes.forEach((samples, channel) => expect(matchDb(samples, signal({ seed: 1, channel, rate: 8000, from, length: 2000 - from }))).to.be.above(minDb));
      }
    });
  }

  it('plays a long file unchanged', async () => {
    const { tracks: [track] } = await openFixture(wavFile({ seed: 3, seconds: 1 }));
    expect(matchDb((await readFrames(track))[1], signal({ seed: 3, channel: 1, rate: 48000, length: 48000 }))).to.be.above(200);
  });

  it('tells the speakers of an extensible file', async () => {
    expect((await openTrack(await fixtureBytes('wave/surround.wav'))).track.config.channelMask).to.equal(0x3f);
  });

  for (const name of ['ima-adpcm.wav', 'ima-adpcm.aiff']) {
    it(`names the codec of ${name}`, async () => {
      expect((await openTrack(await fixtureBytes(`wave/${name}`))).track.config.codec).to.equal('ima-adpcm');
    });
  }

  for (const name of ['s24le.wav', 'rf64.wav', 'ima-adpcm.wav', 's16be.aiff', 'f32be.aiff']) {
    it(`survives mutations of ${name}`, async () => {
      await expectToSurviveMutations(await fixtureBytes(`wave/${name}`), openContainer, { runs: 200 });
    });
  }
});

describe('WAV layouts', () => {
  const sound = noise(4000);
  const chunk = (id, body, size = body.length, number = littleEndian) => bytesOf(id, number(size), body);
  const format = ({ channels = 2, bits = 16, blockBytes = 4, number = littleEndian } = {}) => (
    chunk('fmt ', bytesOf(number(1, 2), number(channels, 2), number(8000), number(8000 * blockBytes), number(blockBytes, 2), number(bits, 2)), 16, number));
  const riff = (...chunks) => bytesOf('RIFF', littleEndian(0), 'WAVE', ...chunks);
  const soundOf = async (track) => bytesOf(...(await allPackets(track)).map(({ data }) => data));

  const layouts = {
    'an odd chunk and its pad byte': riff(format(), chunk('note', 'abc'), [0], chunk('data', sound)),
    'an odd chunk and a stray pad byte': riff(format(), chunk('note', 'abc'), 'x', chunk('data', sound)),
    'an odd chunk without a pad byte': riff(format(), chunk('note', 'abc'), chunk('data', sound)),
    'the format after the data': riff(chunk('data', sound), chunk('LIST', 'INFO'), format()),
    'chunks after the data': riff(format(), chunk('data', sound), chunk('id3 ', noise(500))),
    'a large chunk before the data': riff(chunk('JUNK', new Uint8Array(100_000)), format(), chunk('data', sound)),
    'a data size of 0': riff(format(), chunk('data', sound, 0)),
    'a data size of 0xFFFFFFFF': riff(format(), chunk('data', sound, 0xffffffff)),
    'data that is cut off inside a frame': riff(format(), chunk('data', sound, 90_000), [1, 2, 3]),
    'a wrong block size': riff(format({ blockBytes: 2 }), chunk('data', sound)),
  };
  for (const [layout, bytes] of Object.entries(layouts)) {
    it(`reads all the sound and no more with ${layout}`, async () => {
      const { track } = await openTrack(bytes);
      expect([track.config.pcm.type, track.frameCount]).to.deep.equal(['int16', 1000]);
      expect(await soundOf(track)).to.deep.equal(sound);
    });
  }

  it('reads RIFX as big-endian', async () => {
    const { track } = await openTrack(bytesOf('RIFX', bigEndian(4036), 'WAVE', format({ number: bigEndian }), chunk('data', sound, 4000, bigEndian)));
    expect(track.config).to.deep.equal({ codec: 'pcm', sampleRate: 8000, channels: 2, pcm: { type: 'int16', littleEndian: false } });
    expect(await soundOf(track)).to.deep.equal(sound);
  });

  it('reads samples by the size of their slot', async () => {
    const typeOf = async (bits, blockBytes) => (await openTrack(riff(format({ bits, blockBytes }), chunk('data', sound)))).track.config.pcm.type;
    expect([await typeOf(12, 4), await typeOf(20, 6), await typeOf(24, 8)]).to.deep.equal(['int16', 'int24', 'int32']);
  });

  it('grows with a stream of unknown length, and ends exact', async () => {
    const { track } = await openTrack(riff(format(), chunk('data', new Uint8Array(400_000), 0xffffffff)), { hidesSize: true });
    await packetAt(track, 50_000);
    expect(track.frameCount).to.be.above(60_000).and.finite;
    await allPackets(track, 90_000);
    expect(track.frameCount).to.equal(100_000);
  });

  const hugeBytes = 6e9;
  const sizes = chunk('ds64', bytesOf(littleEndian(hugeBytes + 72, 8), littleEndian(hugeBytes, 8), new Uint8Array(12)));
  const hugeHeaders = {
    'RF64': bytesOf('RF64', littleEndian(0xffffffff), 'WAVE', sizes, format(), chunk('data', [], 0xffffffff)),
    'BW64': bytesOf('BW64', littleEndian(0xffffffff), 'WAVE', sizes, format(), chunk('data', [], 0xffffffff)),
    'RIFF whose size has wrapped round': riff(format(), chunk('data', [], hugeBytes % 2 ** 32)),
  };
  for (const [form, header] of Object.entries(hugeHeaders)) {
    it(`seeks past 4 GB in ${form} with one read`, async () => {
      const subarray = (start, end) => bytesOf(header.subarray(start), new Uint8Array(end - start)).subarray(0, end - start);
      const { track, reads } = await openTrack({ length: header.length + hugeBytes + 500, subarray });
      expect(track.frameCount).to.equal(1.5e9);
      expect((await packetAt(track, 1.4e9)).frame).to.equal(1.4e9);
      expect(reads).to.deep.equal([{ start: header.length + 5.6e9, end: header.length + 5.6e9 + 40_000 }]);
    });
  }

  it('refuses files that cannot sound, and says why', async () => {
    await refusalOf(riff(format(), chunk('data', [], 4000)), 'truncated');
    await refusalOf(riff(format(), chunk('data', []), chunk('LIST', 'INFO')), 'no-audio');
    expect(await refusalOf(riff(chunk('data', sound)), 'damaged')).to.contain('format chunk');
    expect(await refusalOf(riff(format({ channels: 0 }), chunk('data', sound)), 'damaged')).to.contain('0 channels');
  });
});
