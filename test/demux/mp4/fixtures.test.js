import { expect } from 'chai';
import fc from 'fast-check';
import { openMp4 } from '../../../src/demux/mp4/mp4.js';
import { PlayerError } from '../../../src/errors/player-error.js';
import { decodeTrack, fixtureBytes, readFrames, urgentNeed } from '../../support/decode-fixture.js';
import { matchDb, signal } from '../../support/signal.js';
import { allPackets, failureOf, join, openTracks, sourceOf } from './build-mp4.js';

const open = async (name) => openTracks(await fixtureBytes(`mp4/${name}`));

async function expectSignal(track, { seed, seconds, minDb, leadFrames = 0 }) {
  const decoded = await decodeTrack(track);
  const rate = decoded.sampleRate;
  expect(track.frameCount).to.equal(seconds * rate + leadFrames);
  expect((await readFrames(decoded))[0]).to.have.length(seconds * rate + leadFrames);
  for (const from of [0, Math.round(0.43 * seconds * rate)]) {
    const length = (seconds * rate) / 2;
    const planes = await readFrames(decoded, from + leadFrames, length);
    // Lossy codecs blur the signal's abrupt start.
    const skipped = from || minDb > 40 ? 0 : length / 4;
    planes.forEach((plane, channel) => {
      const expected = signal({ seed, channel, rate, from, length });
      expect(matchDb(plane.subarray(skipped), expected.subarray(skipped)), `from ${from}`).to.be.above(minDb);
    });
  }
}

describe('MP4 files as ffmpeg writes them', () => {
  // A slip of one sample would match to about 12 dB.
  const cases = [
    ['three-tracks.mp4', [4, 4, 4], 18], ['song.stem.mp4', [1, 1, 1, 1, 1], 18], ['opus.mp4', [1], 18], ['opus-no-edits.mp4', [1], 18],
    ['mp3.mp4', [1], 18], ['flac-96k.mp4', [0.25], 60], ['wrapped.mov', [0.5, 0.5], 18],
    ['fragments-mfra.mp4', [2, 1], 18], ['fragments-sidx.mp4', [2, 1], 18], ['fragments-separate.mp4', [2, 1], 18], ['fragments-after-moov.mp4', [2, 1], 18, 1024],
  ];
  for (const [name, lengths, minDb, leadFrames] of cases) {
    it(`plays every track of ${name} to the sample, from the start and after a seek`, async () => {
      const tracks = await open(name);
      expect(tracks).to.have.length(lengths.length);
      for (const [index, seconds] of lengths.entries()) await expectSignal(tracks[index], { seed: index + 1, seconds, minDb, leadFrames });
    });
  }

  it('plays PCM in each of its QuickTime forms, in long packets', async () => {
    const tracks = await open('pcm.mov');
    expect(tracks.map(({ config }) => config.pcm.type).join(' ')).to.equal('int16 int16 int24 int24 int32 float32 float32 float64 uint8 int8 ulaw alaw int24');
    expect(tracks.at(-1).config.sampleRate).to.equal(96000);
    for (const [index, track] of tracks.entries()) await expectSignal(track, { seed: 1, seconds: 0.1, minDb: index >= 8 && index < 12 ? 18 : 60 });
    expect((await allPackets(tracks.at(-1))).length).to.be.below(12);
  });

  it('labels tracks by name, language and stem box', async () => {
    expect((await open('three-tracks.mp4')).map(({ name }) => name)).to.eql(['Drums', 'Bass', 'Keys']);
    expect((await open('ac3.mp4')).map(({ name, language }) => [name, language])).to.eql([[undefined, undefined], [undefined, 'deu']]);
    expect((await open('song.stem.mp4')).slice(0, 2).map(({ name, color, isMaster }) => [name, color, isMaster])).to.eql([['Master', undefined, true], ['Drums', '#009E73', undefined]]);
  });

  it('names what cannot be decoded', async () => {
    expect([...await open('ac3.mp4'), ...await open('encrypted.mp4')].map(({ config }) => config.codec)).to.eql(['ac-3', 'aac', 'encrypted']);
  });

  it('reads a file behind a tag', async () => {
    const bytes = await fixtureBytes('mp4/mp3.mp4');
    const { tracks } = await openMp4(sourceOf(join([new Uint8Array(99), bytes])), 99, urgentNeed());
    await expectSignal(tracks[0], { seed: 1, seconds: 1, minDb: 18 });
  });

  it('says that a recording was cut off before its index', async () => {
    const bytes = await fixtureBytes('mp4/mp3.mp4');
    for (const length of [20, 5000, bytes.length - 200]) {
      expect(await failureOf(openTracks(bytes.subarray(0, length)))).to.include({ reason: 'truncated' }).and.have.property('message').match(/take\.mp4.*moov/);
    }
  });

  for (const name of ['opus.mp4', 'wrapped.mov', 'pcm.mov', 'song.stem.mp4', 'fragments-mfra.mp4', 'fragments-sidx.mp4', 'fragments-after-moov.mp4']) {
    it(`ends in packets or a clear error however ${name} is damaged`, async () => {
      const original = await fixtureBytes(`mp4/${name}`);
      const text = Array.from(original, (byte) => String.fromCharCode(byte)).join('');
      const boxStarts = [...text.matchAll(/moo[vf]|tr(ak|af|un|ex)|md(hd|at)|mvhd|elst|st(sd|ts|sc|sz|co|em)|tf(hd|dt|ra)|sidx|esds|dOps|alac|mfro/g)].map(({ index }) => index - 4);
      const change = fc.tuple(fc.constantFrom(...boxStarts), fc.nat(40), fc.oneof(fc.constantFrom(0, 1, 0x7f, 0xff), fc.nat(255)));
      const damage = [fc.array(change, { minLength: 1, maxLength: 6 }), fc.option(fc.nat(original.length), { freq: 2 }), fc.boolean()];
      await fc.assert(fc.asyncProperty(...damage, async (changes, length, hidesSize) => {
        const bytes = original.slice(0, length ?? original.length);
        for (const [start, offset, value] of changes) bytes[start + offset] = value;
        const failure = await failureOf(openTracks(bytes, { hidesSize }).then(async (tracks) => {
          for (const track of tracks) {
            await allPackets(track, 30000);
            await allPackets(track);
            expect(track.frameCount).to.be.finite.and.at.least(0);
          }
        }));
        if (failure && !(failure instanceof PlayerError)) throw failure;
      }), { seed: 4, numRuns: 90 });
    });
  }
});
