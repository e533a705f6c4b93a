import { expect } from 'chai';
import { effectTypes, paramsOfEffect, registerEffect } from '../../src/effects.js';
import { closePlayers, RATE } from '../support/listening.js';
import { matchDb, signalAt } from '../support/signal.js';
import { decibelsOf, impulse, peakOf, playerWith, render, samplesOf, sine, spikesOf, through, warningsOf } from './rendering.js';

const music = (frame) => signalAt(1, 0, frame / RATE);
const gainAt = async (effects, hertz, level = 0.5, options) => decibelsOf(peakOf((await through(effects, sine(hertz, level), options)).left.subarray(-4800)) / level);
const withoutWorklet = { prepare: (context) => Object.defineProperty(context, 'audioWorklet', { value: undefined }) };

describe('built-in effects', () => {
  afterEach(closePlayers);

  it('leave every sample as it is when there are none, or all are bypassed', async () => {
    for (const effects of [null, 'reverb bypass; distortion off; compressor bypass']) expect((await through(effects, music)).left).to.deep.equal(samplesOf(music, RATE / 2));
  });

  it('filter and equalise by the decibels asked for', async () => {
    expect(await gainAt('highpass 1kHz', 1000)).to.be.closeTo(-3, 0.1);
    expect(await gainAt('highpass 1kHz', 100)).to.be.closeTo(-40, 0.3);
    expect(await gainAt('filter notch 500', 500)).to.be.below(-60);
    expect(await gainAt('equaliser mid=6dB', 1000)).to.be.closeTo(6, 0.1);
    expect(await gainAt('eq low=-12', 20)).to.be.closeTo(-12, 0.1);
  });

  it('compress by the ratio, with no make-up gain and no delay', async () => {
    const effects = 'compressor threshold=-18dB ratio=3:1 knee=0';
    expect(await gainAt(effects, 1000, 1)).to.be.closeTo(-12, 0.2);
    expect(await gainAt(`${effects} makeup=4`, 1000, 1)).to.be.closeTo(-8, 0.2);
    expect((await through(effects, sine(1000, 0.1))).left).to.deep.equal(samplesOf(sine(1000, 0.1), RATE / 2));
  });

  it('hold the limiter\'s ceiling against bursts, and only delay what is below it', async () => {
    const bursts = (frame) => music(frame) * (frame % 5000 < 300 ? 60 : 1) + (frame % 7001 === 7000 ? 20 : 0);
    expect(peakOf((await through('limiter -6dB release=5ms', bursts)).left)).to.be.within(0.5, 10 ** (-6 / 20) + 1e-7);
    const { left, latencySeconds } = await through('limiter', music);
    expect(latencySeconds * RATE).to.equal(240);
    expect(left.subarray(240)).to.deep.equal(samplesOf(music, RATE / 2 - 240));
  });

  it('limit a loud tone without distorting it', async () => {
    const { left } = await through('limiter -6dB', sine(1000, 2));
    expect(matchDb(left.subarray(4800 + 240), samplesOf(sine(1000, 10 ** (-6 / 20)), RATE / 2 - 5040))).to.be.above(60);
  });

  it('gate what is quiet and pass what is loud', async () => {
    expect(await gainAt('gate -30dB range=-40', 1000, 0.01, { seconds: 1 })).to.be.closeTo(-40, 0.1);
    expect(await gainAt('gate -30dB', 1000, 0.1)).to.be.closeTo(0, 0.01);
  });

  it('repeat at exactly the delay\'s time', async () => {
    const { left } = await through('delay 100ms feedback=50% mix=50% damping=20k', impulse(1000, 1));
    const sums = [0, 1, 2, 3].map((repeat) => left.subarray(990 + 4800 * repeat, 1060 + 4800 * repeat).reduce((a, b) => a + b));
    sums.forEach((sum, i) => expect(sum, `repeat ${i}`).to.be.closeTo([0.5, 0.5, 0.25, 0.125][i], 0.005));
  });

  it('let a reverb fall by 60 dB in its decay time, differently on each side', async () => {
    const { left, right } = await through('reverb 0.4s mix=100% predelay=0', impulse(0, 1));
    const levelAt = (frame) => decibelsOf(Math.hypot(...left.subarray(frame, frame + 2400)));
    expect(levelAt(0) - levelAt(9600)).to.be.closeTo(30, 1.5);
    expect(matchDb(left, right)).to.be.below(0);
  });

  it('swing a tremolo by its depth, detune a chorus, and saturate a distortion', async () => {
    const { left } = await through('tremolo 4Hz 60%', () => 1);
    expect([left[3000], left[9000]].map((level) => level.toFixed(3))).to.deep.equal(['1.000', '0.400']);
    const chorus = await through('chorus 1Hz depth=100% mix=100%', impulse(12000 - 1200, 1));
    expect(spikesOf(chorus.left, 0.3)[0]).to.be.closeTo(12000, 1);
    expect(spikesOf(chorus.right, 0.3)[0]).to.be.closeTo(12000 - 480, 2);
    expect((await through('distortion 12dB level=0', () => 0.25)).left.at(-1)).to.be.closeTo(Math.tanh(0.25 * 10 ** 0.6), 1e-3);
  });

  it('give the same samples in a piece with pre-roll as in the whole', async () => {
    const player = playerWith([{ effects: 'chorus; tremolo; delay 50ms; reverb 0.3; compressor -30 release=20ms; limiter -20 20ms', automation: 'tremolo.rate: 0 2, 2 9; gain: 0 1, 2 0.5' }]);
    const whole = await render(player, [music], { seconds: 2.5 });
    const start = Math.floor((2.2 - whole.tailSeconds) * 100) / 100;
    expect(start).to.be.above(0.3);
    const piece = await render(player, [music], { seconds: 2.5 - start, start });
    expect(matchDb(piece.left.subarray(-12000), whole.left.subarray(-12000))).to.be.above(55);
  });

  it('stay finite at both ends of every range', async () => {
    for (const type of effectTypes().slice(0, 14)) {
      for (const end of ['min', 'max']) {
        const params = Object.fromEntries(Object.entries(paramsOfEffect(type)).map(([name, param]) => [name, param[end] ?? param.default]));
        expect((await through([{ type, params }], music, { seconds: 0.05 })).left.every(Number.isFinite), `${type} at ${end}`).to.equal(true);
      }
    }
  });

  it('fall back to native nodes without a worklet, and say that the gate cannot', async () => {
    expect(await gainAt('compressor -18 3', 1000, 0.05, withoutWorklet)).to.be.closeTo(0, 0.1);
    expect(await gainAt('compressor -18 3', 1000, 1, withoutWorklet)).to.be.closeTo(-12, 1.5);
    expect(peakOf((await through('limiter -6', sine(1000, 4), withoutWorklet)).left)).to.be.within(0.4, 0.5012);
    const { left } = await render(playerWith([{ effects: 'limiter' }, {}]), [impulse(20000), impulse(20000)], withoutWorklet);
    expect(spikesOf(left)).to.deep.equal([20288]);
    expect(await warningsOf(() => through('gate', music, withoutWorklet))).to.have.length(1).and.match(/gate is left out.*https/);
  });
});

describe('a page\'s own effects', () => {
  afterEach(closePlayers);

  it('are rendered, automated and compensated once registered', async () => {
    const player = playerWith([{ effects: 'late 0.5', automation: 'late.level: 0 0.5, 0.1 1' }, {}]);
    expect(await warningsOf(() => render(player, [music]))).to.match(/no type "late"/);
    registerEffect('late', {
      params: { level: { min: 0, max: 1, default: 1 } },
      latency: () => 64 / RATE,
      create(context) {
        const input = new GainNode(context);
        return { input, output: input.connect(new DelayNode(context, { delayTime: 64 / RATE })), controls: { level: input.gain } };
      },
    });
    const { left } = await render(player, [impulse(2400, 1), impulse(2400, 1)]);
    expect(spikesOf(left)).to.deep.equal([2464]);
    expect(left[2464]).to.be.closeTo(1.75, 1e-4);
  });

  it('are refused with a reason when their definition is unsound', () => {
    expect(() => registerEffect('reverb', { create() {} })).to.throw(/already/);
    expect(() => registerEffect('odd', { create() {}, params: { size: { min: 0, max: 1, default: 2 } } })).to.throw(/odd\.size/);
  });

  it('are named as skipped in an export when they are nodes', async () => {
    const { left, skipped } = await through([new GainNode(new OfflineAudioContext(1, 1, RATE), { gain: 0 })], () => 0.5);
    expect([left[100], skipped]).to.deep.equal([0.5, ['node']]);
  });
});
