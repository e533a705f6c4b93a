import { expect } from 'chai';
import { changeAt } from '../../src/core/graph/change-at.js';
import { automationOf, AutomationWriter, effectsOf, registerEffect, setGroup } from '../../src/effects.js';
import { closePlayers, largestStep, listenTo, RATE, steadyFile, stretchesOf, testContext, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';
import { peakOf } from './rendering.js';

async function play(tracks, settings) {
  const heard = await listenTo({ audioContext: await testContext(), ...settings });
  // All in one task, or the player may start before the later tracks are open.
  const srcObject = await steadyFile(0.4);
  for (const options of tracks) heard.player.addTrack({ srcObject, ...options });
  await heard.player.play();
  await heard.recorder.hear(0.1);
  const reaches = (level) => until(() => Math.abs(heard.recorder.samples().at(-1) - level) < 1e-4);
  return { ...heard, reaches };
}

/** A cut would be a step of 0.1 or more. The mixer's own fades, at a stall, step by 1/256 of the level. */
const expectNoClick = (recorder) => expect(largestStep(recorder.samples())).to.be.below(0.012);

let madeCount = 0;
registerEffect('scale', {
  params: { by: { min: 0, max: 2, default: 1 } },
  create(context) {
    const node = new GainNode(context);
    madeCount++;
    return { input: node, output: node, controls: { by: node.gain } };
  },
});

describe('mixing while playing', () => {
  afterEach(closePlayers);

  it('keeps a limited track locked to a plain one', async () => {
    const srcObject = wavFile({ seed: 1, seconds: 10 });
    const { player, recorder } = await play([{ srcObject, effects: 'limiter' }, { srcObject, gain: -1 }, { srcObject: await steadyFile(0.001) }]);
    await recorder.hear(0.3);
    expect(peakOf(recorder.samples())).to.be.closeTo(0.001, 1e-5);
    expect(player.model.graph.latencySeconds).to.equal(0.005);
  });

  it('adds, reorders, bypasses and removes effects without a click', async () => {
    const { player, recorder, reaches } = await play([{ group: 'All' }]);
    const chain = effectsOf(player.tracks[0]);
    const half = new GainNode(player.audioContext, { gain: 0.5 });
    const quiet = 10 ** (-20 / 20);
    recorder.clear();
    for (const [change, level] of [
      [() => chain.add(half), 0.2], [() => chain.add('limiter -20dB'), quiet], [() => chain.move('limiter', 0), quiet / 2], [() => chain.bypass('limiter'), 0.2],
      [() => chain.bypass('limiter', false), quiet / 2], [() => chain.remove('limiter'), 0.2], [() => setGroup(player, 'All', { gain: 0.5, effects: 'lowpass' }), 0.1],
      [() => { player.groups = player.tracks[0].group = player.tracks[0].effects = null; }, 0.4], [() => { player.automation = 'gain: 0 0.25'; }, 0.1], [() => { player.automation = null; }, 0.4],
    ]) {
      change();
      await recorder.wait(0.2);
      await reaches(level);
    }
    expectNoClick(recorder);
  });

  it('ramps a parameter on the same nodes', async () => {
    const { player, recorder, reaches } = await play([{ effects: 'scale' }]);
    const countBefore = madeCount;
    recorder.clear();
    effectsOf(player.tracks[0]).set('scale', { by: 0.25 }, 0.6);
    await reaches(0.1);
    expect(madeCount).to.equal(countBefore);
    // A glide without the ramp would pass through here in 15 ms.
    expect(recorder.samples().filter((level) => level < 0.35 && level > 0.15).length / RATE).to.be.within(0.1, 0.45);
  });

  it('switches scenes without a click, at the time asked for', async () => {
    const { player, recorder, reaches } = await play([{ label: 'Vocals' }, { label: 'Bass' }], { scenes: 'karaoke: -Vocals, Bass=50%' });
    await reaches(0.8);
    recorder.clear();
    const time = player.audioContext.currentTime + 0.3;
    changeAt(time, () => { player.scene = 'karaoke'; });
    await until(() => recorder.samples().some((level) => level > 0.19 && level < 0.201));
    if (!player.stats.underruns) expect(recorder.samples().findIndex((level) => level < 0.79) / RATE).to.be.above(0.25);
    await reaches(0.2);
    player.scene = null;
    await reaches(0.8);
    expectNoClick(recorder);
  });

  it('holds a curve through a loop, a seek and reverse', async () => {
    // The second track takes away what the first is when the curve is exact.
    const header = await steadyFile(0, 4);
    const ramp = new File([header.slice(0, 44), Float32Array.from({ length: 4 * RATE }, (_, frame) => frame / RATE / 10)], 'ramp.wav');
    const { player, recorder } = await play([{ automation: 'gain: 0 0, 4 1' }, { srcObject: ramp, gain: -1 }, { srcObject: await steadyFile(0.01) }], { loop: true, loopStart: 1, loopEnd: 1.2 });
    player.currentTime = 1;
    await until(() => player.model.transport.playhead.heard.laps > 1);
    player.playbackRate = -1;
    await recorder.hear(0.3);
    const samples = stretchesOf(recorder.samples()).flatMap((stretch) => [...stretch.subarray(512, -512)]);
    expect(samples.length).to.be.above(RATE / 4);
    // At each jump the sound and the curve take a few milliseconds to get across.
    expect(samples.filter((level) => Math.abs(level - 0.01) < 1e-5).length / samples.length).to.be.above(0.9);
  });

  it('writes a touch once, and lets it be heard meanwhile', async () => {
    const { player, events, reaches } = await play([{}]);
    const [track] = player.tracks;
    const writer = new AutomationWriter(player, { track, target: 'gain' });
    const changesBefore = events.filter((type) => type === 'trackchange').length;
    writer.begin();
    writer.write(0.5);
    await reaches(0.2);
    await until(() => !player.waiting);
    const time = player.currentTime + 0.1;
    await until(() => player.currentTime > time + 0.1);
    expect(track.automation).to.equal(null);
    writer.end();
    await reaches(0.4);
    const curves = automationOf(track);
    expect([curves.valueAt('gain', time), curves.valueAt('gain', 19)]).to.deep.equal([0.5, 1]);
    expect(curves.pointsOf('gain').length).to.be.below(8);
    expect(events.filter((type) => type === 'trackchange').length - changesBefore).to.equal(1);
  });

  it('latches through a loop and a seek until the pause', async () => {
    const { player } = await play([{}], { loopStart: 1, loopEnd: 1.4, loop: true, automation: 'gain: 0 1' });
    const { playhead } = player.model.transport;
    const writer = new AutomationWriter(player, { target: 'gain', mode: 'latch' });
    player.currentTime = 1.2;
    writer.write(0.25);
    writer.end();
    await until(() => playhead.heard.laps > 2);
    player.loop = false;
    player.currentTime = 8;
    await until(() => player.currentTime > 8.6);
    player.pause();
    await until(() => !writer.writing);
    const curves = automationOf(player);
    expect([0.5, 1.01, 1.39, 5, 8.4, 19].map((time) => curves.valueAt('gain', time))).to.deep.equal([1, 0.25, 0.25, 1, 0.25, 1]);
  });
});
