import type { EffectDefinition } from '../effect-definition.js';
import { frequencyOf, hertz, seconds, share, STEREO, withMix } from './parts.js';

const MAX_DELAY_SECONDS = 4;
const MAX_PREDELAY_SECONDS = 0.25;
const QUANTUM_FRAMES = 128;
/** In decibels, as Web Audio takes it: no peak, which feedback would build up. */
const FLAT_Q = -3.02;
/** Echoes count as gone at -80 dB. */
const GONE = 1e-4;

export const delay: EffectDefinition = {
  params: { time: seconds(0.25, 0.02, MAX_DELAY_SECONDS), feedback: share(0.35, 0.95), mix: share(0.3), damping: hertz(8000, 200) },
  create(context) {
    const input = new GainNode(context, STEREO);
    const line = new DelayNode(context, { ...STEREO, maxDelayTime: MAX_DELAY_SECONDS });
    const loop = new DelayNode(context, { ...STEREO, maxDelayTime: MAX_DELAY_SECONDS });
    const damping = new BiquadFilterNode(context, { Q: FLAT_Q });
    const feedback = new GainNode(context);
    const output = new GainNode(context, STEREO);
    input.connect(line).connect(output);
    // Chromium and Safari add a quantum to each round of a cycle, so repeats have a line of their own that is shorter by it.
    output.connect(damping).connect(feedback).connect(loop).connect(output);
    const time = new ConstantSourceNode(context);
    const lag = new ConstantSourceNode(context, { offset: navigator.userAgent.includes('Firefox') ? 0 : -QUANTUM_FRAMES / context.sampleRate });
    time.connect(line.delayTime);
    for (const source of [time, lag]) {
      source.connect(loop.delayTime);
      source.start();
    }
    return { ...withMix(input, output, { time: time.offset, feedback: feedback.gain, damping: frequencyOf(damping) }), close: () => [time, lag].forEach((source) => source.stop()) };
  },
  tail: ({ time, feedback }) => Number(time) * (1 + Math.ceil(Math.log(GONE) / Math.log(Number(feedback)))),
};

let lastRoom: { decay: number; response: AudioBuffer } | undefined;

/** Noise of unit energy that falls by 60 dB in `decay` seconds. It is the same each time, so that exports are. */
function roomResponse(sampleRate: number, decay: number): AudioBuffer {
  if (lastRoom?.decay === decay && lastRoom.response.sampleRate === sampleRate) return lastRoom.response;
  const length = Math.ceil(decay * sampleRate);
  const response = new AudioBuffer({ length, sampleRate, numberOfChannels: 2 });
  const fall = 0.001 ** (1 / length);
  let seed = 1;
  for (const side of [0, 1]) {
    const samples = response.getChannelData(side);
    // Even noise from -1 to 1 has a power of a third.
    for (let i = 0, level = Math.sqrt(3 * (1 - fall ** 2)); i < length; i++, level *= fall) {
      seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
      samples[i] = (level * seed) / 2 ** 31;
    }
  }
  lastRoom = { decay, response };
  return response;
}

export const reverb: EffectDefinition = {
  params: { decay: { ...seconds(1.8, 0.1, 10), fixed: true }, mix: share(0.25), predelay: seconds(0.01, 0, MAX_PREDELAY_SECONDS), damping: hertz(6000, 200) },
  create(context, { values }) {
    const predelay = new DelayNode(context, { maxDelayTime: MAX_PREDELAY_SECONDS });
    const damping = new BiquadFilterNode(context, { Q: FLAT_Q });
    const room = new ConvolverNode(context, { ...STEREO, disableNormalization: true, buffer: roomResponse(context.sampleRate, Number(values.decay)) });
    predelay.connect(damping).connect(room);
    return withMix(predelay, room, { predelay: predelay.delayTime, damping: frequencyOf(damping) });
  },
  tail: ({ decay, predelay }) => Number(decay) + Number(predelay),
};
