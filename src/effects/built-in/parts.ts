import type { EffectControl, EffectNodes, NumberParam } from '../effect-definition.js';

export const STEREO = { channelCount: 2, channelCountMode: 'explicit' } as const;

export const gainOfDecibels = (decibels: number): number => 10 ** (decibels / 20);

export const hertz = (value: number, min: number = 20, max: number = 20_000): NumberParam => ({ min, max, default: value, unit: 'Hz', scale: 'log' });
export const decibels = (value: number, min: number, max: number): NumberParam => ({ min, max, default: value, unit: 'dB', scale: 'linear' });
export const seconds = (value: number, min: number, max: number): NumberParam => ({ min, max, default: value, unit: 's', scale: min ? 'log' : 'linear' });
export const share = (value: number, max: number = 1): NumberParam => ({ min: 0, max, default: value, unit: 'share', scale: 'linear' });

export const inDecibels = ({ gain }: GainNode): EffectControl => ({ param: gain, convert: gainOfDecibels });

/** A frequency that stays below what the context can hold. */
export const frequencyOf = ({ frequency, context }: BiquadFilterNode): EffectControl => ({ param: frequency, convert: (value) => Math.min(value, 0.499 * context.sampleRate) });

/** Puts the dry sound beside a wet path, as dry + mix × (wet − dry), so that one parameter moves both. */
export function withMix(wetInput: AudioNode, wetOutput: AudioNode, controls: Record<string, EffectControl>): EffectNodes {
  const { context } = wetInput;
  const [input, output, mix] = [0, 1, 2].map(() => new GainNode(context, STEREO));
  input.connect(output);
  input.connect(wetInput);
  input.connect(new GainNode(context, { gain: -1 })).connect(mix);
  wetOutput.connect(mix).connect(output);
  return { input, output, controls: { ...controls, mix: mix.gain } };
}

/** A running sine that starts `cycles` into its wave. */
export function startSine(context: BaseAudioContext, cycles: number): OscillatorNode {
  const phase = 2 * Math.PI * (cycles % 1);
  const periodicWave = new PeriodicWave(context, { real: [0, Math.sin(phase)], imag: [0, Math.cos(phase)], disableNormalization: true });
  const sine = new OscillatorNode(context, { periodicWave, frequency: 0 });
  sine.start();
  return sine;
}
