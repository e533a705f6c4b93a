import { expect } from 'chai';
import { closePlayers, expectToEndAs, expectToPlay, largestStep, listenTo, makeRecorder, nextEvent, RATE, steadyFile, sumOf, testContext, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';

const SECONDS = 12;
const files = new Map();
const stem = (seed) => ({ srcObject: files.get(seed) ?? files.set(seed, wavFile({ seed, seconds: SECONDS, channels: 1 })).get(seed) });

/** A track that was added or moved joins when its audio is decoded, which takes as long as the machine needs. */
async function expectToBecome(recorder, expected) {
  for (let tries = 10; ; tries--) {
    await recorder.hear(0.3);
    try {
      return expectToEndAs(recorder.samples(), expected, { seconds: SECONDS / 2 });
    } catch (error) {
      if (!tries) throw error;
    }
  }
}

describe('the mix', () => {
  afterEach(closePlayers);

  it('follows gain, offset and mute while playing', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1), stem(2), stem(3)] });
    await player.play();
    Object.assign(player.tracks[0], { gain: 2 });
    Object.assign(player.tracks[1], { offset: -5 });
    Object.assign(player.tracks[2], { muted: true });
    await expectToBecome(recorder, sumOf({ seed: 1, gain: 2 }, { seed: 2, offset: -5 }));
  });

  it('lets a track join in lock, and leave', async () => {
    const { player, recorder, events } = await listenTo({ tracks: [stem(1)] });
    await player.play();
    await recorder.hear(0.1);
    player.addTrack({ ...stem(2), offset: 0.01 });
    await expectToBecome(recorder, sumOf({ seed: 1 }, { seed: 2, offset: 0.01 }));
    player.removeTrack(player.tracks[0]);
    await expectToBecome(recorder, sumOf({ seed: 2, offset: 0.01 }));
    expect(events.filter((type) => /track$|pause|loadstart/.test(type))).to.deep.equal(['addtrack', 'loadstart', 'addtrack', 'removetrack']);
  });

  it('keeps its place when every source is replaced while playing', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1)] });
    player.currentTime = 1;
    await player.play();
    Object.assign(player.tracks[0], stem(2));
    expect(await expectToBecome(recorder, sumOf({ seed: 2 }))).to.be.above(RATE);
  });

  it('plays only soloed tracks, and a muted one not even then', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1), { ...stem(2), solo: true }, { ...stem(3), solo: true, muted: true }], volume: 0.5 });
    await player.play();
    await recorder.hear(0.2);
    expectToPlay(recorder.samples(), sumOf({ seed: 2, gain: 0.5 }), { minDb: 110 });
    expect(player.tracks.map(({ audible }) => audible)).to.deep.equal([false, true, false]);
  });

  it('has a change made while paused complete at the first sample', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1), stem(2)] });
    await player.play();
    player.pause();
    await recorder.wait(0.1);
    recorder.clear();
    player.tracks[1].muted = true;
    player.currentTime = 0;
    await player.play();
    await recorder.hear(0.1);
    expectToPlay(recorder.samples(), sumOf({ seed: 1 }), { minDb: 100 });
  });

  it('pans mono at constant power', async () => {
    const { player, recorder } = await listenTo({ tracks: [{ srcObject: await steadyFile(0.5), pan: -1 }] });
    await player.play();
    await recorder.hear(0.1);
    expect(Math.max(...recorder.samples(0).subarray(-20_000))).to.be.closeTo(0.5 * Math.SQRT2, 1e-4);
    expect(Math.max(...recorder.samples(1).subarray(-20_000))).to.be.closeTo(0, 1e-4);
  });

  it('makes no click at any change', async () => {
    const srcObject = await steadyFile(0.25);
    const { player, recorder } = await listenTo({ tracks: [{ srcObject }, { srcObject }] });
    player.currentTime = 2;
    await player.play();
    const [track] = player.tracks;
    const changes = [
      () => { track.gain = 2; }, () => { track.pan = 1; }, () => { track.pan = 0; }, () => { track.muted = true; }, () => { track.muted = false; },
      () => { track.solo = true; }, () => { track.offset = -3; }, () => { track.offset = 15; }, () => { track.solo = false; },
      () => player.addTrack({ srcObject }), () => { player.currentTime = 9; }, () => player.pause(), () => player.play(),
      () => player.removeTrack(player.tracks[1]), () => { player.volume = 0.2; }, () => { player.muted = true; }, () => { player.muted = false; },
      () => player.close(),
    ];
    for (const change of changes) {
      await change();
      await recorder.wait(0.08);
    }
    expect(recorder.samples().some((sample) => sample > 0.7)).to.equal(true);
    expect(largestStep(recorder.samples())).to.be.below(0.01);
    expect(recorder.samples().at(-1)).to.equal(0);
  });

  it('gives each track an output, which works with the player left unconnected', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1), { ...stem(2), gain: 0.5 }] });
    const own = await makeRecorder();
    player.destination = null;
    player.tracks[1].output.connect(own.node);
    await player.play();
    await own.hear(0.2);
    expectToPlay(own.samples(), sumOf({ seed: 2, gain: 0.5 }), { minDb: 110 });
    expect(recorder.samples().some(Boolean)).to.equal(false);
  });

  it('moves to a context of another rate while playing', async () => {
    const other = new AudioContext({ sampleRate: 32000 });
    const { player, recorder } = await listenTo({ tracks: [stem(1)], destination: null, audioContext: other });
    await player.play();
    await until(() => player.currentTime > 0.2);
    player.destination = recorder.node;
    expect(player.audioContext).to.equal(await testContext());
    expect(await expectToBecome(recorder, sumOf({ seed: 1 }))).to.be.above(0.4 * RATE);
    await other.close();
  });

  it('pauses while its context is suspended from outside, and goes on with it', async () => {
    const { player, recorder } = await listenTo({ tracks: [stem(1), stem(2)] });
    await player.play();
    await Promise.all([nextEvent(player, 'pause'), player.audioContext.suspend()]);
    await Promise.all([nextEvent(player, 'playing'), player.audioContext.resume()]);
    await expectToBecome(recorder, sumOf({ seed: 1 }, { seed: 2 }));
  });
});
