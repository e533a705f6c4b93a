import type { EffectDefinition } from '../effect-definition.js';
import { hertz, share, startSine, STEREO, withMix } from './parts.js';

const CHORUS_DELAY_SECONDS = 0.02;
const CHORUS_SWING_SECONDS = 0.005;

export const chorus: EffectDefinition = {
  params: { rate: hertz(0.8, 0.05, 8), depth: share(0.5), mix: share(0.5) },
  create(context, { cyclesOf }) {
    const sine = startSine(context, cyclesOf('rate'));
    const depth = sine.connect(new GainNode(context)) as GainNode;
    const splitter = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
    const merger = new ChannelMergerNode(context, { numberOfInputs: 2 });
    for (const side of [0, 1]) {
      const line = new DelayNode(context, { delayTime: CHORUS_DELAY_SECONDS, maxDelayTime: 2 * CHORUS_DELAY_SECONDS });
      depth.connect(new GainNode(context, { gain: side ? -CHORUS_SWING_SECONDS : CHORUS_SWING_SECONDS })).connect(line.delayTime);
      splitter.connect(line, side).connect(merger, 0, side);
    }
    return { ...withMix(splitter, merger, { rate: sine.frequency, depth: depth.gain }), close: () => sine.stop() };
  },
  tail: () => 2 * CHORUS_DELAY_SECONDS,
};

export const tremolo: EffectDefinition = {
  params: { rate: hertz(5, 0.1, 20), depth: share(0.5) },
  create(context, { cyclesOf }) {
    const sine = startSine(context, cyclesOf('rate'));
    const wet = new GainNode(context, { ...STEREO, gain: 0.5 });
    sine.connect(new GainNode(context, { gain: 0.5 })).connect(wet.gain);
    const { input, output, controls } = withMix(wet, wet, {});
    return { input, output, controls: { rate: sine.frequency, depth: controls?.mix as AudioParam }, close: () => sine.stop() };
  },
};
