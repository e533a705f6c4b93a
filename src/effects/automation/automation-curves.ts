import { accessTo, type ChannelAccess, type MixOwner } from '../channel-access.js';
import type { Automation, AutomationPoint } from '../mix-settings.js';
import { refuse, shown } from '../read/quantities.js';
import { readPoints, targetNamed, targetsAmong, type AutomationTarget } from '../read/read-automation.js';
import { valueAt } from './points.js';

/** The curves of a track, a group or the output. It holds nothing itself: each change replaces the owner's `automation`. */
export class AutomationCurves {
  readonly #access: ChannelAccess;

  /** @internal */
  constructor(access: ChannelAccess) {
    this.#access = access;
  }

  /** The curves, each with its points in order. */
  get list(): readonly Automation[] {
    return this.#access.automation();
  }

  /** All that a curve can move here, with ranges and units. */
  get targets(): readonly AutomationTarget[] {
    return targetsAmong(this.#access.effects());
  }

  /** @internal */
  targetNamed(target: string): AutomationTarget {
    return targetNamed(String(target), this.#access.effects()) ?? refuse(`${shown(target)} cannot be automated; these can: ${this.targets.map((other) => other.target).join(', ')}`);
  }

  /** A target's points in order; none if it has no curve. */
  pointsOf(target: string): readonly AutomationPoint[] {
    const spelled = this.targetNamed(target).target;
    return this.list.find((curve) => curve.target === spelled)?.points ?? [];
  }

  /** A target's value at a time of the timeline; without a curve, its resting value. */
  valueAt(target: string, time: number): number {
    return valueAt(this.pointsOf(target), time) ?? this.targetNamed(target).resting;
  }

  /** Replaces a target's points. With none, its curve is removed. */
  setPoints(target: string, points: readonly AutomationPoint[]): void {
    const { target: spelled, param } = this.targetNamed(target);
    const read = readPoints(points, param, `${spelled}.points`, refuse);
    const { list } = this;
    const curves = list.some((curve) => curve.target === spelled) ? list : [...list, { target: spelled, points: read }];
    const changed = curves.flatMap((curve) => (curve.target !== spelled ? curve : read.length ? { ...curve, points: read } : []));
    this.#access.set({ automation: changed.length ? changed : null });
  }

  /** Adds a point, in place of any at the same time, and gives its index. */
  addPoint(target: string, point: AutomationPoint): number {
    const [added] = readPoints([point], this.targetNamed(target).param, 'point', refuse);
    const others = this.pointsOf(target).filter(({ time }) => time !== added.time);
    this.setPoints(target, [...others, added]);
    return others.filter(({ time }) => time < added.time).length;
  }

  /** Changes a point. It stays between its neighbours and within the target's range, so its index holds through a drag. */
  movePoint(target: string, index: number, changes: Partial<AutomationPoint>): void {
    const [points, { min, max }] = [this.#pointsAround(target, index), this.targetNamed(target).param];
    const { time, value, ...rest } = { ...points[index], ...changes };
    const moved = { ...rest, time: Math.max(points[index - 1]?.time ?? 0, Math.min(points[index + 1]?.time ?? Infinity, time)), value: Math.max(min, Math.min(max, value)) };
    this.setPoints(target, points.with(index, moved));
  }

  /** Removes a point, and with the last one the curve. */
  removePoint(target: string, index: number): void {
    this.setPoints(target, this.#pointsAround(target, index).toSpliced(index, 1));
  }

  #pointsAround(target: string, index: number): readonly AutomationPoint[] {
    const points = this.pointsOf(target);
    return points[index] ? points : refuse(`${target} has no point ${shown(index)}; it has ${points.length}`);
  }
}

/** The automation of a track, of a player's output, or of the player's group that is named. */
export function automationOf(owner: MixOwner, group?: string): AutomationCurves {
  return new AutomationCurves(accessTo(owner, group, 'automationOf'));
}
