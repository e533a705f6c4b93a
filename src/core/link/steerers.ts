import type { Arrangement, Lead } from '../../timeline/arrangement.js';
import type { AudioGraph } from '../graph/audio-graph.js';
import type { Transport } from '../transport.js';

export interface Draft {
  readonly arrangement: Arrangement;
  readonly lead?: Lead;
}

/** Changes a plan before it is sent: adds lanes, takes another route, or asks for a lead. It is asked in every commit. */
export type Steerer = (draft: Draft, graph: AudioGraph | undefined) => Draft;

const steerers = new WeakMap<Transport, readonly Steerer[]>();

/** Steers a player until the result is called. */
export function addSteerer(model: { readonly transport: Transport; changed(): void }, steerer: Steerer): () => void {
  const change = (added: readonly Steerer[]): void => {
    steerers.set(model.transport, [...(steerers.get(model.transport) ?? []).filter((other) => other !== steerer), ...added]);
    model.changed();
  };
  change([steerer]);
  return () => change([]);
}

export function steered(transport: Transport, arrangement: Arrangement, graph: AudioGraph | undefined): Draft {
  return (steerers.get(transport) ?? []).reduce<Draft>((draft, steer) => steer(draft, graph), { arrangement });
}
