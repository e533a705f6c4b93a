import { expect } from 'chai';
import fc from 'fast-check';
import { blocksOf, demandsOf } from '../../src/engine/demands.js';
import { FADE_FRAMES } from '../../src/mixer/lane-renderer.js';
import { Mixer } from '../../src/mixer/mixer.js';
import { BLOCK_FRAMES, startFrames } from '../../src/mixer/protocol.js';

/** Each sample of a stream is its own frame number plus one, so the output tells exactly what was played. */
function putBlocks(mixer, stream, indexes) {
  for (const index of indexes) mixer.store.put(stream, index, Float32Array.from({ length: BLOCK_FRAMES }, (_, i) => index * BLOCK_FRAMES + i + 1));
}

const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const lane = (slot, clip, audible = true) => ({ slot, audible, clips: [{ stream: slot, start: 0, cueIn: 0, frameCount: 1e6, ...clip }] });
const planOf = (lanes, { frame = 0, epoch = 0, route } = {}) => ({
  revision: 0,
  playing: true,
  cue: { epoch, frame, laps: 0 },
  arrangement: { sampleRate: 48000, lanes, pace: { speed: 1, pitch: 1 }, route: { direction: 1, end: 1e6, endFadeFrames: 0, jumps: [], firstLap: 0, ...route } },
});

/** Renders whole quanta, and gives each slot's left channel. */
function run(mixer, quanta, before) {
  const outputs = [];
  for (let quantum = 0; quantum < quanta; quantum++) {
    before?.();
    mixer.prepare(128);
    mixer.render(128);
    for (const [slot, { left }] of mixer.lanes) (outputs[slot] ??= []).push(...left);
  }
  return outputs;
}

describe('the mixer', () => {
  it('plays any clip along any route, given only the blocks that the read-ahead asks for', () => {
    const frames = (max) => fc.nat({ max });
    const clips = fc.record({ start: fc.integer({ min: -9000, max: 9000 }), cueIn: frames(9000), frameCount: frames(20_000) });
    const loops = fc.option(fc.tuple(frames(9000), frames(6000), fc.constantFrom(0, 1, 3, Infinity)));
    fc.assert(fc.property(clips, frames(16_000), loops, fc.constantFrom(1, -1), (clip, frame, loop, direction) => {
      const [first, last] = loop ? [loop[0], loop[0] + loop[1] + 1].sort((a, b) => (a - b) * direction) : [];
      const end = direction > 0 ? 16_000 : 0;
      const plan = planOf([lane(0, clip)], { frame, route: { direction, end, jumps: loop ? [{ at: last, to: first, times: loop[2], fadeFrames: 0 }] : [] } });
      const mixer = new Mixer();
      mixer.follow(plan);
      putBlocks(mixer, 0, blocksOf(demandsOf(plan.arrangement, plan.cue, 6400 + startFrames(plan.arrangement)).get(0)).keys());
      const [output] = run(mixer, 50);
      let [place, jumpsLeft] = [frame, loop?.[2] ?? 0];
      const expected = output.map(() => {
        if (place === end) return 0;
        const own = (direction > 0 ? place : place - 1) - clip.start;
        place += direction;
        if ((place === last || place === end) && jumpsLeft-- > 0) place = first;
        return own >= 0 && own < clip.frameCount ? own + clip.cueIn + 1 : 0;
      });
      expect(output.slice(FADE_FRAMES)).to.deep.equal(expected.slice(FADE_FRAMES));
    }), { seed: 1, numRuns: 120 });
  });

  it('stops all lanes on one frame when one runs dry, and goes on from that frame', () => {
    const mixer = new Mixer();
    mixer.follow(planOf([lane(0), lane(1)]));
    putBlocks(mixer, 0, upTo(9));
    putBlocks(mixer, 1, upTo(2));
    const [first, second] = run(mixer, 100);
    expect([mixer.state, mixer.needle.position.frame]).to.deep.equal(['waiting', 2 * BLOCK_FRAMES - FADE_FRAMES]);
    expect(first).to.deep.equal(second);
    expect(first.at(-1)).to.equal(0);
    putBlocks(mixer, 1, [2, 3]);
    expect(run(mixer, 3).map((output) => output[FADE_FRAMES])).to.deep.equal([2 * BLOCK_FRAMES + 1, 2 * BLOCK_FRAMES + 1]);
  });

  it('plays on while a new lane has no blocks, but not for ever', () => {
    const mixer = new Mixer();
    mixer.follow(planOf([lane(0)]));
    putBlocks(mixer, 0, upTo(30));
    run(mixer, 1);
    mixer.follow(planOf([lane(0), lane(1)]));
    expect(run(mixer, 375)[0]).to.deep.equal(upTo(48_000).map((i) => i + 129));
    run(mixer, 400);
    expect([mixer.state, Math.round(mixer.needle.position.frame / 48_000)]).to.deep.equal(['waiting', 2]);
  });

  it('keeps a moved lane at its old offset until the new one is decoded', () => {
    const mixer = new Mixer();
    mixer.follow(planOf([lane(0)]));
    putBlocks(mixer, 0, upTo(4));
    run(mixer, 1);
    mixer.follow(planOf([lane(0, { start: -10 * BLOCK_FRAMES })]));
    expect([run(mixer, 1)[0][0], mixer.changing]).to.deep.equal([129, true]);
    putBlocks(mixer, 0, [10, 11]);
    expect([run(mixer, 3)[0][FADE_FRAMES], mixer.changing]).to.deep.equal([10 * BLOCK_FRAMES + 256 + FADE_FRAMES + 1, false]);
  });

  it('never waits for a lane that is not audible', () => {
    const mixer = new Mixer();
    mixer.follow(planOf([lane(0), lane(1, {}, false)]));
    putBlocks(mixer, 0, upTo(2));
    expect(run(mixer, 1)[0]).to.deep.equal(upTo(128).map((i) => i + 1));
  });
});
