import { workletUrl } from '../core/script-urls.js';
import { QUANTUM_FRAMES } from '../mixer/lane-renderer.js';
import { CAPTURE_PROCESSOR, type Quantum } from './capture-protocol.js';

/** A page that is busy for longer than this loses input, where it has no worklets. */
const SCRIPT_BUFFER_FRAMES = 16_384;
/** The period of the count that stamps a script processor's input. Floats hold it exactly. */
const COUNT_FRAMES = 2 ** 18;

type Hear = (quantum: Quantum) => void;

async function captureInWorklet(source: GainNode, hear: Hear): Promise<() => void> {
  const { context } = source;
  // The mixer, or a second copy of this package, may have registered the processor already.
  await context.audioWorklet.addModule(await workletUrl()).catch(() => undefined);
  const node = new AudioWorkletNode(context, CAPTURE_PROCESSOR, { outputChannelCount: [1] });
  node.port.onmessage = ({ data }: MessageEvent<Quantum>) => hear(data);
  // Browsers run only what leads to the speakers. Its output is silence.
  source.connect(node).connect(context.destination);
  return () => {
    node.port.onmessage = null;
    node.port.postMessage(null);
    node.port.close();
    node.disconnect();
  };
}

/** Browsers disagree on what `playbackTime` says of the input, so a further channel carries a count of the context's frames. */
function captureInScript(source: GainNode, hear: Hear): () => void {
  const { context, channelCount } = source;
  const { sampleRate } = context;
  const buffer = new AudioBuffer({ length: COUNT_FRAMES, sampleRate });
  buffer.copyToChannel(Float32Array.from({ length: COUNT_FRAMES }, (_, frame) => frame + 1), 0);
  const count = new AudioBufferSourceNode(context, { buffer, loop: true });
  const splitter = source.connect(new ChannelSplitterNode(context, { numberOfOutputs: channelCount }));
  const merger = new ChannelMergerNode(context, { numberOfInputs: channelCount + 1 });
  const node = context.createScriptProcessor(SCRIPT_BUFFER_FRAMES, channelCount + 1, 1);
  for (let channel = 0; channel < channelCount; channel++) splitter.connect(merger, channel, channel);
  count.connect(merger, 0, channelCount).connect(node).connect(context.destination);
  // A start that is already past would put the count off.
  const firstFrame = Math.ceil(((context.currentTime + 0.25) * sampleRate) / QUANTUM_FRAMES) * QUANTUM_FRAMES;
  count.start(firstFrame / sampleRate);
  node.onaudioprocess = ({ inputBuffer, playbackTime }) => {
    // The audio thread soon writes to the buffer again.
    const channels = Array.from({ length: channelCount + 1 }, (_, channel) => inputBuffer.getChannelData(channel).slice());
    const counts = channels.splice(channelCount)[0];
    for (let at = 0; at < counts.length; at += QUANTUM_FRAMES) {
      // The count's steps are blurred where it starts over, but not in the middle of a quantum.
      const counted = Math.round(counts[at + QUANTUM_FRAMES / 2]) - 1 - QUANTUM_FRAMES / 2;
      if (counted < 0) continue;
      const rounds = Math.round((playbackTime * sampleRate - firstFrame - counted) / COUNT_FRAMES);
      hear([firstFrame + rounds * COUNT_FRAMES + counted, channels.map((samples) => samples.subarray(at, at + QUANTUM_FRAMES))]);
    }
  };
  return () => {
    node.onaudioprocess = null;
    count.stop();
    node.disconnect();
  };
}

/** Tells `hear` of all that comes out of `source`, until the result is called. */
export function capture(source: GainNode, hear: Hear): Promise<() => void> {
  return captureInWorklet(source, hear).catch(() => captureInScript(source, hear));
}
