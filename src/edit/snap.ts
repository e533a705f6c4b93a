import { checkNumber } from '../core/argument-checks.js';
import { tempoMapOf } from '../music/tempo-of.js';
import { checkObject } from './checks.js';
import type { Workspace } from './workspace.js';

/** How `Editor.snap` works. */
export interface SnapOptions {
  /** How far a time may be moved, in seconds. */
  readonly within: number;
  /** The ids of clips whose edges do not count, such as those being dragged. */
  readonly except?: readonly string[];
}

export function snap({ model, clips }: Workspace, seconds: number, options: SnapOptions): number {
  const { within, except = [] } = checkObject('options', options);
  if (!Array.isArray(except)) throw new TypeError('except must be an array of clip ids.');
  const { currentTime, loopStart, loopEnd } = model.player;
  const skipped = new Set(except);
  let [best, distance] = [seconds, checkNumber('within', within, 0)];
  const offer = (...points: number[]): void => {
    for (const point of points) if (Math.abs(point - seconds) <= distance) [best, distance] = [point, Math.abs(point - seconds)];
  };
  const tempo = tempoMapOf(model);
  if (tempo) offer(Math.max(0, tempo.nearest('1beat', seconds)));
  offer(0, currentTime, loopStart, loopEnd);
  for (const { start, end } of model.markers.all) offer(start, end);
  for (const { id, start, end } of clips.all.values()) if (!skipped.has(id)) offer(start, end);
  return best;
}
