import { curveSignalOf } from '../automation/curve-signal.js';
import type { AutomationPoint } from '../mix-settings.js';
import type { MixHost } from './mix-host.js';
import type { PatchBay } from './patch-bay.js';

export interface Drive {
  readonly points: readonly AutomationPoint[];
  readonly param: AudioParam;
  /** The parameter's own value. The curve adds only how it differs from that, so a curve that is not there yet does no harm. */
  readonly anchor: number;
  readonly convert?: (value: number) => number;
  /** Changes when `convert` does. */
  readonly variant?: number;
  /** How late the sound is where the parameter acts on it. */
  readonly lateFrames: number;
}

/** Lets a curve move a parameter in this round. */
export function drive(bay: PatchBay, host: MixHost, key: string, { points, param, anchor, convert, variant, lateFrames }: Drive): void {
  const state = bay.keep(`${key} curve`, () => ({ outlet: host.openCurve(bay.glide), inputs: [] as unknown[] }), ({ outlet }) => outlet.close());
  const inputs = [points, anchor, variant];
  if (inputs.some((input, i) => input !== state.inputs[i])) state.outlet.follow(curveSignalOf(points, bay.context.sampleRate, convert, anchor));
  state.inputs = inputs;
  bay.link(bay.delayed(`${key} curve`, state.outlet.node, lateFrames), param);
}
