// Runs on the audio thread. Every page that plays loads it, so it does no more than stamp its input and pass it on.
import { QUANTUM_FRAMES } from '../mixer/lane-renderer.js';
import { CAPTURE_PROCESSOR, type Quantum } from './capture-protocol.js';

declare const currentFrame: number;
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: new () => object): void;

registerProcessor(CAPTURE_PROCESSOR, class extends AudioWorkletProcessor {
  #nextFrame: number = 0;
  #isOpen: boolean = true;

  constructor() {
    super();
    this.port.onmessage = () => (this.#isOpen = false);
  }

  process([channels]: Float32Array[][]): boolean {
    // As for the mixer's clock, `currentFrame` can repeat.
    const frame = Math.max(currentFrame, this.#nextFrame);
    this.#nextFrame = frame + QUANTUM_FRAMES;
    this.port.postMessage([frame, channels] satisfies Quantum);
    return this.#isOpen;
  }
});
