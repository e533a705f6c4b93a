import type { MixerReport } from '../../mixer/protocol.js';
import type { Plan } from '../../timeline/arrangement.js';

/** Runs a mixer against a context's clock. */
export interface MixerHost {
  follow(plan: Plan): void;
  /** Sends the lane in `slot` to `node`, in place of any node before; nowhere without one. */
  route(slot: number, node: AudioNode | undefined): void;
  close(): void;
}

export type OpenMixerHost = (context: AudioContext, workerPort: MessagePort, hear: (report: MixerReport) => void) => Promise<MixerHost>;
