import { expect } from 'chai';
import { exportMix, exportStems, renderMix, streamMix } from '../../src/export.js';
import { AudioFeed } from '../../src/streams.js';
import { closePlayers, expectToPlay, listenTo, makePlayer, nextEvent, RATE, steadyFile, sumOf, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { signal, signalAt, worstMatchDb } from '../support/signal.js';
import { wavFile } from '../support/wav-file.js';

const stem = (seed, seconds = 1, more = {}) => wavFile({ seed, seconds, name: `stem ${seed}.wav`, ...more });
const playerOf = (tracks, options) => makePlayer({ tracks, ...options }).player;
const samplesOf = (sampleAt, length, from = 0) => Float32Array.from({ length }, (_, i) => sampleAt(from + i));
const leftOf = async (player, options) => (await renderMix(player, options)).getChannelData(0);
const failureOf = (promise) => promise.then(() => expect.fail('It did not fail.'), (error) => error);
const decode = async (blob) => new OfflineAudioContext(2, 1, RATE).decodeAudioData(await blob.arrayBuffer());

describe('an export', () => {
  afterEach(closePlayers);

  it('is the sum of the tracks with their gains and offsets, across its pieces, before any play', async () => {
    const player = playerOf([{ srcObject: stem(1, 6), gain: 0.5 }, { srcObject: stem(2, 6), offset: 0.25 }, { srcObject: stem(3), muted: true }], { preload: 'none', volume: 0.1 });
    const buffer = await renderMix(player);
    expect([buffer.length, buffer.sampleRate, player.preload]).to.eql([6.25 * RATE, RATE, 'none']);
    const expected = samplesOf(sumOf({ seed: 1, gain: 0.5, channel: 1 }, { seed: 2, offset: 0.25, channel: 1 }), 6 * RATE);
    expect(worstMatchDb(buffer.getChannelData(1).subarray(0, 6 * RATE), expected)).to.be.above(120);
  });

  it('is what the player sounds, with pans, solo and mixed rates, and can be made while it plays', async () => {
    const { player, recorder } = await listenTo({ tracks: [
      { srcObject: stem(1, 3), pan: -0.6, solo: true }, { srcObject: stem(2, 3, { channels: 1, rate: 44100 }), pan: 0.3, gain: 0.7, solo: true }, { srcObject: stem(3, 3) },
    ] });
    await player.play();
    const buffer = await renderMix(player);
    await until(() => player.currentTime > 0.4);
    player.pause();
    await recorder.wait(0.1);
    for (const channel of [0, 1]) {
      const exported = buffer.getChannelData(channel);
      expectToPlay(recorder.samples(channel), (frame) => exported[frame] ?? 0, { minDb: 100 });
    }
  });

  it('starts and ends on the sample, with only the tracks named', async () => {
    const player = playerOf([{ srcObject: stem(1) }, { srcObject: stem(2) }]);
    const left = await leftOf(player, { start: 0.25, end: 0.5, tracks: [player.tracks[1]] });
    expect(worstMatchDb(left, signal({ seed: 2, rate: RATE, from: RATE / 4, length: RATE / 4 }))).to.be.above(120);
  });

  it('plays several clips of one file, also reversed, faded and at once', async () => {
    const srcObject = stem(1, 8);
    const player = playerOf([{ srcObject, clips: [{ start: 0, cueIn: 1, cueOut: 8, reversed: true }] }, { srcObject, clips: [{ start: 0, cueIn: 0.5, cueOut: 7.5, fadeIn: 1, gain: 0.5 }] }]);
    const at = (frame) => signalAt(1, 0, frame / RATE);
    const expected = samplesOf((frame) => at(8 * RATE - 1 - frame) + 0.5 * Math.min(1, frame / RATE) * at(RATE / 2 + frame), 7 * RATE);
    expect(worstMatchDb(await leftOf(player), expected)).to.be.above(80);
  });

  it('is not torn by edits, or by closing the player', async () => {
    const player = playerOf([{ srcObject: stem(1) }, { srcObject: stem(2) }]);
    await nextEvent(player, 'canplay');
    const exported = leftOf(player);
    player.tracks[0].gain = 0;
    player.removeTrack(player.tracks[1]);
    player.close();
    expect(worstMatchDb(await exported, samplesOf(sumOf({ seed: 1 }, { seed: 2 }), RATE))).to.be.above(120);
  });

  it('gives stems of one length, with names that are safe and distinct', async () => {
    const player = playerOf([{ srcObject: stem(1), label: '../a/b' }, { srcObject: stem(2, 0.5), label: '../a/b', offset: 0.25, muted: true }]);
    const files = await exportStems(player, { format: 'wav-float', tracks: player.tracks });
    expect(files.map(({ name }) => name)).to.eql(['01 a b.wav', '02 a b.wav']);
    const second = await decode(files[1]);
    expect(second.length).to.equal(RATE);
    expect(worstMatchDb(second.getChannelData(0).subarray(RATE / 4, 0.75 * RATE), signal({ seed: 2, rate: RATE, length: RATE / 2 }))).to.be.above(120);
    expect(await exportStems(player)).to.have.length(1);
  });

  it('reports its progress, its peak and where it clips', async () => {
    const srcObject = await steadyFile(0.75, 6);
    const [fractions, reports] = [[], []];
    await exportMix(playerOf([{ srcObject }, { srcObject, offset: 5.5 }]), { onProgress: (fraction) => fractions.push(fraction), onReport: (report) => reports.push(report) });
    expect(reports).to.eql([{ duration: 11.5, sampleRate: RATE, peak: 1.5, clippedSamples: RATE, firstClipTime: 5.5, skippedEffects: [] }]);
    expect(fractions).to.have.length.above(2).and.eql(fractions.toSorted());
    expect([fractions[0], fractions.at(-1)]).to.eql([0, 1]);
  });

  it('fails by the name of a track that failed, unless that is muted', async () => {
    const player = playerOf([{ srcObject: stem(1) }, { srcObject: new File(['not audio at all'], 'notes.txt'), label: 'Bass' }]);
    expect((await failureOf(exportMix(player))).message).to.match(/"Bass".*notes\.txt/);
    player.tracks[1].muted = true;
    expect(await leftOf(player)).to.have.length(RATE);
  });

  it('refuses a live track, and takes it once it has ended', async () => {
    const feed = new AudioFeed({ format: 'float32 le mono 48000' });
    const samples = signal({ seed: 1, rate: RATE, length: RATE });
    feed.append(samples);
    const player = playerOf([{ srcObject: feed, label: 'Radio' }]);
    expect((await failureOf(exportMix(player))).message).to.match(/"Radio" is live/);
    feed.end();
    await until(() => !player.model.transport.growing);
    expect(worstMatchDb(await leftOf(player), samples)).to.be.above(120);
  });

  it('names what is wrong with its options', async () => {
    const player = playerOf([{ srcObject: stem(1) }]);
    const cases = [[{ format: 'constructor' }, /format must be one of wav/], [{ start: NaN }, /start must be/], [{ start: 1, end: 0.5 }, /must lie after/], [{ start: 2 }, /before the end/],
      [{ end: 1e9 }, /at most 24 hours/], [{ tracks: [{}] }, /tracks\[0\]/], [{ format: 'mp3', bitrate: 192 }, /bits a second/], [{ format: 'opus', sampleRate: 44100 }, /must be 48000/], ['mp3', /must be an object/]];
    for (const [options, message] of cases) expect((await failureOf(exportMix(player, options))).message).to.match(message);
    expect((await failureOf(exportMix(playerOf([])))).message).to.match(/nothing to export/);
  });

  it('streams the same bytes that it gives as a blob, to a stream or a file', async () => {
    const player = playerOf([{ srcObject: stem(1) }]);
    const { readable, writable } = new TransformStream();
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('export.wav', { create: true });
    const [streamed, blob] = await Promise.all([new Response(readable).blob(), exportMix(player), streamMix(player, writable), streamMix(player, handle)]);
    const digests = await Promise.all([blob, streamed, await handle.getFile()].map(async (file) => new Uint8Array(await crypto.subtle.digest('SHA-1', await file.arrayBuffer())).join()));
    expect([blob.size, new Set(digests).size]).to.eql([44 + 4 * RATE, 1]);
  });

  it('can be cancelled while the server or the destination stalls, and aborts the destination', async () => {
    const site = await mediaSite();
    await site.hold();
    const first = new AbortController();
    const aborted = Promise.withResolvers();
    const stalled = failureOf(streamMix(playerOf([{ src: site.url('slow.wav') }]), new WritableStream({ abort: aborted.resolve }), { signal: first.signal }));
    await site.until((requests) => requests.length);
    first.abort();
    expect([(await stalled).name, (await aborted.promise).name]).to.eql(['AbortError', 'AbortError']);
    await site.close();

    const second = new AbortController();
    const blocked = new WritableStream({ write: () => new Promise(() => second.abort('enough')) });
    expect(await failureOf(streamMix(playerOf([{ srcObject: stem(1) }]), blocked, { signal: second.signal }))).to.equal('enough');
  });

  for (const format of ['mp3', 'opus', 'mp4']) {
    it(`reads back in this player on the sample, as ${format}`, async () => {
      const seconds = 1.2345;
      const player = playerOf([{ srcObject: stem(1, seconds), label: 'Drums' }, { srcObject: stem(2, seconds), label: 'Bäss' }]);
      const reader = playerOf([], { srcObject: await exportMix(player, { format }) });
      const left = await leftOf(reader);
      expect(left.length).to.equal(Math.round(seconds * RATE));
      expect(worstMatchDb(left.subarray(1024, -1024), samplesOf(sumOf({ seed: 1 }, { seed: 2 }), left.length - 2048, 1024), 4096)).to.be.above(20);
      if (format === 'mp4') expect(reader.tracks.map(({ label }) => label)).to.eql(['Drums', 'Bäss']);
    });
  }
});
