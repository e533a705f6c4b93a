import type { EffectDefinition, EffectNodes, NumberParam } from '../effect-definition.js';
import { decibels, frequencyOf, hertz } from './parts.js';

const FILTER_TYPES = ['lowpass', 'highpass', 'bandpass', 'notch', 'lowshelf', 'highshelf', 'peaking', 'allpass'] as const;
const Q: NumberParam = { min: 0.1, max: 30, default: 0.707, scale: 'log' };
const BOOST = decibels(0, -24, 24);

/** A resonance has fallen by 100 dB after about this long. */
const ringSeconds = (frequency: unknown, q: unknown): number => 0.05 + (4 * Math.max(1, Number(q))) / Number(frequency);

function createFilter(context: BaseAudioContext, type: BiquadFilterType): EffectNodes {
  const node = new BiquadFilterNode(context, { type });
  // Web Audio takes the Q of these two in decibels.
  const q = type === 'lowpass' || type === 'highpass' ? { param: node.Q, convert: (value: number) => 20 * Math.log10(value) } : node.Q;
  return { input: node, output: node, controls: { frequency: frequencyOf(node), q, gain: node.gain } };
}

export const filter: EffectDefinition = {
  params: { frequency: hertz(1000), q: Q, gain: BOOST, type: { choices: FILTER_TYPES, default: 'lowpass' } },
  create: (context, { values }) => createFilter(context, values.type as BiquadFilterType),
  tail: ({ frequency, q }) => ringSeconds(frequency, q),
};

export const filterOfType = (type: BiquadFilterType, frequency: number): EffectDefinition => ({
  params: { frequency: hertz(frequency), q: Q },
  create: (context) => createFilter(context, type),
  tail: filter.tail,
});

export const equalizer: EffectDefinition = {
  params: { low: BOOST, mid: BOOST, high: BOOST, lowFrequency: hertz(200, 20, 2000), midFrequency: hertz(1000), highFrequency: hertz(4000, 1000), q: Q },
  create(context) {
    const [low, mid, high] = (['lowshelf', 'peaking', 'highshelf'] as const).map((type) => new BiquadFilterNode(context, { type }));
    low.connect(mid).connect(high);
    const controls = { low: low.gain, mid: mid.gain, high: high.gain, lowFrequency: frequencyOf(low), midFrequency: frequencyOf(mid), highFrequency: frequencyOf(high), q: mid.Q };
    return { input: low, output: high, controls };
  },
  tail: ({ lowFrequency, midFrequency, q }) => ringSeconds(lowFrequency, 1) + 4 * ringSeconds(midFrequency, q),
};
