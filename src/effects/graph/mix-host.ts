import type { Curve } from '../automation/curve-signal.js';
import type { AutomationPoint } from '../mix-settings.js';

/** A node that puts out a curve's level at the playhead. */
export interface CurveOutlet {
  readonly node: AudioNode;
  follow(curve: Curve): void;
  close(): void;
}

/** What differs between playback and an export. */
export interface MixHost {
  /** `glide` tells that sound may be running. */
  openCurve(glide: boolean): CurveOutlet;
  /** The cycles that a rate has gone through before the context's time 0. */
  cyclesOf(hertz: number, points: readonly AutomationPoint[] | undefined): number;
  /** Asks for another round. */
  changed(): void;
}
