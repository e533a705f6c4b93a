import { expect } from 'chai';
import { closePlayers, expectToPlay, listenTo, makePlayer, nextEvent, RATE, stretchesOf, sumOf, toneFile, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { wavFile } from '../support/wav-file.js';

const stem = (seed, options) => ({ srcObject: wavFile({ seed, seconds: 6, ...options }) });
const signal = sumOf({ seed: 1 });
const LOOP_FADE_FRAMES = 192;

/** What is heard from the start of a loop on, `times` round and then onwards. */
function looped(from, to, times, sound = signal) {
  return (frame) => {
    const round = Math.max(0, Math.min(times - 1, Math.floor((frame - from) / (to - from))));
    const own = frame - round * (to - from);
    const gain = round < times - 1 ? Math.min(1, (to - own) / (LOOP_FADE_FRAMES + 1)) : 1;
    return gain * sound(own) + (gain < 1 ? (1 - gain) * sound(own - (to - from)) : 0);
  };
}

describe('loops and ranges', () => {
  afterEach(closePlayers);

  it('plays a loop as often as asked, to the sample, and then goes on', async () => {
    const [from, to] = [RATE + 7, RATE + 9001];
    const { player, recorder } = await listenTo({ tracks: [stem(1)], loop: true, loopStart: from / RATE, loopEnd: to / RATE, loopCount: 3 });
    player.currentTime = 0.9;
    await player.play();
    await recorder.hear(0.3);
    player.pause();
    await recorder.wait(0.1);
    await player.play();
    await recorder.hear(0.7);
    expect(expectToPlay(recorder.samples(), looped(from, to, 3), { from: 0.9 * RATE, minDb: 100 })).to.be.above(to + 2.5 * (to - from));
    expect(player.currentTime).to.be.above(to / RATE);
  });

  it('goes from the end into a loop that it had passed, and keeps currentTime inside it', async () => {
    const { player, events } = await listenTo({ tracks: [stem(1)], loop: true, loopStart: 1, loopEnd: 1.1 });
    player.currentTime = 5.9;
    await player.play();
    await until(() => player.currentTime < 5);
    for (let i = 0; i < 3; i++) {
      await nextEvent(player, 'timeupdate');
      expect(player.currentTime).to.be.within(1, 1.1);
    }
    expect(events).to.not.include.members(['ended']);
  });

  it('stops a range on its last sample, whatever the loop says', async () => {
    const [from, to] = [2 * RATE, 2 * RATE + 10_001];
    const { player, recorder, events } = await listenTo({ tracks: [stem(1)], loop: true });
    const paused = nextEvent(player, 'pause');
    await player.playRange(from / RATE, to / RATE);
    await paused;
    await recorder.wait(0.1);
    expect(expectToPlay(recorder.samples(), signal, { from, minDb: 100 })).to.equal(to);
    expect([player.currentTime, player.ended, events.includes('ended')]).to.deep.equal([to / RATE, false, false]);
    await player.play();
    await until(() => player.currentTime > to / RATE);
  });
});

describe('the playback rate', () => {
  afterEach(closePlayers);

  it('plays a remote file backwards from its end, in lock with another, and pauses at the start', async () => {
    const site = await mediaSite();
    await site.put('back.wav', wavFile({ seed: 1, seconds: 2.5 }));
    const src = site.url('back.wav');
    const { player, recorder, events } = await listenTo({ tracks: [{ src }, stem(2, { seconds: 2.5, rate: 44100 })], playbackRate: -1 });
    const paused = nextEvent(player, 'pause');
    await player.play();
    await paused;
    await site.close();
    const both = sumOf({ seed: 1 }, { seed: 2 });
    // Counted from a made-up frame 1, since the start is faded in.
    const samples = recorder.samples();
    expectToPlay(samples.subarray(0, samples.findLastIndex(Boolean) - 500), (frame) => both(2.5 * RATE - frame), { from: 1, minDb: 60 });
    expect([player.currentTime, player.ended, events.includes('ended')]).to.deep.equal([0, false, false]);
  });

  it('keeps currentTime true through changes of speed and direction', async () => {
    const { player, recorder, events } = await listenTo({ tracks: [stem(1)], preservesPitch: false });
    player.currentTime = 2;
    await player.play();
    for (const rate of [2, -1.5, 0.25, -1, 1]) {
      player.playbackRate = rate;
      await recorder.hear(0.2);
    }
    player.pause();
    await recorder.wait(0.1);
    const stopped = Math.round(player.currentTime * RATE);
    const end = stretchesOf(recorder.samples()).at(-1).subarray(-2000);
    const fits = (at) => end.subarray(0, 500).every((sample, i) => Math.abs(sample - signal(at + i)) < 1e-5);
    const frames = Array.from({ length: 8000 }, (_, i) => stopped - 4000 + i - end.length);
    expect(frames.some(fits), 'the last sound is from where currentTime stopped').to.equal(true);
    expect(events.filter((type) => type === 'ratechange')).to.have.length(5);
  });

  it('keeps the pitch from the first moment, and transposes', async () => {
    const { player, recorder } = await listenTo({ tracks: [{ srcObject: await toneFile(440) }], playbackRate: 0.5 });
    const hertz = async () => {
      await recorder.hear(0.5);
      const samples = stretchesOf(recorder.samples()).reduce((longest, stretch) => (stretch.length > longest.length ? stretch : longest));
      return (samples.filter((sample, i) => sample >= 0 && samples[i - 1] < 0).length * RATE) / samples.length;
    };
    player.currentTime = 1;
    await player.play();
    expect(await hertz()).to.be.closeTo(440, 10);
    player.transpose = 12;
    await recorder.hear(0.7);
    recorder.clear();
    expect(await hertz()).to.be.closeTo(880, 15);
  });

  it('refuses a rate that it cannot play, in words', () => {
    const { player } = makePlayer();
    for (const rate of [0, 0.2, 4.1, -5]) expect(() => { player.playbackRate = rate; }).to.throw(RangeError, 'playbackRate must be from 0.25 to 4');
    expect(player.playbackRate).to.equal(1);
  });

  it('pauses the other players only when asked to', async () => {
    const [first, second, third] = [await listenTo({ tracks: [stem(1)] }), await listenTo({ tracks: [stem(2)] }), await listenTo({ tracks: [stem(3)], pauseOthers: true })];
    await first.player.play();
    await second.player.play();
    expect(first.player.paused).to.equal(false);
    await third.player.play();
    expect([first, second, third].map(({ player }) => player.paused)).to.deep.equal([true, true, false]);
  });
});
