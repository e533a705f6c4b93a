import { expect } from 'chai';
import { closePlayers, expectToEndAs, expectToPlay, listenTo, nextEvent, RATE, stretchesOf, sumOf, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { wavFile } from '../support/wav-file.js';

const stem = (seed, options) => ({ srcObject: wavFile({ seed, seconds: 6, ...options }) });
const THREE_TRACKS = '/test/fixtures/mp4/three-tracks.mp4';

describe('playback', () => {
  afterEach(closePlayers);

  it('is the plain sum of the stems, from the first sample, on both sides', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1), stem(2), stem(3, { channels: 1 })] });
    await player.play();
    await recorder.hear(0.4);
    const left = sumOf({ seed: 1 }, { seed: 2 }, { seed: 3 });
    expectToPlay(recorder.samples(0), left, { minDb: 110 });
    expectToPlay(recorder.samples(1), sumOf({ seed: 1, channel: 1 }, { seed: 2, channel: 1 }, { seed: 3 }), { minDb: 110 });
    expect(stretchesOf(recorder.samples())[0][0]).to.be.closeTo(left(0), 1e-6);
  });

  it('plays every audio track of an MP4 with video', async () => {
    const { player, recorder } = await listenTo({ src: THREE_TRACKS });
    player.currentTime = 1;
    await player.play();
    await recorder.hear(0.4);
    expect(player.tracks.map(({ label, codec, sampleRate, channels }) => [label, codec, sampleRate, channels])).to.deep.equal(
      ['Drums', 'Bass', 'Keys'].map((label) => [label, 'aac', 48000, 2]));
    expectToPlay(recorder.samples(), sumOf({ seed: 1 }, { seed: 2 }, { seed: 3 }), { from: RATE, minDb: 20 });
  });

  it('keeps stems at 8, 44.1, 48 and 192 kHz locked after a seek to an odd sample', async () => {
    const rates = [8000, 44100, 48000, 192000];
    const { player, recorder } = await listenTo({ tracks: rates.map((rate, seed) => stem(seed, { rate, seconds: 4, channels: 1 })) });
    const from = 2 * RATE + 1237;
    player.currentTime = from / RATE;
    await player.play();
    await recorder.hear(0.5);
    expectToPlay(recorder.samples(), sumOf(...rates.map((_, seed) => ({ seed }))), { from, minDb: 65 });
  });

  it('lands on the exact sample after skipping about while playing', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1), { src: '/test/fixtures/mpeg/vbr.mp3' }] });
    await player.play();
    for (const seconds of [3, 0.5, 2.5]) {
      player.currentTime = seconds;
      await recorder.wait(0.02);
    }
    player.pause();
    await recorder.wait(0.1);
    recorder.clear();
    player.currentTime = 1.25;
    await player.play();
    await recorder.hear(0.3);
    expectToPlay(recorder.samples(), sumOf({ seed: 1 }, { seed: 2 }), { from: 1.25 * RATE, minDb: 25 });
  });

  it('applies gains and offsets of either sign, and ends on the last track\'s last sample', async () => {
    const tracks = [{ ...stem(1, { seconds: 0.6 }), gain: 0.5, offset: 0.1 }, { ...stem(2, { seconds: 100.7, rate: 8000, channels: 1 }), offset: -100, gain: 2 }];
    const { player, recorder, events } = await listenTo({ tracks });
    player.currentTime = 0.15;
    await Promise.all([nextEvent(player, 'ended'), player.play()]);
    await recorder.wait(0.05);
    const end = expectToPlay(recorder.samples(), sumOf({ seed: 1, gain: 0.5, offset: 0.1 }, { seed: 2, gain: 2, offset: -100 }), { from: 0.15 * RATE, minDb: 55 });
    expect(end).to.equal(Math.round(0.7 * RATE));
    expect([player.ended, player.paused, player.currentTime]).to.deep.equal([true, true, player.duration]);
    expect(events.filter((type) => type === 'pause' || type === 'ended')).to.deep.equal(['pause', 'ended']);
  });

  it('starts over when played after its end', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1, { seconds: 0.2 })] });
    await Promise.all([nextEvent(player, 'ended'), player.play()]);
    await recorder.wait(0.05);
    recorder.clear();
    await Promise.all([nextEvent(player, 'ended'), player.play()]);
    await recorder.wait(0.05);
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 1 }))).to.equal(0.2 * RATE);
  });

  it('loops without a gap', async () => {
    const frameCount = 10_007;
    const { player, recorder } = await listenTo({ loop: true, tracks: [stem(1, { seconds: frameCount / RATE })] });
    await player.play();
    await recorder.hear(0.8);
    const once = sumOf({ seed: 1 });
    expectToPlay(recorder.samples(), (frame) => once(frame % frameCount), { minDb: 110 });
    expect(player.currentTime).to.be.below(player.duration);
  });

  it('goes on from where it paused', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1)] });
    await player.play();
    await recorder.hear(0.3);
    player.pause();
    const pausedAt = player.currentTime;
    await recorder.wait(0.15);
    expect(player.currentTime).to.equal(pausedAt);
    const reached = expectToPlay(recorder.samples(), sumOf({ seed: 1 }));
    expect(reached, 'no sound is skipped').to.be.at.least(pausedAt * RATE);
    recorder.clear();
    await player.play();
    await recorder.hear(0.2);
    expectToPlay(recorder.samples(), sumOf({ seed: 1 }), { from: Math.round(pausedAt * RATE) });
  });

  it('tells a time that never steps back, and is never ahead of the sound', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1)] });
    await player.play();
    const times = [];
    await until(() => times.push(player.currentTime) && times.at(-1) > 0.5);
    player.pause();
    await recorder.wait(0.05);
    expect(times).to.deep.equal(times.toSorted((a, b) => a - b));
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 1 })) / RATE).to.be.at.least(times.at(-1));
  });

  it('takes single channels of a polyphonic file as mono tracks', async () => {
    const srcObject = wavFile({ seed: 4, channels: 6, seconds: 1 });
    const { player, recorder } = await listenTo({ srcObject, tracks: [{ channel: 4 }, { channel: 6, gain: 0.5 }] });
    await player.play();
    await recorder.hear(0.2);
    for (const side of [0, 1]) expectToPlay(recorder.samples(side), sumOf({ seed: 4, channel: 3 }, { seed: 4, channel: 5, gain: 0.5 }), { minDb: 110 });
  });

  it('mixes 5.1 down to stereo', async () => {
    const { player, recorder } = await listenTo({ srcObject: wavFile({ seed: 4, channels: 6, seconds: 1 }) });
    await player.play();
    await recorder.hear(0.2);
    const side = (front, back) => sumOf({ seed: 4, channel: front }, ...[2, back].map((channel) => ({ seed: 4, channel, gain: Math.SQRT1_2 })));
    expectToPlay(recorder.samples(0), side(0, 4), { minDb: 100 });
    expectToPlay(recorder.samples(1), side(1, 5), { minDb: 100 });
  });

  it('keeps more tracks than one worklet node has outputs in lock', async () => {
    const seeds = Array.from({ length: 20 }, (_, seed) => seed);
    const { player, recorder } = await listenTo({ tracks: seeds.map((seed) => stem(seed, { channels: 1, seconds: 1 })) });
    await player.play();
    await recorder.hear(0.3);
    expectToPlay(recorder.samples(), sumOf(...seeds.map((seed) => ({ seed }))), { minDb: 100 });
  });

  describe('when data is late', () => {
    let site;
    beforeEach(async () => {
      site = await mediaSite();
      await site.put('late.wav', wavFile({ seed: 2, seconds: 12, channels: 1 }));
    });
    afterEach(() => site.close());

    it('has all tracks wait together, and go on in lock', async () => {
      const { player, recorder, events } = await listenTo({ readahead: 0, tracks: [stem(1, { seconds: 12 }), { src: site.url('late.wav') }] });
      await nextEvent(player, 'canplay');
      await site.hold();
      await player.play();
      await nextEvent(player, 'waiting');
      await recorder.wait(0.3);
      const waitedAt = player.currentTime;
      await recorder.wait(0.1);
      expect([player.currentTime, player.waiting, player.paused, player.readyState]).to.deep.equal([waitedAt, true, false, 2]);
      await site.release();
      await recorder.hear(0.3);
      expect(stretchesOf(recorder.samples()).length).to.be.above(1);
      expectToPlay(recorder.samples(), sumOf({ seed: 1 }, { seed: 2 }));
      expect(player.stats.underruns).to.be.above(0);
      expect(events.lastIndexOf('playing')).to.be.above(events.indexOf('waiting'));
    });

    it('does not wait for a muted track', async () => {
      const { player, recorder } = await listenTo({ readahead: 0, tracks: [stem(1), { src: site.url('late.wav'), muted: true }] });
      await nextEvent(player, 'canplay');
      await site.hold();
      player.currentTime = 4;
      await player.play();
      await recorder.hear(0.3);
      expectToPlay(recorder.samples(), sumOf({ seed: 1 }), { from: 4 * RATE });
      await site.release();
      player.currentTime = 1;
      player.tracks[1].muted = false;
      await nextEvent(player, 'playing');
      await recorder.hear(0.5);
      expectToEndAs(recorder.samples(), sumOf({ seed: 1 }, { seed: 2 }), { seconds: 6 });
    });
  });
});
