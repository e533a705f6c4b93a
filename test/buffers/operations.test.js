import { expect } from 'chai';
import fc from 'fast-check';
import {
  concat, createAudio, durationOf, frameCountOf, invert, isSameAudio, mapSamples, mix, normalize, overwrite, pad, peakOf, remix,
  removeDcOffset, repeat, resample, resize, reverse, rotate, shift, slice, sliceView, toAudioBuffer, trimSilence,
} from '../../src/buffers.js';
import { worstMatchDb } from '../support/signal.js';
import { anyAudio, anyStereo, audioOf, forAll, frames, RATE, samplesOf } from './any-audio.js';

const anyIndex = fc.integer({ min: -30, max: 30 });
const COUNTING = audioOf([1, 2, 3, 4]);

describe('buffer operations', () => {
  const examples = {
    'slice in seconds': [() => slice(COUNTING, 0.9 / RATE, -1 / RATE), [2, 3]],
    'resize': [() => resize(COUNTING, frames(5)), [1, 2, 3, 4, 0]],
    'pad': [() => pad(COUNTING, { before: frames(1), after: 2 / RATE, value: 9 }), [9, 1, 2, 3, 4, 9, 9]],
    'shift later': [() => shift(COUNTING, frames(1)), [0, 1, 2, 3]],
    'shift earlier': [() => shift(COUNTING, frames(-3)), [4, 0, 0, 0]],
    'shift away': [() => shift(COUNTING, 1), [0, 0, 0, 0]],
    'rotate': [() => rotate(COUNTING, frames(5)), [4, 1, 2, 3]],
    'reverse an AudioBuffer': [() => reverse(toAudioBuffer(COUNTING), { start: frames(1) }), [1, 4, 3, 2]],
    'invert': [() => invert(COUNTING, { end: frames(2) }), [-1, -2, 3, 4]],
    'map': [() => mapSamples(audioOf([1, 1], [1, 1]), (sample, frame, channel) => sample + 10 * frame + 100 * channel, { start: frames(1) }), [1, 11], [1, 111]],
    'normalise all channels alike': [() => normalize(audioOf([0.125, 0], [0, -0.25]), { peak: 0.5 }), [0.25, 0], [0, -0.5]],
    'remove each channel\'s offset': [() => removeDcOffset(audioOf([1, 3], [-1, 0])), [-1, 1], [-0.5, 0.5]],
    'trim where all channels are quiet': [() => trimSilence(audioOf([0.1, 0, 1, 0], [0, -1, 0, 0]), { threshold: 0.1 }), [0, 1], [-1, 0]],
    'trim one side': [() => trimSilence(audioOf([0, 1, 0]), { side: 'end' }), [0, 1]],
    'join mono to stereo': [() => concat([audioOf([1]), audioOf([2], [3])]), [1, 2], [1, 3]],
    'mix with gains and offsets': [() => mix([{ audio: COUNTING, offset: frames(-2) }, { audio: audioOf([1, 1], [2, 2]), gain: 10, offset: 1 / RATE }]), [3, 14, 10], [3, 24, 20]],
    'overwrite': [() => overwrite(COUNTING, audioOf([8, 9]), frames(3)), [1, 2, 3, 8, 9]],
    'remix to mono': [() => remix(audioOf([1], [2]), 1), [1.5]],
    'remix mono to quad': [() => remix(audioOf([1]), 4), [1], [1], [0], [0]],
    'remix 5.1 to stereo': [() => remix(audioOf([1, 0, 0], [2, 0, 0], [0, 1, 0], [9, 9, 9], [0, 0, 1], [0, 0, 0]), 2), [1, Math.SQRT1_2, Math.SQRT1_2], [2, Math.SQRT1_2, 0]],
    'remix by a matrix': [() => remix(audioOf([1], [2]), [[0, 1], [1, -1], [0, 0]]), [2], [-1], [0]],
  };
  for (const [name, [run, ...channels]] of Object.entries(examples)) it(name, () => expect(run()).to.deep.equal(audioOf(...channels)));

  it('slice as arrays do, and the parts join up again', () => {
    forAll(anyAudio(), anyIndex, anyIndex, (audio, start, end) => {
      expect(samplesOf(slice(audio, frames(start), frames(end)))).to.deep.equal(samplesOf(audio).map((samples) => samples.slice(start, end)));
      expect(concat([slice(audio, 0, start / RATE), sliceView(audio, start / RATE)])).to.deep.equal(audio);
      expect(sliceView(audio, frames(start)).channelData[0].buffer).to.equal(audio.channelData[0].buffer);
    });
  });

  it('undo one another', () => {
    forAll(anyAudio(), anyIndex, (audio, count) => {
      expect(reverse(reverse(audio))).to.deep.equal(audio);
      expect(rotate(rotate(audio, frames(count)), frames(-count))).to.deep.equal(audio);
      expect(peakOf(mix([audio, invert(audio)]))).to.equal(0);
      expect(trimSilence(pad(audio, { before: frames(Math.abs(count)), after: 0.001 }))).to.deep.equal(trimSilence(audio));
      expect(resample(audio, RATE)).to.deep.equal(audio);
    });
  });

  it('keep the laws of joining and adding', () => {
    forAll(anyStereo, anyStereo, anyAudio(fc.constant(1)), fc.nat(9), (a, b, c, count) => {
      expect(concat([concat([a, b]), c])).to.deep.equal(concat([a, concat([b, c])]));
      expect(reverse(concat([a, c]))).to.deep.equal(concat([reverse(c), reverse(a)]));
      expect(mix([mix([a, b]), c])).to.deep.equal(mix([c, b, a]));
      expect(mix([a, { audio: b, offset: durationOf(a) }])).to.deep.equal(concat([a, b]));
      expect(concat([a, repeat(a, count)])).to.deep.equal(concat(Array(count + 1).fill(a)));
      expect(remix(remix(c, 2), 1)).to.deep.equal(c);
    });
  });

  it('reach the peak and the mean that they promise', () => {
    forAll(anyAudio(), (audio) => {
      expect(peakOf(normalize(audio))).to.equal(peakOf(audio) ? 1 : 0);
      for (const samples of removeDcOffset(audio).channelData) expect(samples.reduce((sum, sample) => sum + sample, 0)).to.be.closeTo(0, 1e-5);
    });
  });

  it('neither change nor share what they are given', () => {
    const operations = [slice, reverse, invert, normalize, removeDcOffset, trimSilence, (audio) => concat([audio]), (audio) => mix([audio]),
      (audio) => repeat(audio, 1), (audio) => pad(audio, {}), (audio) => remix(audio, 2), (audio) => resample(audio, RATE), (audio) => rotate(audio, 0)];
    forAll(anyStereo, fc.constantFrom(...operations), (audio, operate) => {
      const before = structuredClone(audio);
      for (const samples of operate(audio).channelData) samples.fill(7);
      expect(audio).to.deep.equal(before);
    });
  });

  it('compare rate, shape and samples', () => {
    const others = [audioOf([1, 2, 3, 4]), audioOf([1, 2, 3, 4.5]), audioOf([1, 2, 3, 4, 0]), remix(COUNTING, 2), { ...COUNTING, sampleRate: 9000 }];
    expect(others.map((other) => isSameAudio(COUNTING, other))).to.deep.equal([true, false, false, false, false]);
    expect(isSameAudio(COUNTING, others[1], { tolerance: 0.5 })).to.equal(true);
  });

  it('resample every channel without delay or seams', () => {
    const tones = (sampleRate) => createAudio({ duration: 1.6, sampleRate, channels: 3 }, (frame, channel) => Math.sin((2 * Math.PI * 700 * (channel + 1) * frame) / sampleRate));
    for (const [from, to] of [[44100, 48000], [48000, 8000]]) {
      const result = resample(tones(from), to);
      expect([result.sampleRate, frameCountOf(result)]).to.deep.equal([to, 1.6 * to]);
      const [actual, expected] = [result, tones(to)].map((audio) => sliceView(audio, 0.01, -0.01).channelData);
      actual.forEach((samples, channel) => expect(worstMatchDb(samples, expected[channel])).to.be.above(70));
    }
  });

  it('name the argument that is wrong', () => {
    const refusals = [
      [() => reverse(new Float32Array(2)), /^audio must be .* not Float32Array/],
      [() => slice(COUNTING, '1'), /^start must be seconds or \{ frames \}, not "1"/],
      [() => slice(COUNTING, 0, frames(0.5)), /^end.frames must be a whole number/],
      [() => pad(COUNTING, { before: -1 }), /^before must be 0 or more/],
      [() => pad(COUNTING, 5), /options must be an object with any of before, after, value, not 5/],
      [() => normalize(COUNTING, { level: 1 }), /no option "level"/],
      [() => repeat(COUNTING, 2 ** 28), /limit is 536870912/],
      [() => concat([COUNTING, { ...COUNTING, sampleRate: 9000 }]), /^parts\[1\] is at 9000 Hz/],
      [() => concat([]), /at least one/],
      [() => mix([{ audio: COUNTING, gain: NaN }]), /^parts\[0\].gain/],
      [() => remix(remix(COUNTING, 4), 6), /from 4 channels to 6/],
      [() => remix(COUNTING, [[1, 1]]), /^channels\[0\] must be an array of 1/],
      [() => resample(COUNTING, 48), /^sampleRate must be a whole number from 1000/],
    ];
    for (const [run, message] of refusals) expect(run).to.throw(message);
  });
});
