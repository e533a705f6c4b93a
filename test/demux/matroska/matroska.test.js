import { expect } from 'chai';
import * as ID from '../../../src/demux/matroska/element-ids.js';
import { openMatroska } from '../../../src/demux/matroska/matroska.js';
import { fixtureBytes, openFixture, readFrames, decodeTrack } from '../../support/decode-fixture.js';
import { expectToSurviveMutations } from '../../support/mutations.js';
import { matchDb } from '../../support/signal.js';
import {
  allPackets, expectAbortToSpareOthers, expectLengthToSettle, expectOneLoss, expectRefusal, expectSeeksToAgree, expectSignal, gapsIn, openTracks,
} from '../codecs/track-checks.js';
import { audioTrack, element, uint, videoTrack, writeMatroska } from './write-matroska.js';

const aacTrack = (number = 1, ...more) => audioTrack(number, 'A_AAC/MPEG4/LC', ...more);
const filler = (index, length = 300) => new Uint8Array(length).fill(1 + (index % 100));
/** One AAC packet a block. Each lasts 21⅓ ms, so that most timestamps are rounded. */
const aacBlocks = (count, change = () => ({})) => Array.from({ length: count }, (_, i) => ({ ms: (i * 1024) / 48, packets: [filler(i)], ...change(i, (i * 1024) / 48) }));
const open = (...file) => openTracks(openMatroska, writeMatroska(...file));

describe('Matroska', () => {
  it('plays Opus and Vorbis beside video, with names and exact lengths', async () => {
    const { container, tracks } = await openFixture('matroska/with-video.webm');
    expect(container.tracks.map(({ name, language }) => [name, language])).to.deep.equal([['Stimme', 'ger'], [undefined, undefined]]);
    expect(tracks[0].frameCount).to.equal(72480);
    await expectSignal(tracks[0], { seed: 1, minDb: 20 });
    await expectSignal(tracks[1], { seed: 2, minDb: 20 });
  });

  it('plays FLAC, ALAC and PCM', async () => {
    const { tracks } = await openFixture('matroska/lossless.mka');
    expect(tracks.map(({ frameCount }) => frameCount)).to.deep.equal([11025, 11025, 11025]);
    for (const [index, track] of tracks.entries()) await expectSignal(track, { seed: 3 + index, minDb: 60 });
  });

  it('plays AAC and MP3 with the priming that the file does not declare, and names AC-3', async () => {
    const { tracks } = await openTracks(openMatroska, await fixtureBytes('matroska/lossy.mka'));
    expect(tracks.map(({ config }) => config.codec)).to.deep.equal(['aac', 'mp3', 'ac-3']);
    await expectSignal(await decodeTrack(tracks[0]), { seed: 6, minDb: 18, delay: 1024 });
    await expectSignal(await decodeTrack(tracks[1]), { seed: 7, minDb: 18, delay: 1105 });
  });

  it('plays what MediaRecorder writes as the browser decodes it', async () => {
    const context = new AudioContext({ sampleRate: 48000 });
    const [tone, destination] = [new OscillatorNode(context, { frequency: 997 }), context.createMediaStreamDestination()];
    tone.connect(destination);
    tone.start();
    const recorder = new MediaRecorder(destination.stream, { mimeType: 'audio/webm;codecs=opus' });
    const chunks = [];
    await new Promise((resolve) => {
      recorder.ondataavailable = ({ data }) => {
        chunks.push(data);
        if (chunks.filter(({ size }) => size > 100).length === 8) resolve();
      };
      recorder.start(100);
    });
    recorder.stop();
    const file = new Blob(chunks);
    const reference = (await context.decodeAudioData(await file.arrayBuffer())).getChannelData(0);
    await context.close();
    const [samples] = await readFrames((await openFixture(file)).tracks[0], 0, 2400);
    expect(matchDb(samples, reference.subarray(0, 2400))).to.be.above(60);
    await expectSeeksToAgree(openMatroska, new Uint8Array(await file.arrayBuffer()));
  });

  it('undoes jitter in a live recording, finds its length and seeks without cues', async () => {
    const bytes = writeMatroska([aacTrack()], aacBlocks(9000, (i, ms) => ({ ms: i ? ms + ((i * 7) % 9) - 4 + (i % 50 ? 0 : 14) : 0 })), { live: true });
    const { track } = await openTracks(openMatroska, bytes);
    expect(track.frameCount).to.equal(9000 * 1024);
    expect(gapsIn(await allPackets(track))).to.deep.equal([]);
    const { trips, fetchedBytes } = await expectSeeksToAgree(openMatroska, bytes);
    expect(trips).to.be.at.most(4);
    expect(fetchedBytes).to.be.below(250_000);
  });

  it('keeps real gaps, down to one packet', async () => {
    const bytes = writeMatroska([aacTrack()], aacBlocks(2000).filter((_, i) => i !== 500 && (i < 900 || i >= 1200)));
    expect(gapsIn(await allPackets((await openTracks(openMatroska, bytes)).track))).to.deep.equal([[500 * 1024, 501 * 1024], [900 * 1024, 1200 * 1024]]);
    await expectSeeksToAgree(openMatroska, bytes);
  });

  it('places Vorbis packets of mixed block sizes exactly after a seek', async () => {
    const { tracks: [, { config }] } = await openTracks(openMatroska, await fixtureBytes('matroska/with-video.webm'));
    let [frame, previousSize] = [0, 0];
    const blocks = Array.from({ length: 4000 }, (_, i) => {
      const size = (i * i) % 7 < 2 ? 256 : 2048;
      const block = { ms: frame / 44.1, packets: [Uint8Array.of(size === 256 ? 0 : 2, ...filler(i))] };
      [frame, previousSize] = [frame + (previousSize && (previousSize + size) / 4), size];
      return block;
    });
    const bytes = writeMatroska([audioTrack(1, 'A_VORBIS', element(ID.CODEC_PRIVATE, config.description))], blocks);
    expect((await openTracks(openMatroska, bytes)).track.frameCount).to.equal(frame);
    await expectSeeksToAgree(openMatroska, bytes);
  });

  for (const lacing of ['xiph', 'fixed', 'ebml']) {
    it(`splits ${lacing} lacing in block groups, and restores stripped headers`, async () => {
      const packets = (lacing === 'fixed' ? [90, 90, 90, 90] : [600, 255, 3, 70]).map((length, i) => filler(i, length));
      const stripping = element(ID.CONTENT_ENCODINGS, element(ID.CONTENT_ENCODING, element(ID.COMPRESSION, uint(ID.COMPRESSION_ALGORITHM, 3), element(ID.COMPRESSION_SETTINGS, [33, 44]))));
      const { track } = await open([aacTrack(1, stripping)], aacBlocks(2, (_, ms) => ({ ms: 4 * ms, packets, lacing, inGroup: true })));
      expect((await allPackets(track)).map(({ frame, data }) => [frame, ...data])).to.deep.equal([...packets, ...packets].map((data, i) => [i * 1024, 33, 44, ...data]));
    });
  }

  it('applies the codec delay, and starts late tracks late', async () => {
    const lateBy = (track, lateMs) => aacBlocks(200, (_, ms) => ({ track, ms: ms + lateMs }));
    const { tracks } = await open([aacTrack(1, uint(ID.CODEC_DELAY, 21_333_333)), aacTrack(2), aacTrack(3)], [...lateBy(1, 7000), ...lateBy(2, 7030), ...lateBy(3, 10_000)]);
    const starts = await Promise.all(tracks.map(async (track) => (await allPackets(track))[0].frame + track.edits[0].start - track.edits[0].mediaStart));
    expect(starts).to.deep.equal([-1024, 1440, 144000]);
  });

  describe('a track that ends before the file', () => {
    const durationTag = (text) => element(ID.TAGS, element(ID.TAG, element(ID.TARGETS, uint(ID.TAG_TRACK_UID, 77)),
      element(ID.SIMPLE_TAG, element(ID.TAG_NAME, 'DURATION'), element(ID.TAG_STRING, text))));
    const openBesideLongTrack = (blocks, duration) => open([aacTrack(1, uint(ID.TRACK_UID, 77)), aacTrack(2)], [...blocks, ...aacBlocks(9000, () => ({ track: 2 }))], { tags: durationTag(duration) });

    it('stops reading where its tag says that it ends', async () => {
      const { track, source } = await openBesideLongTrack(aacBlocks(470), '00:00:10.027000000');
      expect(await allPackets(track)).to.have.length(470);
      expect(track.frameCount).to.equal(470 * 1024);
      expect(source.fetchedBytes).to.be.below(source.size / 4);
    });

    it('reads on through a long gap, also if its tag is stale', async () => {
      const blocks = aacBlocks(3000).filter((_, i) => i < 470 || i >= 2500);
      for (const duration of ['00:01:04.000000000', '00:00:02.000000000', 'soon']) {
        expect(await allPackets((await openBesideLongTrack(blocks, duration)).track), duration).to.have.length(970);
      }
    });
  });

  it('fails a track with a damaged header alone', async () => {
    const { tracks } = await open([audioTrack(1, 'A_OPUS'), aacTrack(2)], aacBlocks(50, () => ({ track: 2 })));
    expect(await decodeTrack(tracks[0]).catch(({ reason }) => reason)).to.equal('damaged');
    expect(await allPackets(tracks[1])).to.have.length(50);
  });

  it('skips large video blocks, and seeks by cues that name only the video', async () => {
    const picture = new Uint8Array(200_000);
    const video = Array.from({ length: 100 }, (_, i) => ({ track: 2, ms: i * 100, packets: [picture] }));
    const bytes = writeMatroska([aacTrack(), videoTrack(2)], [...aacBlocks(470), ...video], { cueTrack: 2 });
    const { track, source } = await openTracks(openMatroska, bytes);
    expect(await allPackets(track)).to.have.length(470);
    expect(source.fetchedBytes).to.be.below(bytes.length / 10);
    expect((await expectSeeksToAgree(openMatroska, bytes)).fetchedBytes).to.be.below(600_000);
  });

  for (const [live, maxLostFrames] of [[false, 6 * 1024], [true, 48000]]) {
    it(`finds its way after damage in a cluster of ${live ? 'unknown' : 'known'} size`, async () => {
      const bytes = writeMatroska([aacTrack()], aacBlocks(500), { live });
      await expectOneLoss(openMatroska, bytes, bytes.slice().fill(0, 50_000, 51_000), maxLostFrames);
    });
  }

  it('names an encrypted track', async () => {
    const { track } = await open([aacTrack(1, element(ID.CONTENT_ENCODINGS, element(ID.CONTENT_ENCODING, uint(ID.ENCODING_TYPE, 1))))], aacBlocks(5));
    expect(track.config.codec).to.equal('encrypted');
  });

  it('refuses a file that is cut off before its audio, or has none', async () => {
    for (const length of [4, 30, 80, 140, 200]) await expectRefusal(openMatroska, writeMatroska([aacTrack()], aacBlocks(5)).subarray(0, length), 'truncated');
    await expectRefusal(openMatroska, writeMatroska([videoTrack(1)], aacBlocks(5)), 'no-audio');
  });

  it('reads a file of unknown size', async () => expectLengthToSettle(openMatroska, await fixtureBytes('matroska/live.webm'), 72000));
  it('aborts one cursor alone', () => expectAbortToSpareOthers(openMatroska, writeMatroska([aacTrack()], aacBlocks(2000), { cueTrack: 1 })));

  for (const name of ['with-video.webm', 'lossless.mka', 'lossy.mka', 'live.webm']) {
    it(`survives mutations of ${name}`, async () => expectToSurviveMutations(await fixtureBytes(`matroska/${name}`), (source, need) => openMatroska(source, 0, need)));
  }
});
