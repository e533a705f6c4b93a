import { expect } from 'chai';
import fc from 'fast-check';
import { ClipOutline } from '../../src/clips/clip-outline.js';
import { withCrossfades } from '../../src/clips/crossfades.js';
import { engineClips } from '../../src/clips/engine-clips.js';
import { pieceOf } from '../../src/clips/piece.js';
import { blocksOf, demandsOf } from '../../src/engine/demands.js';
import { BlockStore } from '../../src/mixer/block-store.js';
import { BLOCK_FRAMES } from '../../src/mixer/protocol.js';
import { OverlapStretch } from '../../src/pcm/overlap-stretch.js';
import { Waveform } from '../../src/peaks/waveform.js';
import { stretchesOf } from '../../src/timeline/route.js';

const RATE = 1000;
const FRAMES = 20_000;
const sourceOf = (sampleAt) => ({ sampleAt, media: { info: { duration: 10 } } });
const RAMP = sourceOf((frame) => frame + 1);
const [ONES, OTHER_ONES] = [sourceOf(() => 1), sourceOf(() => 1)];
const SOURCES = [RAMP, ONES, OTHER_ONES];
const piecesFor = (clips) => withCrossfades(clips.map((clip) => pieceOf(clip, clip.source ?? RAMP, clip.source ?? RAMP)));

/** Renders clips from only those blocks that the read-ahead asks for. */
function render(options, direction = 1) {
  const clips = engineClips(piecesFor(options), 0, RATE, (source) => SOURCES.indexOf(source));
  const route = { direction, end: direction > 0 ? FRAMES : 0, endFadeFrames: 0, jumps: [], firstLap: 0 };
  const position = { frame: FRAMES - route.end, laps: 0 };
  const store = new BlockStore();
  for (const [stream, demands] of demandsOf({ lanes: [{ clips }], route }, position, FRAMES)) {
    for (const index of blocksOf(demands).keys()) store.put(stream, index, Float32Array.from({ length: BLOCK_FRAMES }, (_, i) => SOURCES[stream].sampleAt(index * BLOCK_FRAMES + i)));
  }
  const [left, stretches] = [new Float32Array(FRAMES), stretchesOf(route, position, FRAMES)];
  expect(store.holds(clips, stretches)).to.equal(true);
  store.addTo(left, new Float32Array(FRAMES), 0, clips, stretches, direction);
  return direction > 0 ? left : left.reverse();
}

const firstDifference = (a, b) => a.findIndex((sample, i) => sample !== b[i]);

describe('the samples of clips', () => {
  it('are those of the source from cue to cue, at the start and the gain given', () => {
    const samples = render([{ start: 2, cueIn: 4, cueOut: 9, gain: 0.5 }]);
    expect([1999, 2000, 6999, 7000].map((frame) => samples[frame])).to.eql([0, 4001 / 2, 9000 / 2, 0]);
  });

  it('run from the last to the first in a reversed clip, whichever way the player goes', () => {
    for (const direction of [1, -1]) {
      const samples = render([{ start: 2, cueIn: 1, cueOut: 9, reversed: true }], direction);
      expect(firstDifference(samples, samples.map((_, frame) => (frame >= 2000 && frame < 10_000 ? 11_000 - frame : 0)))).to.equal(-1);
    }
  });

  for (const [fadeShape, halfway] of Object.entries({ 'linear': 0.5, 'logarithmic': 0.7404, 'exponential': 0.2403, 's-curve': 0.5, 'equal-power': 0.7071 })) {
    it(`fade in and out along a ${fadeShape} curve`, () => {
      const samples = render([{ source: ONES, start: 1, fadeIn: 2, fadeOut: 4, fadeShape }]);
      [[1000, 0], [2000, halfway], [3000, 1], [7000, 1], [9000, halfway], [11_000, 0]].forEach(([frame, level]) => expect(samples[frame], `frame ${frame}`).to.be.closeTo(level, 1e-4));
      if (fadeShape === 's-curve') expect(samples[1500]).to.be.closeTo(0.1464, 1e-4);
    });
  }

  it('cross at constant power where different audio overlaps, and at constant level where it is the same', () => {
    const [leaving, coming] = [[1, 0], [0, 1]].map(([first, second]) => render([{ source: ONES, cueOut: 6, gain: first }, { source: OTHER_ONES, start: 4, gain: second }]));
    for (const frame of [3999, 4500, 5000, 5999, 6000]) expect(leaving[frame] ** 2 + coming[frame] ** 2).to.be.closeTo(1, 1e-6);
    expect(coming[5000]).to.be.closeTo(Math.SQRT1_2, 1e-6);
    const same = render([{ source: ONES, cueOut: 6 }, { source: ONES, start: 4, cueIn: 4 }]);
    expect(same.subarray(0, 10_000).findIndex((sample) => Math.abs(sample - 1) > 1e-6)).to.equal(-1);
  });

  it('keep their crossfade when one is split just where the other ends', () => {
    const samples = render([{ source: ONES, cueOut: 6 }, { source: ONES, start: 4, cueIn: 4, cueOut: 6 }, { source: ONES, start: 6, cueIn: 6 }]);
    expect(samples[5000]).to.be.closeTo(1, 1e-6);
  });

  it('are added where one clip lies wholly within another', () => {
    expect(render([{ source: ONES }, { source: OTHER_ONES, start: 4, cueOut: 1 }])[4500]).to.equal(2);
  });

  it('stay the same through a split at any time, also inside fades and overlaps', () => {
    const seconds = (max) => fc.integer({ min: 0, max: max * 20 * RATE }).map((ticks) => ticks / (20 * RATE));
    fc.assert(fc.property(seconds(3), seconds(2), seconds(4), seconds(4), fc.double({ min: 0.01, max: 0.99, noNaN: true }), fc.boolean(), (start, cueIn, fadeIn, gap, share, reversed) => {
      const clip = { start, cueIn, cueOut: cueIn + 6, fadeIn, reversed };
      const other = { source: ONES, start: start + 4.5 + gap };
      const cut = 6 * share;
      const joint = reversed ? clip.cueOut - cut : cueIn + cut;
      const halves = [{ ...clip, [reversed ? 'cueIn' : 'cueOut']: joint }, { ...clip, start: start + cut, fadeInCut: cut, [reversed ? 'cueOut' : 'cueIn']: joint }];
      expect(firstDifference(render([...halves, other]), render([clip, other]))).to.equal(-1);
    }), { seed: 8, numRuns: 100 });
  });
});

describe('the outline of clips', () => {
  it('shows each where it sounds, with its gain and direction, and nothing of what was cut off', () => {
    const peaks = new Waveform(1, 1, 1);
    peaks.merge({ firstPoint: 0, points: Int16Array.from({ length: 20 }, (_, i) => (i % 2 ? (i >> 1) * 1024 : 0)) });
    const source = { media: { peaks, peaksDuration: 10 } };
    const outline = new ClipOutline(piecesFor([{ source, start: 1, cueIn: 4, cueOut: 6 }, { source, start: 4, cueIn: 1, cueOut: 4, reversed: true, gain: 2 }]), 7);
    expect([...outline.columns(0, 0, 1, 8)].filter((_, i) => i % 2).map((high) => high * 32)).to.eql([NaN, 4, 5, NaN, 6, 4, 2, NaN]);
    expect(outline.columns(0, 0, 4, 1)[1] * 32).to.equal(5);
  });
});

describe('stretching', () => {
  function stretchAll(sampleAt, stretch, segments) {
    const stretcher = new OverlapStretch(stretch, 48_000);
    return Array.from({ length: segments }, (_, segment) => (
      [...stretcher.render(segment, [Float32Array.from({ length: stretcher.spanFrames }, (__, i) => sampleAt(stretcher.spanStart(segment) + i))])[0]])).flat();
  }

  for (const stretch of [0.25, 0.8, 1.5, 4]) {
    it(`keeps a tone's pitch and level at ${stretch} times the length, across its segments`, () => {
      const samples = stretchAll((frame) => Math.sin((2 * Math.PI * 440 * frame) / 48_000), stretch, 4);
      const crossings = samples.filter((sample, i) => samples[i - 1] < 0 && sample >= 0).length;
      expect((crossings * 48_000) / samples.length).to.be.closeTo(440, 1.5);
      for (let from = 0; from + 110 < samples.length; from += 110) expect(Math.max(...samples.slice(from, from + 110))).to.be.closeTo(1, 0.01);
      expect(samples.findIndex((sample, i) => Math.abs(sample - samples[i - 1]) > 0.06)).to.equal(-1);
    });
  }

  it('puts a sound where the factor says', () => {
    const samples = stretchAll((frame) => (frame >= 30_000 ? Math.sin(frame / 10) : 0), 2, 3);
    expect(samples.findIndex((sample) => Math.abs(sample) > 0.5)).to.be.closeTo(60_000, 1500);
  });
});
