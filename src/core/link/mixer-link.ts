import type { MixerReport } from '../../mixer/protocol.js';
import type { Plan } from '../../timeline/arrangement.js';
import { FADE_OUT_MS, type AudioGraph } from '../graph/audio-graph.js';
import type { MixerHost, OpenMixerHost } from '../graph/mixer-host.js';
import { openWorkletHost } from '../graph/worklet-host.js';

const openMixerHost: OpenMixerHost = (...details) =>
  openWorkletHost(...details).catch(async () => (await import('../graph/scheduled-host.js')).openScheduledHost(...details));

/** A mixer that takes its blocks from the worker and plays into a graph's strips. */
export class MixerLink {
  readonly graph: AudioGraph;
  #host: MixerHost | undefined;
  #plan: Plan | undefined;
  #isClosed: boolean = false;

  constructor(graph: AudioGraph, workerPort: MessagePort, hear: (report: MixerReport) => void, fail: (thrown: unknown) => void) {
    this.graph = graph;
    openMixerHost(graph.context, workerPort, (report) => this.#isClosed || hear(report)).then((host) => {
      if (this.#isClosed) return host.close();
      graph.feedFrom((this.#host = host));
      if (this.#plan) host.follow(this.#plan);
    }).catch((thrown: unknown) => this.#isClosed || fail(thrown));
  }

  follow(plan: Plan): void {
    this.#plan = plan;
    this.#host?.follow(plan);
  }

  close(): void {
    const [host, plan] = [this.#host, this.#plan];
    this.#isClosed = true;
    this.graph.feedFrom(undefined);
    if (plan) host?.follow({ ...plan, playing: false, cue: { ...plan.cue, epoch: -1 } });
    setTimeout(() => host?.close(), FADE_OUT_MS);
  }
}
