// The audio thread's entry. A clock node runs the mixer, and bank nodes put its lanes on their outputs.
// The clock feeds every bank's input, which makes the browser run it first in each quantum.
import { QUANTUM_FRAMES } from './mixer/lane-renderer.js';
import { LinkedMixer } from './mixer/linked-mixer.js';
import { BANK_PROCESSOR, CLOCK_PROCESSOR, type ClockMessage, type ProcessorOptions } from './mixer/protocol.js';
import './effects/processors/dynamics-processor.js';
import './record/capture-processor.js';

declare const currentFrame: number;
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: new (options: { processorOptions: ProcessorOptions }) => object): void;

/** By mixer id. An entry is there from the making of its clock until that is closed. */
const clocks = new Map<string, Clock>();

class Clock extends AudioWorkletProcessor {
  linked: LinkedMixer | undefined;
  readonly #id: string;
  #nextFrame: number = 0;

  constructor({ processorOptions: { mixerId } }: { processorOptions: ProcessorOptions }) {
    super();
    this.#id = mixerId;
    clocks.set(mixerId, this);
    this.port.onmessage = ({ data }: MessageEvent<ClockMessage>) => this.#receive(data);
  }

  process(): boolean {
    // Chromium leaves currentFrame as it was in a quantum during which the page edits the graph.
    const frame = Math.max(currentFrame, this.#nextFrame);
    this.#nextFrame = frame + QUANTUM_FRAMES;
    this.linked?.render(frame, QUANTUM_FRAMES);
    return clocks.has(this.#id);
  }

  #receive(message: ClockMessage): void {
    if (message.type === 'link') this.linked = new LinkedMixer(message.workerPort, (report) => this.port.postMessage(report));
    else if (message.type === 'plan') this.linked?.follow(message.plan);
    else {
      this.linked?.close();
      this.linked = undefined;
      clocks.delete(this.#id);
      this.port.close();
    }
  }
}

class Bank extends AudioWorkletProcessor {
  readonly #options: ProcessorOptions;

  constructor({ processorOptions }: { processorOptions: ProcessorOptions }) {
    super();
    this.#options = processorOptions;
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const clock = clocks.get(this.#options.mixerId);
    for (let output = 0; output < outputs.length; output++) {
      const lane = clock?.linked?.mixer.lanes.get(this.#options.firstSlot + output);
      const channels = outputs[output];
      if (!lane || channels.length < 2) continue;
      channels[0].set(lane.left);
      channels[1].set(lane.right);
    }
    return clock !== undefined;
  }
}

registerProcessor(CLOCK_PROCESSOR, Clock);
registerProcessor(BANK_PROCESSOR, Bank);
