import { expect } from 'chai';
import fc from 'fast-check';
import { blocksOf, demandsOf } from '../../src/engine/demands.js';
import { Mixer } from '../../src/mixer/mixer.js';
import { BLOCK_FRAMES, startFrames } from '../../src/mixer/protocol.js';
import { onCourse } from '../../src/sections/course-route.js';
import { courseFrom, diverted, passThrough } from '../../src/sections/course.js';
import { findExit } from '../../src/sections/exits.js';
import { readScore } from '../../src/sections/score.js';
import { stepAt, stepTo } from '../../src/sections/steps.js';

const RATE = 8000;
const LABELS = new Map([[0, 'Drums'], [1, 'Pad']]);
const frames = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

/** A mixer of two lanes, each of whose samples is its own frame number. It gets only the blocks that the read-ahead asks for. */
class Band {
  mixer = new Mixer();
  heard = [[], []];

  constructor(sections, flow, speed = 1) {
    this.score = readScore(sections, flow, undefined, (message) => expect.fail(message));
    this.speed = speed;
    this.follow(courseFrom(0, passThrough(stepAt(this.score, 0)), 1));
  }

  follow(course) {
    const lanes = [0, 1].map((slot) => ({ slot, audible: true, clips: [{ stream: slot, start: 0, cueIn: 0, frameCount: 10 * RATE }] }));
    const plain = { sampleRate: RATE, frameCount: 10 * RATE, lanes, pace: { speed: this.speed, pitch: this.speed }, route: { end: 10 * RATE } };
    this.course = course;
    this.arrangement = onCourse(plain, course, { labels: LABELS, likely: this.score.parts });
    this.mixer.follow({ revision: 0, playing: true, cue: { epoch: 0, frame: 0, laps: 0 }, arrangement: this.arrangement });
  }

  /** Without a name, it stops. */
  goTo(name) {
    const { frame, laps } = this.mixer.needle.position;
    const exit = findExit(this.course, { seconds: frame / RATE, laps }, 0.1);
    this.follow(diverted(this.course, exit, name && stepTo(this.score, this.score.parts.find((part) => part.name === name)), 1, laps));
  }

  playUntil(frameCount) {
    const { mixer, arrangement } = this;
    while (this.heard[0].length < frameCount) {
      for (const [stream, demands] of demandsOf(arrangement, mixer.needle.position, startFrames(arrangement))) {
        for (const index of blocksOf(demands).keys()) {
          mixer.store.put(stream, index, mixer.store.take(stream, index) ?? Float32Array.from({ length: BLOCK_FRAMES }, (_, i) => index * BLOCK_FRAMES + i));
        }
      }
      mixer.prepare(128);
      expect(mixer.state).to.not.equal('waiting');
      mixer.render(128);
      for (const [slot, { left }] of mixer.lanes) this.heard[slot].push(...left);
    }
  }

  expectToHear(slot, ...runs) {
    const expected = runs.flat();
    this.playUntil(expected.length);
    const at = expected.findIndex((sample, i) => Math.abs(sample - this.heard[slot][i]) > 0.02);
    expect(at, `frame ${at} is ${this.heard[slot][at]}, not ${expected[at]}`).to.equal(-1);
  }
}

describe('sections in the mixer', () => {
  it('loop until asked, and change on the first grain that leaves enough notice', () => {
    fc.assert(fc.property(fc.integer({ min: 0, max: 150 }), fc.constantFrom(1000, 2000, 3000, 0), (quanta, grain) => {
      const band = new Band(`a 0 1 fade=0 grain=${grain / RATE}; b 5 5.5 fade=0`);
      band.playUntil(quanta * 128);
      band.goTo('b');
      const loop = frames(0, 4 * RATE).map((frame) => frame % RATE);
      // The notice, and the time that is always kept for a fade.
      const exit = loop.findIndex((frame, i) => i >= quanta * 128 + 832 - 0.5 && frame % (grain || RATE) === 0);
      fc.pre(exit !== quanta * 128 + 832);
      band.expectToHear(0, loop.slice(0, exit), frames(40_000, 44_000), frames(40_000, 42_000));
    }), { seed: 9, numRuns: 25 });
  });

  it('go through a flow of those that play once, and end with it', () => {
    const band = new Band('a 0 0.25 once fade=0; b 3 3.25 once fade=0; c 1 1.1 once fade=0', 'a 2x(b a) c');
    const [a, b] = [frames(0, 2000), frames(24_000, 26_000)];
    band.expectToHear(0, a, b, a, b, a, frames(8000, 8800), Array(500).fill(0));
    expect(band.mixer.state).to.equal('ended');
  });

  it('stop on a grain of the next round, which lies behind the needle', () => {
    const band = new Band('a 0 1 fade=0 grain=0.25');
    band.playUntil(7800);
    band.goTo();
    band.expectToHear(0, frames(0, RATE), frames(0, 2000), Array(500).fill(0));
  });

  it('cut one track and crossfade another, both to be complete on the grain', () => {
    const band = new Band('a 0 2 grain=1 fade.pad=0.25 fade=0; b 5 6');
    band.goTo('b');
    band.expectToHear(0, frames(0, 8000), frames(40_000, 41_000));
    band.expectToHear(1, frames(0, 6000), frames(6000, 8000).map((frame, i) => frame + (32_000 * (i + 1)) / 2001), frames(40_000, 41_000));
  });

  it('fade each track out over its own length at a stop', () => {
    const band = new Band('a 0 2 grain=1 fade.pad=0.25 fade=0');
    band.goTo();
    band.expectToHear(0, frames(0, 8000), [0]);
    band.expectToHear(1, frames(0, 6000), frames(6000, 8000).map((frame, i) => (frame * (2000 - i)) / 2001), [0]);
  });

  it('enter a section as far in as a legato one was left, and then loop all of it', () => {
    const band = new Band('a 0 2 grain=0.5 legato fade=0; b 5 6 fade=0');
    band.goTo('b');
    band.expectToHear(0, frames(0, 4000), frames(44_000, 48_000), frames(40_000, 48_000));
  });

  it('change on their frame at twice the speed', () => {
    const band = new Band('a 0 2 grain=1 fade=0; b 5 6', null, 2);
    band.goTo('b');
    band.playUntil(4200);
    expect(band.heard[0][3900]).to.be.closeTo(7800, 0.1);
    expect(band.heard[0][4100]).to.be.closeTo(40_200, 0.1);
  });

  it('have likely targets fetched, but not decoded', () => {
    const { arrangement } = new Band('a 0 1; b 5 6');
    const reaches = (seconds) => demandsOf(arrangement, { frame: 0, laps: 0 }, seconds * RATE).get(0).some(({ to }) => to === 6 * RATE);
    expect([reaches(2), reaches(30)]).to.eql([false, true]);
  });
});
