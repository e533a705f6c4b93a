import type { Track } from '../../core/track.js';
import { automationOf, type AutomationCurves } from '../../effects/automation/automation-curves.js';
import { effectsOf } from '../../effects/effect-chain.js';
import type { NumberParam } from '../../effects/effect-definition.js';
import type { AutomationPoint } from '../../effects/mix-settings.js';
import { clamp } from '../timeline/time-range.js';
import type { MixView } from './mix-view.js';
import { targetText } from './wording.js';

const toMillisecond = (seconds: number): number => Math.max(0, Math.round(1000 * seconds) / 1000);

/** Gives the new point's index. It takes the shape of the stretch that it splits, or else the one that is drawn as a straight line. */
export function addPointAt(curves: AutomationCurves, target: string, seconds: number, value: number): number {
  const [time, { param }] = [toMillisecond(seconds), curves.targetNamed(target)];
  const before = curves.pointsOf(target).findLast((point) => point.time <= time);
  const curve = before ? before.curve : param.scale === 'log' || param.unit === 'gain' ? 'exponential' : undefined;
  return curves.addPoint(target, { time, value, ...(curve && { curve }) });
}

/** The curve that a strip shows, and the edits of its chosen point. */
export interface ShownCurve {
  readonly target: string;
  readonly title: string;
  readonly param: NumberParam;
  readonly resting: number;
  readonly points: readonly AutomationPoint[];
  readonly index: number;
  readonly point: AutomationPoint | undefined;
  choose(index: number): void;
  /** By default at the playhead, and on the curve. */
  add(time?: number, value?: number): void;
  change(changes: Partial<AutomationPoint>): void;
  remove(): void;
}

export function shownCurveOf(view: MixView, track: Track): ShownCurve | undefined {
  const [shown, curves, { host }] = [view.shown.get(track), automationOf(track), view];
  const found = shown && curves.targets.find(({ target }) => target === shown.target);
  if (!shown || !found) return undefined;
  const { target } = found;
  const points = curves.pointsOf(target);
  const index = clamp(shown.index, 0, points.length - 1);
  const point = points.at(index);
  return {
    ...found, points, index, point,
    title: targetText(host, target, effectsOf(track).list),
    choose: (chosen) => view.attempt(() => { shown.index = clamp(chosen, 0, points.length - 1); }),
    add: (time = host.core.currentTime, value = curves.valueAt(target, time)) => view.attempt(() => { shown.index = addPointAt(curves, target, time, value); }),
    change: (changes) => view.attempt(() => point && curves.movePoint(target, index, { ...changes, ...(changes.time !== undefined && { time: toMillisecond(changes.time) }) })),
    remove: () => view.attempt(() => point && curves.removePoint(target, index)),
  };
}
