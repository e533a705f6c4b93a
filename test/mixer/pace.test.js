import { expect } from 'chai';
import { checkedStretcherCode } from '../../src/core/link/stretcher-code.js';
import { Mixer } from '../../src/mixer/mixer.js';
import { BLOCK_FRAMES } from '../../src/mixer/protocol.js';
import { largestStep } from '../support/listening.js';
import { matchDb } from '../support/signal.js';

const RATE = 48000;
const LENGTH = 12 * RATE;
const tone = (hertz) => (frame) => 0.5 * Math.sin((2 * Math.PI * hertz * frame) / RATE);
/** Bursts of a tone, 40 ms long, around each whole second. */
const bursts = (frame) => tone(1000)(frame) * Math.max(0, 1 - Math.abs(((frame + RATE / 2) % RATE) - RATE / 2) / 960);
const hertzOf = (samples) => (samples.filter((sample, i) => sample >= 0 && samples[i - 1] < 0).length * RATE) / samples.length;
const centreOf = (samples) => samples.reduce((sum, sample, i) => sum + i * sample ** 2, 0) / samples.reduce((sum, sample) => sum + sample ** 2, 0);
const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);

let stretcherCode;

/** A mixer that has all of each signal, one to a lane. `play` gives each lane's next output. */
function mixerOf(signals, frame = 0) {
  const mixer = new Mixer();
  signals.forEach((signal, stream) => {
    for (let index = 0; index * BLOCK_FRAMES < LENGTH; index++) mixer.store.put(stream, index, Float32Array.from({ length: BLOCK_FRAMES }, (_, i) => signal(index * BLOCK_FRAMES + i)));
  });
  const lanes = signals.map((_, slot) => ({ slot, audible: true, clips: [{ stream: slot, start: 0, cueIn: 0, frameCount: LENGTH }] }));
  const play = (seconds, { speed = 1, pitch = speed, ...route } = {}) => {
    const arrangement = { sampleRate: RATE, lanes, pace: { speed, pitch }, route: { direction: 1, end: LENGTH, endFadeFrames: 0, jumps: [], firstLap: 0, ...route } };
    mixer.follow({ revision: 0, playing: true, cue: { epoch: 0, frame, laps: 0 }, arrangement, stretcherCode });
    const outputs = signals.map(() => new Float32Array(Math.ceil((seconds * RATE) / 128) * 128));
    for (let done = 0; done < outputs[0].length; done += 128) {
      do mixer.prepare(128); while (mixer.state === 'waiting');
      mixer.render(128);
      outputs.forEach((output, slot) => output.set(mixer.lanes.get(slot).left, done));
    }
    return outputs;
  };
  return { mixer, play };
}

describe('the mixer at another pace', () => {
  before(async () => { stretcherCode = await checkedStretcherCode(); });

  for (const speed of [0.25, 0.77, 1.5, 4, -0.6, -2]) {
    it(`plays as a tape at ${speed}`, () => {
      const route = speed < 0 ? { direction: -1, end: 0 } : {};
      const [output] = mixerOf([tone(3000)], 3 * RATE).play(0.3, { speed: Math.abs(speed), ...route });
      const expected = output.map((_, i) => tone(3000)(3 * RATE + i * speed - (speed < 0 ? 1 : 0)));
      expect(matchDb(output.subarray(256), expected.subarray(256))).to.be.above(70);
    });
  }

  it('leaves out what a fast tape would fold down from above the highest frequency', () => {
    expect(peakOf(mixerOf([tone(16_000)]).play(0.2, { speed: 2 })[0].subarray(256))).to.be.below(1e-3);
  });

  for (const [speed, pitch] of [[0.25, 1], [0.75, 1], [2, 1], [4, 1], [1, 2 ** (5 / 12)], [0.5, 2]]) {
    it(`multiplies the pitch by ${pitch.toFixed(2)} at speed ${speed}, with no delay`, () => {
      const [steady, burst] = mixerOf([tone(440), bursts], RATE / 2).play(Math.max(1.2, 1 / speed), { speed, pitch });
      expect(hertzOf(steady.subarray(-RATE))).to.be.closeTo(440 * pitch, 5);
      expect(peakOf(steady.subarray(-RATE))).to.be.within(0.4, 0.6);
      expect(centreOf(burst.subarray(0, RATE / speed))).to.be.closeTo(RATE / 2 / speed, (0.004 * RATE) / Math.min(1, speed));
    });
  }

  it('stays on time and leaves no gap through changes of speed, and is untouched again at 1', () => {
    const { mixer, play } = mixerOf([tone(220), bursts, tone(220)], RATE / 2);
    const paces = [1, 0.8, 0.9, 1.3, 3, 0.5, 0.7].map((speed) => ({ speed, pitch: 1 }));
    const steady = Float32Array.from(paces.flatMap((pace) => [...play(0.3, pace)[2]]));
    for (let at = 512; at < steady.length - 480; at += 480) expect(peakOf(steady.subarray(at, at + 480)), `level at ${at}`).to.be.above(0.1);
    expect(largestStep(steady)).to.be.below(0.08);
    const toNextBurst = (RATE - (mixer.needle.position.frame % RATE)) / 0.7;
    expect(centreOf(play(toNextBurst / RATE + 0.3, paces.at(-1))[1])).to.be.closeTo(toNextBurst, 0.006 * RATE);

    const { frame } = mixer.needle.position;
    const [output] = play(0.05);
    expect([...output.subarray(256)]).to.deep.equal([...output.map((_, i) => tone(220)(frame + i)).subarray(256)]);
  });

  it('turns round where it is', () => {
    const { mixer, play } = mixerOf([tone(220)], RATE);
    const [forwards] = play(0.1);
    const [backwards] = play(0.1, { direction: -1, end: 0 });
    expect([...backwards.subarray(256, -256)]).to.deep.equal([...forwards.reverse().subarray(256, -256)]);
    expect(mixer.needle.position.frame).to.equal(RATE);
  });

  for (const direction of [1, -1]) {
    it(`goes round a loop ${direction > 0 ? 'forwards' : 'backwards'} without a click, and in exactly its length`, () => {
      const [to, at] = direction > 0 ? [RATE, RATE + 2345] : [RATE, RATE - 2345];
      const [output] = mixerOf([tone(110)], RATE).play(0.3, { direction, end: direction > 0 ? LENGTH : 0, jumps: [{ at, to, times: Infinity, fadeFrames: 192 }] });
      expect(largestStep(output)).to.be.below(0.013);
      expect(matchDb(output.subarray(2345, 3 * 2345), output.subarray(3 * 2345, 5 * 2345))).to.be.above(120);
    });
  }
});
