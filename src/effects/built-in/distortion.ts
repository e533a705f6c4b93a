import type { EffectDefinition } from '../effect-definition.js';
import { decibels, frequencyOf, gainOfDecibels, hertz, inDecibels, share, withMix } from './parts.js';

/** The shaper takes -1 to 1, which stands for this much of the curve either way. */
const CURVE_SPAN = 8;
const CURVE_POINTS = 4097;

export const distortion: EffectDefinition = {
  params: { drive: decibels(18, 0, 48), tone: hertz(8000, 500), level: decibels(-9, -36, 6), mix: share(1) },
  create(context) {
    const [drive, level] = [new GainNode(context), new GainNode(context)];
    const curve = Float32Array.from({ length: CURVE_POINTS }, (_, i) => Math.tanh(CURVE_SPAN * ((2 * i) / (CURVE_POINTS - 1) - 1)));
    const tone = new BiquadFilterNode(context, { Q: -3 });
    // Oversampling would add a delay that differs by browser, and that none of them tells.
    drive.connect(new WaveShaperNode(context, { curve })).connect(tone).connect(level);
    return withMix(drive, level, { drive: { param: drive.gain, convert: (value) => gainOfDecibels(value) / CURVE_SPAN }, tone: frequencyOf(tone), level: inDecibels(level) });
  },
  tail: () => 0.02,
};
