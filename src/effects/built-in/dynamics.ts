// DynamicsCompressorNode adds make-up gain of its own and lets peaks through, so it serves only where there is no worklet.
import { workletUrl } from '../../core/script-urls.js';
import type { EffectDefinition, EffectNodes } from '../effect-definition.js';
import { DYNAMICS_PARAMS, DYNAMICS_PROCESSOR, type DynamicsOptions } from '../processors/dynamics-protocol.js';
import { decibels, gainOfDecibels, inDecibels, seconds, STEREO } from './parts.js';

const LOOKAHEAD_SECONDS = 0.005;
const NATIVE_LOOKAHEAD_SECONDS = 0.006;
/** Time constants until an envelope has forgotten where it began. */
const SETTLING = 10;

const withWorklet = new WeakSet<BaseAudioContext>();

async function prepare(context: BaseAudioContext): Promise<void> {
  try {
    await context.audioWorklet.addModule(await workletUrl());
    withWorklet.add(context);
  } catch {
    // The page is not secure, or its policy forbids the script.
  }
}

const nativeLatency = ({ sampleRate }: BaseAudioContext): number => Math.floor(NATIVE_LOOKAHEAD_SECONDS * sampleRate) / sampleRate;

function createProcessor(context: BaseAudioContext, processorOptions: DynamicsOptions): Required<EffectNodes> {
  const node = new AudioWorkletNode(context, DYNAMICS_PROCESSOR, { ...STEREO, outputChannelCount: [2], processorOptions });
  const controls = Object.fromEntries(DYNAMICS_PARAMS.map((name) => [name, (node.parameters as ReadonlyMap<string, AudioParam>).get(name) as AudioParam]));
  return { input: node, output: node, controls, close: () => node.port.postMessage(0) };
}

/** Without a knee, the node's own make-up gain is known: 0.6 of the cut at full scale. */
function createNative(context: BaseAudioContext, threshold: number, ratio: number): { input: DynamicsCompressorNode; output: AudioNode } {
  const input = new DynamicsCompressorNode(context, { threshold, ratio, knee: 0, attack: 0.001 });
  return { input, output: input.connect(new GainNode(context, { gain: gainOfDecibels(0.6 * threshold * (1 - 1 / ratio)) })) };
}

export const compressor: EffectDefinition = {
  params: {
    threshold: decibels(-18, -60, 0), ratio: { min: 1, max: 20, default: 3, unit: 'ratio', scale: 'log' },
    attack: seconds(0.01, 0.0001, 1), release: seconds(0.15, 0.005, 1), knee: decibels(6, 0, 24), makeup: decibels(0, -24, 24),
  },
  prepare,
  create(context, { values }) {
    const native = withWorklet.has(context) ? undefined : createNative(context, Number(values.threshold), Number(values.ratio));
    const nodes: EffectNodes = native ? { ...native, controls: { attack: native.input.attack, release: native.input.release } } : createProcessor(context, {});
    const output = nodes.output.connect(new GainNode(context)) as GainNode;
    return { ...nodes, output, controls: { ...nodes.controls, makeup: inDecibels(output) } };
  },
  latency: (context) => (withWorklet.has(context) ? 0 : nativeLatency(context)),
  tail: ({ attack, release }) => SETTLING * (Number(attack) + Number(release)),
};

function createNativeLimiter(context: BaseAudioContext, ceiling: number): EffectNodes {
  const { input, output } = createNative(context, ceiling, 20);
  const limit = gainOfDecibels(ceiling);
  const clipper = new WaveShaperNode(context, { curve: [-limit, 0, limit] });
  output.connect(new GainNode(context, { gain: 1 / limit })).connect(clipper);
  return { input, output: clipper, controls: { release: input.release } };
}

export const limiter: EffectDefinition = {
  params: { ceiling: decibels(-1, -40, 0), release: seconds(0.08, 0.005, 1), gain: decibels(0, -24, 24) },
  prepare,
  create(context, { values }) {
    const nodes = withWorklet.has(context) ? createProcessor(context, { aheadFrames: Math.round(LOOKAHEAD_SECONDS * context.sampleRate) }) : createNativeLimiter(context, Number(values.ceiling));
    const input = new GainNode(context);
    input.connect(nodes.input);
    const ceiling = nodes.controls?.threshold;
    return { ...nodes, input, controls: { ...nodes.controls, ...(ceiling && { ceiling }), gain: inDecibels(input) } };
  },
  latency: (context) => (withWorklet.has(context) ? LOOKAHEAD_SECONDS : nativeLatency(context)),
  tail: ({ release }) => SETTLING * Number(release),
};

export const gate: EffectDefinition = {
  params: { threshold: decibels(-45, -90, 0), attack: seconds(0.001, 0.0001, 0.5), hold: seconds(0.05, 0.005, 1), release: seconds(0.05, 0.005, 1), range: decibels(-80, -100, 0) },
  prepare,
  create(context) {
    if (!withWorklet.has(context)) throw new Error('it needs an AudioWorklet, which browsers give only to https pages');
    return createProcessor(context, { isGate: true });
  },
  tail: ({ attack, hold, release }) => Number(hold) + SETTLING * (Number(attack) + Number(release)),
};
