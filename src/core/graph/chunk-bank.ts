import type { LaneRenderer } from '../../mixer/lane-renderer.js';
import { BANK_SIZE } from '../../mixer/protocol.js';
import { glideStartOf } from './smooth-param.js';

const CUT_TIME_CONSTANT_SECONDS = 0.002;
const CUT_DONE_MS = 1000;

/** Plays chunks of several lanes as the channels of one source. They cannot start apart, and the audio thread has few nodes to run. */
export class ChunkBank {
  readonly #context: AudioContext;
  readonly #firstSlot: number;
  readonly #splitter: ChannelSplitterNode;
  /** By lane of this bank. */
  readonly #mergers: Map<number, ChannelMergerNode> = new Map();
  /** All that is scheduled passes through this, so that a pause or a seek can cut it short. */
  #gate: GainNode | undefined;
  #chunk: AudioBuffer | undefined;

  constructor(context: AudioContext, firstSlot: number) {
    this.#context = context;
    this.#firstSlot = firstSlot;
    this.#splitter = new ChannelSplitterNode(context, { numberOfOutputs: 2 * BANK_SIZE });
  }

  route(slot: number, node: AudioNode | undefined): void {
    const lane = slot - this.#firstSlot;
    const old = this.#mergers.get(lane);
    old?.disconnect();
    if (old) this.#splitter.disconnect(old);
    this.#mergers.delete(lane);
    if (!node) return;
    const merger = new ChannelMergerNode(this.#context, { numberOfInputs: 2 });
    for (const side of [0, 1]) this.#splitter.connect(merger, 2 * lane + side, side);
    this.#mergers.set(lane, merger);
    merger.connect(node);
  }

  beginChunk(frameCount: number): void {
    const laneCount = Math.max(0, ...this.#mergers.keys()) + 1;
    this.#chunk = this.#context.createBuffer(2 * laneCount, frameCount, this.#context.sampleRate);
  }

  /** Copies what its lanes have just rendered into the chunk. */
  write(lanes: ReadonlyMap<number, LaneRenderer>, at: number): void {
    for (const lane of this.#mergers.keys()) {
      const rendered = lanes.get(this.#firstSlot + lane);
      if (!rendered) continue;
      this.#chunk?.copyToChannel(rendered.left, 2 * lane, at);
      this.#chunk?.copyToChannel(rendered.right, 2 * lane + 1, at);
    }
  }

  /** Gives the chunk connected, but not yet started. */
  endChunk(): AudioBufferSourceNode {
    if (!this.#gate) (this.#gate = new GainNode(this.#context, { channelInterpretation: 'discrete' })).connect(this.#splitter);
    const source = new AudioBufferSourceNode(this.#context, { buffer: this.#chunk });
    source.connect(this.#gate);
    return source;
  }

  cut(): void {
    const gate = this.#gate;
    this.#gate = undefined;
    gate?.gain.setTargetAtTime(0, glideStartOf(this.#context), CUT_TIME_CONSTANT_SECONDS);
    if (gate) setTimeout(() => gate.disconnect(), CUT_DONE_MS);
  }
}
