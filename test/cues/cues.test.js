import { expect } from 'chai';
import { Cues, onNext, playInStep, seekOnNext } from '../../src/cues/exports.js';
import { audioFrom } from '../../src/buffers.js';
import { closePlayers, makePlayer, makeRecorder, nextEvent, RATE, until } from '../support/listening.js';
import { despiteStalls } from './despite-stalls.js';

/** Each sample is its own time in tenths, so the output tells where the player is. */
const clockAudio = (seconds) => audioFrom([Float32Array.from({ length: seconds * RATE }, (_, frame) => frame / RATE / 10)], { sampleRate: RATE });

/** The player on the left, and on the right a signal that the test sets at context times. */
async function listen(options) {
  const recorder = await makeRecorder();
  const { context } = recorder.node;
  const [merger, mark] = [new ChannelMergerNode(context, { numberOfInputs: 2 }), new ConstantSourceNode(context, { offset: 0 })];
  merger.connect(recorder.node);
  mark.connect(merger, 0, 1);
  mark.start();
  const { player } = makePlayer({ srcObject: clockAudio(10), bpm: 240, destination: merger, ...options });
  await nextEvent(player, 'canplay');
  return { player, recorder, context, mark: mark.offset };
}

/** What the player was at on each sample where the mark changed, of those set in time. */
function timesAtMarks(recorder) {
  const [left, right] = [recorder.samples(0), recorder.samples(1)];
  return new Map([...right.keys()].filter((frame) => frame && right[frame] !== right[frame - 1]).map((frame) => [right[frame], left[frame] * 10]));
}

describe('cues', () => {
  afterEach(closePlayers);

  it('land on their frame, none missed or doubled, through a loop, changes of speed and a pause', despiteStalls(async (watched) => {
    const { player, recorder, context, mark } = await listen({ loop: true, loopStart: 0.45, loopEnd: 1.2, loopCount: 2, preservesPitch: false });
    const calls = [];
    new Cues(player).every('8n', ({ contextTime, time, signal }) => {
      const call = { time, signal, rate: player.playbackRate, isInTime: contextTime > context.currentTime + 0.05 };
      mark.setValueAtTime(calls.push(call), contextTime - 0.5 / RATE);
    }, { start: '8n', end: 1.5 });
    await watched(async () => {
      await player.play();
      await until(() => calls.length >= 3);
      player.playbackRate = 1.5;
      await until(() => calls.length >= 8);
      player.playbackRate = 0.8;
      await until(() => calls.length >= 12);
      player.pause();
      await player.play();
      await until(() => player.currentTime > 1.6);
    });
    const eighths = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
    expect(calls.filter(({ signal }) => !signal.aborted).map(({ time }) => time * 8)).to.eql([...eighths(1, 9), ...eighths(4, 11)]);
    const errors = [...timesAtMarks(recorder)].filter(([number]) => calls[number - 1].isInTime && !calls[number - 1].signal.aborted).map(([number, time]) => Math.abs(time - calls[number - 1].time) * RATE);
    // Only a mark that falls into the fade after a pause or a wait shows another level.
    expect(errors.filter((frames) => frames > 1).length, String(errors)).to.be.at.most(1 + player.stats.underruns);
    expect(errors.length).to.be.above(4);
  }));

  it('follow a seek, draw when they are heard, and end when cancelled', async () => {
    const { player } = await listen();
    const [cues, drawn, called] = [new Cues(player), [], []];
    cues.sequence(['a', ['b', 'c'], null], '8n', ({ value, time }) => drawn.push([value, player.currentTime >= time - 0.005]), { draw: true, start: 3, times: 2 });
    cues.every('16n', ({ index }) => called.push(index), { nth: 4, probability: 0.5, random: () => (called.length < 2 ? 0 : 0.9) });
    cues.at(3.5, () => called.push('cancelled')).cancel();
    player.currentTime = 3.1;
    await player.play();
    await until(() => player.currentTime > 4.05 && drawn.length >= 5);
    expect(drawn).to.eql([...'bcabc'].map((value) => [value, true]));
    expect(called).to.eql([52, 56]);
  });

  it('name what they cannot use', () => {
    const cues = new Cues(makePlayer().player);
    expect(() => cues.every('4n', () => {})).to.throw(/interval.*bpm/);
    expect(() => cues.every(0, () => {})).to.throw(/interval/);
    expect(() => cues.at(1, () => {}, { humanize: 1 })).to.throw(/humanize/);
  });
});

describe('a change that waits', () => {
  afterEach(closePlayers);

  it('mutes from the first sample of a beat', despiteStalls(async (watched) => {
    const { player, recorder } = await listen();
    await watched(async () => {
      await player.play();
      await until(() => player.currentTime > 0.1);
      expect(await onNext(player, 'beat', () => { player.tracks[0].muted = true; }).done).to.equal(true);
      const asked = player.currentTime;
      await until(() => player.currentTime > asked + 0.4);
      await recorder.wait(0);
    });
    const loudest = recorder.samples(0).reduce((most, sample) => Math.max(most, sample)) * 10;
    expect(Math.abs(loudest - Math.round(loudest * 4) / 4) * RATE).to.be.below(1.5);
    expect(recorder.samples(0).at(-1)).to.be.below(1e-6);
  }));

  it('seeks on the bar without a gap', despiteStalls(async (watched) => {
    const { player, recorder } = await listen();
    await watched(async () => {
      await player.play();
      const cancelled = seekOnNext(player, 'beat', 9);
      cancelled.cancel();
      expect(await Promise.all([cancelled.done, seekOnNext(player, 'bar', '6:0:0').done])).to.eql([false, true]);
      await until(() => player.currentTime > 6.2);
    });
    await until(() => recorder.samples(0).some((sample) => sample > 0.62));
    const samples = recorder.samples(0);
    const landing = samples.findIndex((sample) => sample >= 0.6);
    const left = samples[landing - 1000] * 10 + 1000 / RATE;
    expect(Math.abs(left - Math.round(left)) * RATE).to.be.below(0.5);
    expect(player.currentTime).to.be.within(6, 9);
  }));
});

describe('a shared beat', () => {
  afterEach(closePlayers);

  it('starts a player a whole number of intervals after the origin', despiteStalls(async (watched) => {
    const { player } = await listen();
    const origin = Date.now() - 1234;
    await watched(async () => {
      await playInStep(player, { origin, interval: 0.5 });
      await until(() => player.currentTime > 0);
    });
    const late = (Date.now() - origin) / 1000 - player.currentTime;
    expect(Math.abs(late - Math.round(late * 2) / 2)).to.be.below(0.1);
  }));
});
