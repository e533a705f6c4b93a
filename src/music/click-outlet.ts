import { FADE_OUT_MS, type AudioGraph } from '../core/graph/audio-graph.js';

const MAX_DELAY_SECONDS = 2;

/** The way from the mixer's lane of clicks to the player's volume, past all effects. */
export class ClickOutlet {
  readonly graph: AudioGraph;
  readonly slot: number;
  #delay: DelayNode | undefined;
  readonly #input: GainNode;

  constructor(graph: AudioGraph) {
    this.graph = graph;
    this.slot = graph.freeSlot;
    this.#input = new GainNode(graph.context);
    this.#input.connect(graph.output);
    graph.route(this.slot, this.#input);
  }

  /** Delays the clicks by as much as effects delay the tracks. */
  keepUp(): void {
    const { context, output, latencySeconds = 0 } = this.graph;
    if (latencySeconds && !this.#delay) {
      this.#delay = new DelayNode(context, { maxDelayTime: MAX_DELAY_SECONDS });
      this.#input.disconnect();
      this.#input.connect(this.#delay).connect(output);
    }
    if (this.#delay && this.#delay.delayTime.value !== Math.fround(latencySeconds)) this.#delay.delayTime.value = latencySeconds;
  }

  close(): void {
    setTimeout(() => {
      this.graph.route(this.slot);
      (this.#delay ?? this.#input).disconnect();
    }, FADE_OUT_MS);
  }
}
