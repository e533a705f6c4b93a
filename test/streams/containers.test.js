import { expect } from 'chai';
import { decodeTrack, fixtureBytes, openFixture, readFrames } from '../support/decode-fixture.js';
import { until } from '../support/listening.js';
import { matchDb } from '../support/signal.js';
import { wavFile } from '../support/wav-file.js';
import { openObject, openStream, streamOf, tracksOf } from './streaming.js';

const join = async (...parts) => new Uint8Array(await new Blob(parts).arrayBuffer());
const failureOf = (promise) => promise.then(() => expect.fail('It did not fail.'), (error) => error);

async function expectSame(track, reference) {
  const expected = await readFrames(reference);
  const actual = await readFrames(track, 0, expected[0].length);
  actual.forEach((samples, channel) => expect(matchDb(samples, expected[channel])).to.be.above(90));
}

describe('a container that arrives in chunks of any size', () => {
  const files = [
    'ogg/opus.ogg', 'ogg/vorbis.ogg', 'ogg/flac.ogg', 'ogg/multiplexed.ogg', 'mpeg/cbr.mp3', 'mpeg/mpeg2.mp3', 'mpeg/adts.aac', 'wave/s24le.wav', 'wave/broadcast.wav',
    'matroska/live.webm', 'matroska/with-video.webm', 'mp4/fragments-mfra.mp4', 'mp4/fragments-separate.mp4',
    'flac/stereo.flac', 'mp4/opus.mp4', 'mp4/fragments-after-moov.mp4', 'wave/s16be.aiff',
  ];
  for (const file of files) {
    it(`gives the same samples as the file ${file}`, async () => {
      const [tracks, whole] = await Promise.all([tracksOf(streamOf(await fixtureBytes(file))), openFixture(file)]);
      expect(tracks).to.have.length(whole.tracks.length);
      for (const [index, track] of tracks.entries()) {
        await expectSame(track, whole.tracks[index]);
        expect(track.frameCount - whole.tracks[index].frameCount, 'extra frames').to.be.within(0, file.includes('fragments') ? 1024 : 0);
      }
    });
  }

  for (const file of ['ogg/opus.ogg', 'mpeg/cbr.mp3', 'mpeg/adts.aac', 'wave/s16le.wav', 'matroska/live.webm', 'mp4/fragments-mfra.mp4']) {
    it(`can be decoded up to where ${file} has arrived`, async () => {
      const bytes = await fixtureBytes(file);
      const { stream, controller } = openStream();
      controller.enqueue(bytes.subarray(0, Math.floor(bytes.length * 0.6)));
      const [[track], { tracks: [whole] }] = await Promise.all([openObject(stream).then(({ tracks }) => tracks), openFixture(file)]);
      await until(() => track.frameCount > 0.3 * whole.frameCount);
      const { frameCount } = track;
      const [actual] = await readFrames(await decodeTrack(track), 0, frameCount);
      expect(matchDb(actual, (await readFrames(whole, 0, frameCount))[0])).to.be.above(90);
      expect(track.growth.ended).to.equal(false);
    });
  }

  it('gives Opus before its page is whole, and keeps time if that page turns out damaged', async () => {
    const bytes = await fixtureBytes('ogg/opus.ogg');
    const pages = [...new TextDecoder('latin1').decode(bytes).matchAll(/OggS/g)].map(({ index }) => index);
    const { stream, controller } = openStream();
    controller.enqueue(bytes.subarray(0, pages[3] - 1));
    const { tracks: [track] } = await openObject(stream);
    await until(() => track.frameCount === 4 * 960 - 312);
    bytes[pages[3] - 1] ^= 1;
    controller.enqueue(bytes.subarray(pages[3] - 1));
    controller.close();
    await until(() => track.growth.ended);
    const [whole] = (await openFixture('ogg/opus.ogg')).tracks;
    expect(matchDb((await readFrames(await decodeTrack(track), 50_000))[0], (await readFrames(whole, 50_000))[0])).to.be.above(60);
  });

  for (const size of [0, 0x7fffffff, 0xffffffff]) {
    it(`reads a WAV that states ${size} bytes to its end`, async () => {
      const file = wavFile({ seed: 1, seconds: 0.2 });
      const bytes = await join(file);
      new DataView(bytes.buffer).setUint32(40, size, true);
      await expectSame((await tracksOf(streamOf(bytes)))[0], (await openFixture(file)).tracks[0]);
    });
  }

  it('joins an MP3 broadcast in mid-frame', async () => {
    const [track] = await tracksOf(streamOf((await fixtureBytes('mpeg/cbr.mp3')).subarray(10_001)));
    const [whole] = (await openFixture('mpeg/cbr.mp3')).tracks;
    const skipped = Math.round((whole.frameCount + 1105 - track.frameCount) / 1152);
    const from = [skipped, skipped + 1].map((frames) => frames * 1152 - 1105 + 20_000);
    const [actual] = await readFrames(track, 20_000, 4000);
    const matches = await Promise.all(from.map(async (frame) => matchDb(actual, (await readFrames(whole, frame, 4000))[0])));
    expect(Math.max(...matches)).to.be.above(90);
  });

  it('joins an Ogg broadcast without the silence of the pages that it missed', async () => {
    const bytes = await fixtureBytes('ogg/opus.ogg');
    const pages = [...new TextDecoder('latin1').decode(bytes).matchAll(/OggS/g)].map(({ index }) => index);
    const [track] = await tracksOf(streamOf(await join(bytes.subarray(0, pages[2]), bytes.subarray(pages[7]))));
    const [whole] = (await openFixture('ogg/opus.ogg')).tracks;
    expect(track.frameCount).to.equal(whole.frameCount - 5 * 4800);
    expect(matchDb((await readFrames(track, 36_000))[0], (await readFrames(whole, 60_000))[0])).to.be.above(60);
  });

  for (const file of ['ogg/opus.ogg', 'ogg/vorbis.ogg']) {
    it(`goes on into the next song of ${file}`, async () => {
      const bytes = await fixtureBytes(file);
      const [[track], { tracks: [whole] }] = await Promise.all([tracksOf(streamOf(await join(bytes, bytes))), openFixture(file)]);
      expect(track.frameCount).to.equal(2 * whole.frameCount);
      const [both] = await readFrames(track);
      expect(matchDb(both.subarray(whole.frameCount + 40_000), (await readFrames(whole, 40_000))[0])).to.be.above(60);
    });
  }

  it('keeps what it had when the format changes, and holds the cause back until that has played', async () => {
    const { tracks: [track] } = await openObject(streamOf(await join(await fixtureBytes('ogg/opus.ogg'), await fixtureBytes('ogg/vorbis.ogg'))));
    await until(() => track.growth.ended);
    track.growth.playAt(1.4);
    expect(track.growth.failure).to.equal(undefined);
    track.growth.playAt(1.51);
    expect(track.growth.failure.message).to.contain('changed its codec');
  });

  it('plays what MediaRecorder writes while it records', async () => {
    const context = new AudioContext({ sampleRate: 48000 });
    const [tone, target] = [new OscillatorNode(context, { frequency: 500 }), context.createMediaStreamDestination()];
    tone.connect(new GainNode(context, { gain: 0.5 })).connect(target);
    tone.start();
    await Promise.all(['audio/webm', 'audio/mp4'].filter((type) => MediaRecorder.isTypeSupported(type)).map(async (mimeType) => {
      const { stream, controller } = openStream();
      const recorder = new MediaRecorder(target.stream, { mimeType });
      recorder.ondataavailable = ({ data }) => controller.enqueue(data);
      recorder.start(100);
      const { tracks: [track] } = await openObject(stream);
      await until(() => track.frameCount > 20_000);
      const [samples] = await readFrames(await decodeTrack(track), 0, 20_000);
      recorder.stop();
      const sine = samples.subarray(-4800).filter((sample, i, all) => i >= 96 && Math.abs(sample - all[i - 96]) < 0.05 && Math.abs(sample) > 0.25);
      expect(sine.length, mimeType).to.be.above(2000);
    })).finally(() => context.close());
  });

  it('refuses text at once, although it never ends', async () => {
    const { stream, controller } = openStream();
    controller.enqueue(new TextEncoder().encode('<!doctype html><html><body>Sign in first</body></html>'));
    expect((await failureOf(openObject(stream))).reason).to.equal('unknown-format');
  });

  it('names an empty stream, and the cause of one that fails in its header', async () => {
    expect((await failureOf(openObject(streamOf(new Uint8Array())))).reason).to.equal('empty');
    const start = (await fixtureBytes('ogg/opus.ogg')).subarray(0, 40);
    expect((await failureOf(openObject(streamOf(start, [40], new Error('quota used up'))))).message).to.equal('The audio broke off (quota used up).');
  });
});
