import { expect } from 'chai';
import { openOgg } from '../../../src/demux/ogg/ogg.js';
import { fixtureBytes, openFixture, readFrames } from '../../support/decode-fixture.js';
import { expectToSurviveMutations } from '../../support/mutations.js';
import { matchDb } from '../../support/signal.js';
import {
  allPackets, expectAbortToSpareOthers, expectLengthToSettle, expectOneLoss, expectRefusal, expectSeeksToAgree, expectSignal, gapsIn, joinBytes, openTracks,
} from '../codecs/track-checks.js';
import { PRE_SKIP, withSerial, writeOggOpus } from './write-ogg.js';

describe('Ogg', () => {
  for (const [name, seed, frameCount, minDb] of [['opus', 1, 72480, 20], ['opus-family-1', 2, 28800, 20], ['opus-family-255', 3, 28800, 20], ['vorbis', 4, 66150, 20], ['flac', 5, 24000, 60]]) {
    it(`plays ${name} from its first sample to its last`, async () => {
      const { tracks: [track] } = await openFixture(`ogg/${name}.ogg`);
      expect(track.frameCount).to.equal(frameCount);
      await expectSignal(track, { seed, minDb });
    });
  }

  it('makes a track of each audio stream, and ignores video', async () => {
    const { container, tracks } = await openFixture('ogg/multiplexed.ogg');
    expect(container.tracks.map(({ name, language }) => [name, language])).to.deep.equal([['Voice', undefined], [undefined, 'deu']]);
    await expectSignal(tracks[0], { seed: 6, minDb: 20 });
    await expectSignal(tracks[1], { seed: 7, minDb: 20 });
  });

  it('names a codec that it cannot play', async () => {
    expect((await openTracks(openOgg, await fixtureBytes('ogg/speex.ogg'))).track.config.codec).to.equal('speex');
  });

  for (const segmentsPerPage of [1, 16, 255]) {
    it(`joins packets across pages of ${segmentsPerPage} segments, from a late first granule to a trimmed end`, async () => {
      const bytes = writeOggOpus(3000, { segmentsPerPage, firstGranule: 2 ** 33, trimFrames: 100 });
      const { track } = await openTracks(openOgg, bytes);
      expect(track.edits).to.deep.equal([{ start: 0, mediaStart: PRE_SKIP, frameCount: 3000 * 960 - 100 - PRE_SKIP }]);
      const packets = await allPackets(track);
      expect([packets.length, packets[0].frame, gapsIn(packets)]).to.deep.equal([3000, 0, []]);
      expect(packets.every(({ data }, i) => data.length === 10 + ((i * 245) % 1200))).to.equal(true);
      expect((await expectSeeksToAgree(openOgg, bytes)).fetchedBytes).to.be.below(300_000);
    });
  }

  it('passes a huge comment in few round trips', async () => {
    const { track, source } = await openTracks(openOgg, writeOggOpus(50, { commentBytes: 3e6, segmentsPerPage: 255 }));
    expect(await allPackets(track)).to.have.length(50);
    expect(source.trips).to.be.below(12);
  });

  it('joins the links of a chained file, each without its own priming and padding', async () => {
    const bytes = joinBytes([writeOggOpus(500, { trimFrames: 100 }), writeOggOpus(900, { serial: 2 }), writeOggOpus(50, { serial: 3 })]);
    const { track } = await openTracks(openOgg, bytes);
    expect(track.links.map(({ frameCount }) => frameCount + PRE_SKIP)).to.deep.equal([500 * 960 - 100, 900 * 960, 50 * 960]);
    expect(track.frameCount).to.equal(1450 * 960 - 100 - 3 * PRE_SKIP);
    expect(await allPackets(track)).to.have.length(1450);
    await expectSeeksToAgree(openOgg, bytes);
  });

  it('decodes each link with its own headers, also across a join', async () => {
    const files = await Promise.all(['stereo.ogg', 'stereo.opus'].map((name) => fixtureBytes(`decode/${name}`)));
    const [first, second] = await Promise.all(files.map(async (bytes) => (await readFrames((await openFixture(bytes)).tracks[0]))[1]));
    const expected = new Float32Array(first.length + second.length);
    expected.set(first);
    expected.set(second, first.length);
    const [track] = (await openFixture(joinBytes(files.map(withSerial)))).tracks;
    expect(track.frameCount).to.equal(expected.length);
    for (const from of [0, first.length - 777, first.length + 5000]) {
      const [, samples] = await readFrames(track, from);
      expect(samples).to.have.length(expected.length - from);
      expect(matchDb(samples, expected.subarray(from)), `from ${from}`).to.be.above(80);
    }
  });

  it('ends a chained file at a link of another format, or one that is cut off', async () => {
    for (const next of [await fixtureBytes('decode/surround.opus'), writeOggOpus(50, { serial: 2 }).subarray(0, 100)]) {
      const { track } = await openTracks(openOgg, joinBytes([writeOggOpus(500), next]));
      expect(track.frameCount).to.equal(500 * 960 - PRE_SKIP);
    }
  });

  for (const name of ['opus', 'vorbis', 'flac']) {
    it(`loses only the damaged page of ${name}`, async () => {
      const bytes = await fixtureBytes(`ogg/${name}.ogg`);
      const middle = Math.floor(bytes.length * 0.6);
      await expectOneLoss(openOgg, bytes, bytes.slice().fill(7, middle, middle + 4), 8000);
    });
    it(`survives mutations of ${name}`, async () => expectToSurviveMutations(await fixtureBytes(`ogg/${name}.ogg`), (source, need) => openOgg(source, 0, need)));
  }

  it('keeps the time of a damaged first page', async () => {
    const packets = await allPackets((await openTracks(openOgg, writeOggOpus(50).fill(9, 300, 304))).track);
    expect(packets[0].frame).to.be.above(0);
    expect(packets.at(-1).frame).to.equal(49 * 960);
  });

  it('refuses a file that is cut off before its audio, or has none', async () => {
    for (const length of [10, 47, 60, 200]) await expectRefusal(openOgg, writeOggOpus(50).subarray(0, length), 'truncated');
    await expectRefusal(openOgg, writeOggOpus(50, { signature: '\x80theora ' }), 'no-audio');
  });

  it('reads a file of unknown size', () => expectLengthToSettle(openOgg, writeOggOpus(200, { trimFrames: 5 }), 200 * 960 - 5 - PRE_SKIP));
  it('aborts one cursor alone', () => expectAbortToSpareOthers(openOgg, writeOggOpus(1000)));
});
