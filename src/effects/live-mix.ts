import { FADE_OUT_MS, type AudioGraph } from '../core/graph/audio-graph.js';
import type { ChannelStrip } from '../core/graph/channel-strip.js';
import { inletOf } from '../core/graph/inlet.js';
import type { Lane } from '../timeline/arrangement.js';
import type { Curve } from './automation/curve-signal.js';
import { afterGlides } from './graph/after-glides.js';
import { MixGraph } from './graph/mix-graph.js';
import type { CurveOutlet, MixHost } from './graph/mix-host.js';
import type { MixPlan } from './mix-plan.js';

const FLAT: Curve = { kind: 'curve', frames: [0], values: [0] };

/** The mix in a player's own graph. Its curves are lanes of the mixer. */
export class LiveMix implements MixHost {
  readonly changed: () => void;
  readonly #graph: AudioGraph;
  readonly #mix: MixGraph;
  readonly #adopted: WeakSet<ChannelStrip> = new WeakSet();
  /** By slot. */
  readonly #curves: Map<number, () => Curve> = new Map();

  constructor(graph: AudioGraph, changed: () => void) {
    this.changed = changed;
    this.#graph = graph;
    this.#mix = new MixGraph(graph.output, this);
  }

  get lanes(): Lane[] {
    return [...this.#curves].map(([slot, curve]) => ({ slot, audible: false, clips: [], signal: curve() }));
  }

  follow(plan: MixPlan, glide: boolean): void {
    const graph = this.#graph;
    const frames = this.#mix.follow(plan, glide, (track) => {
      const [inlet, strip] = [inletOf(graph, track), graph.stripOf(track)];
      if (!this.#adopted.has(strip)) {
        this.#adopted.add(strip);
        this.#mix.bay.adopt(inlet, strip.input);
        this.#mix.bay.adopt(strip.output, graph.output);
      }
      return { inlet, strip };
    });
    graph.latencySeconds = frames / graph.context.sampleRate;
  }

  openCurve(glide: boolean): CurveOutlet {
    const graph = this.#graph;
    const [slot, node] = [graph.freeSlot, new GainNode(graph.context)];
    let [curve, isNew] = [FLAT, glide];
    graph.route(slot, node);
    // The mixer glides from one curve to the next, but not into a lane's first.
    this.#curves.set(slot, () => (isNew ? FLAT : curve));
    if (isNew) {
      afterGlides(graph.context, () => {
        isNew = false;
        this.changed();
      });
    }
    const close = (): void => {
      this.#curves.delete(slot);
      // The slot stays taken until the mixer has dropped the lane, whose level must not reach a speaker.
      setTimeout(() => graph.route(slot), FADE_OUT_MS);
      this.changed();
    };
    return { node, follow: (next) => { curve = next; }, close };
  }

  cyclesOf(): number {
    return 0;
  }
}
