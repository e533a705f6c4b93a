import { expect } from 'chai';
import { renderMix } from '../../src/export.js';
import { closePlayers, makePlayer, RATE } from '../support/listening.js';
import { signal, worstMatchDb } from '../support/signal.js';
import { wavFile } from '../support/wav-file.js';

describe('an export with effects', () => {
  afterEach(closePlayers);

  it('joins its chunks without a seam, and lets an echo ring out', async () => {
    const sampleRate = 16_000;
    const { player } = makePlayer({ tracks: [{ srcObject: wavFile({ seed: 1, seconds: 32, rate: sampleRate }), effects: [{ type: 'tremolo' }, { type: 'delay' }] }] });
    const whole = (await renderMix(player)).getChannelData(0);
    // The first chunk of the whole ends at 30 s, where this one has no edge.
    const part = (await renderMix(player, { start: 29, end: 31 })).getChannelData(0);
    expect(worstMatchDb(whole.subarray(29 * sampleRate, 31 * sampleRate), part)).to.be.above(50);
    expect(whole.length).to.be.above(32.1 * sampleRate);
    expect(Math.max(...whole.subarray(-64).map(Math.abs))).to.be.below(0.001);
  });

  it('follows the scene in use', async () => {
    const tracks = ['Voice', 'Bass'].map((label, index) => ({ label, srcObject: wavFile({ seed: index + 1, seconds: 0.5 }) }));
    const { player } = makePlayer({ tracks, scenes: [{ name: 'karaoke', changes: [{ track: 'Voice', muted: true }, { track: 'Bass', gain: 0.5 }] }], scene: 'karaoke' });
    expect(worstMatchDb((await renderMix(player)).getChannelData(0), signal({ seed: 2, rate: RATE, length: RATE / 2 }).map((sample) => sample / 2))).to.be.above(100);
  });

  it('takes off the latency of a limiter', async () => {
    const { player } = makePlayer({ effects: [{ type: 'limiter' }], tracks: [{ srcObject: wavFile({ seed: 1, seconds: 1 }) }] });
    expect(worstMatchDb((await renderMix(player, { end: 1 })).getChannelData(0), signal({ seed: 1, rate: RATE, length: RATE }))).to.be.above(60);
  });
});
