import { expect } from 'chai';
import fc from 'fast-check';
import { contextTimeIn, passagesOf } from '../../src/core/link/passages.js';
import { occurrencesIn, slotsOf } from '../../src/cues/pattern.js';
import { withJump } from '../../src/cues/seek-on-next.js';
import { LinkedMixer } from '../../src/mixer/linked-mixer.js';
import { advance } from '../../src/timeline/route.js';

const RATE = 48_000;
const ROUTE = { direction: 1, end: 1e6, endFadeFrames: 0, jumps: [], firstLap: 0 };

/** A mixer whose one lane puts out the timeline frame that it is at. */
function makeMixer() {
  const reports = [];
  const linked = new LinkedMixer({ postMessage() {} }, (report) => reports.push(report));
  const lanes = [{ slot: 0, audible: false, clips: [], signal: { kind: 'curve', frames: [-1e6, 1e6], values: [-1e6, 1e6] } }];
  const output = [];
  return {
    reports,
    output,
    follow: (speed, lead, route = ROUTE) => linked.follow({ revision: 0, playing: true, cue: { epoch: 0, frame: 0, laps: 0 }, lead, arrangement: { sampleRate: RATE, lanes, route, pace: { speed, pitch: speed } } }),
    run(quanta) {
      for (let i = 0; i < quanta; i++) {
        linked.render(output.length, 128);
        output.push(...linked.mixer.lanes.get(0).left);
      }
    },
  };
}

describe('what the mixer gives notice of', () => {
  it('is what it then renders, through a start and changes of speed', () => {
    const speeds = fc.constantFrom(0.25, 0.7003, 1, 1.5, 4);
    fc.assert(fc.property(speeds, speeds, speeds, (...chosen) => {
      const { reports, output, follow, run } = makeMixer();
      for (const [speed, quanta] of [[chosen[0], 20], [chosen[1], 3], [chosen[2], 1]]) {
        follow(speed, { noticeFrames: 1000 });
        run(quanta);
      }
      const passages = [...passagesOf(reports.at(-1), 6000, RATE)];
      run(30);
      expect(output.findIndex((frame) => frame > 0)).to.equal(1025);
      for (const passage of passages) {
        const frame = Math.floor((passage.from + passage.to) / 2);
        const exact = contextTimeIn(passage, frame / RATE) * RATE;
        expect(output[Math.floor(exact)] + (exact % 1) * passage.rate).to.be.closeTo(frame, 0.01);
      }
      expect(passages.at(-1).rate).to.equal(chosen[2]);
    }), { seed: 9, numRuns: 40 });
  });

  it('starts on a grid to the frame', () => {
    const { output, follow, run } = makeMixer();
    follow(1, { grid: { originFrame: -333, intervalFrames: 1000 } });
    run(20);
    expect(output[667 + 500]).to.be.closeTo(500, 0.01);
  });

  it('is cut at each jump of a loop', () => {
    const route = { ...ROUTE, end: 500, jumps: [{ at: 300, to: 100, times: 2, fadeFrames: 0 }] };
    const passages = [...passagesOf({ route, position: { frame: 250, laps: 0 }, fraction: 0, contextFrame: 0, speed: 2, changes: [] }, 9999, 1)];
    expect(passages.map(({ from, to, contextTime, laps }) => [from, to, contextTime, laps])).to.eql([[250, 300, 0, 0], [100, 300, 25, 1], [100, 500, 125, 2]]);
  });
});

describe('a seek that waits', () => {
  const route = { ...ROUTE, jumps: [{ at: 300, to: 100, times: Infinity, fadeFrames: 0 }] };

  it('jumps in the lap that it was asked for, and then loops on', () => {
    const steered = withJump(route, { frame: 150, laps: 2 }, 200, 50, 0);
    expect([499, 500, 749, 750].map((count) => advance(steered, { frame: 100, laps: 0 }, count).frame)).to.eql([199, 50, 299, 100]);
  });

  it("takes the place of the loop's jump where its line lies beyond that", () => {
    expect(advance(withJump(route, { frame: 250, laps: 0 }, 400, 50, 0), { frame: 250, laps: 0 }, 50).frame).to.equal(50);
  });
});

describe('a sequence', () => {
  it('divides a step among the values of a nested array, and comes round as often as it is told', () => {
    const pattern = { slots: slotsOf(['a', ['b', [null, 'c']], null]), stepCount: 3, rounds: 3 };
    expect(occurrencesIn(pattern, (steps) => 10 + 2 * steps, 17, 99).map(({ index, seconds, lengthSeconds, value }) => [index, seconds, lengthSeconds, value]))
      .to.eql([[4, 18, 1, 'b'], [5, 19.5, 0.5, 'c'], [6, 22, 2, 'a'], [7, 24, 1, 'b'], [8, 25.5, 0.5, 'c']]);
  });

  it('refuses an array that holds itself', () => {
    const steps = [1];
    steps.push(steps);
    expect(() => slotsOf(steps)).to.throw(/nested 8 deep/);
  });
});
