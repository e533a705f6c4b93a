import { expect } from 'chai';
import { Envelope } from '../../src/cues/exports.js';

const RATE = 8000;

async function render(options, trigger, range) {
  const context = new OfflineAudioContext(1, 2 * RATE, RATE);
  const source = new ConstantSourceNode(context);
  const envelope = new Envelope(context, options).connect(source.offset, range);
  trigger(envelope);
  source.connect(context.destination);
  source.start();
  return { envelope, samples: (await context.startRendering()).getChannelData(0) };
}

describe('an envelope', () => {
  const STAGES = { attack: 0.25, decay: 0.25, sustain: 0.5, release: 0.5 };

  for (const [curve, quarter] of [['linear', 0.25], ['exponential', 0.7183], ['sine', 0.1464], ['cosine', 0.3827], ['bounce', 0.8537], ['ripple', 0.25], ['step', 0.4], [[0, 0.8, 1], 0.4], [(share) => share ** 2, 0.0625]]) {
    it(`sounds as its value says, along the curve ${curve}`, async () => {
      const { envelope, samples } = await render({ ...STAGES, attackCurve: curve, decayCurve: curve, releaseCurve: curve }, (made) => made.triggerAttackRelease(0.75, 0.25));
      // At a stair's edge, either side is right, and Firefox moves each corner to a whole frame.
      const isRight = (sample, frame) => {
        const near = [-1, -0.5, 0, 0.5, 1].map((shift) => envelope.valueAt((frame + shift) / RATE));
        return sample > Math.min(...near) - 1e-4 && sample < Math.max(...near) + 1e-4;
      };
      expect(samples.findIndex((sample, frame) => !isRight(sample, frame))).to.equal(-1);
      [[0.2, 0], [0.3125, quarter], [0.9, 0.5], [1.125, 0.5 - quarter / 2], [1.6, 0]].forEach(([time, level]) => expect(samples[time * RATE], `at ${time}`).to.be.closeTo(level, 1e-3));
    });
  }

  it('goes on from where it is when it is released or struck early, between its min and max', async () => {
    const { samples } = await render({ ...STAGES, releaseCurve: [1, 0] }, (envelope) => {
      envelope.triggerAttack(0);
      envelope.triggerRelease(0.125);
      envelope.triggerAttack(0.375, 0.75);
    }, { min: 100, max: 200 });
    [[0.0625, 125], [0.125, 150], [0.375, 125], [0.5, 150], [0.625, 175], [1.5, 137.5]].forEach(([time, level]) => expect(samples[time * RATE], `at ${time}`).to.be.closeTo(level, 0.01));
  });

  it('names an option that it cannot use', () => {
    const context = new OfflineAudioContext(1, 1, RATE);
    expect(() => new Envelope(context, { releaseCurve: 'wobbly' })).to.throw(/releaseCurve must be/);
    expect(() => new Envelope(context, { attack: '8n' })).to.throw(/attack.*bpm/);
    expect(() => new Envelope(context, { decay: -1 })).to.throw(/decay/);
  });
});
