import type { AutomationPoint } from '../mix-settings.js';

type Points = readonly AutomationPoint[];

/** An exponential stretch to or from 0 runs to -60 dB of its other end, less that much. */
const EXPONENTIAL_FLOOR = 0.001;

/** @internal */
export function valueBetween(from: AutomationPoint, to: AutomationPoint, share: number): number {
  if (from.curve === 'step' || from.value === to.value) return from.value;
  if (from.curve !== 'exponential' || from.value * to.value < 0) return from.value + (to.value - from.value) * share;
  const lift = from.value && to.value ? 0 : (from.value + to.value) * EXPONENTIAL_FLOOR;
  return (from.value + lift) * ((to.value + lift) / (from.value + lift)) ** share - lift;
}

/** A curve's value at a time, or `undefined` if it has no points. It holds before the first point and after the last. */
export function valueAt(points: Points, time: number): number | undefined {
  let low = 0;
  for (let high = points.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (points[middle].time <= time) low = middle;
    else high = middle;
  }
  const [from, to] = [points[low], points[low + 1]];
  return to && time > from.time ? valueBetween(from, to, (time - from.time) / (to.time - from.time)) : from?.value;
}

/** @internal Leaves out the points that lie within `tolerance` of a straight line through those that stay. */
export function thinned(points: Points, tolerance: (value: number) => number): AutomationPoint[] {
  const kept = new Set([0, points.length - 1]);
  for (const spans = [[0, points.length - 1]]; spans.length;) {
    const [first, last] = spans.pop() as number[];
    let [worst, worstError] = [0, 1];
    for (let i = first + 1; i < last; i++) {
      const { time, value } = points[i];
      const error = Math.abs(value - valueBetween(points[first], points[last], (time - points[first].time) / (points[last].time - points[first].time || 1))) / tolerance(value);
      if (error > worstError) [worst, worstError] = [i, error];
    }
    if (!worst) continue;
    kept.add(worst);
    spans.push([first, worst], [worst, last]);
  }
  return points.filter((_, i) => kept.has(i));
}

/** @internal The curve with `run` in place of what it had there. Further than `joinSeconds` from the run, it stays as it was. */
export function overwritten(points: Points, run: Points, resting: number, joinSeconds: number): AutomationPoint[] {
  // Where the curve has the value already, as in a loop's later rounds, a join would only wear away what lies beside it.
  const joinAt = ({ time, value }: AutomationPoint): number => (valueAt(points, time) === value ? 0 : joinSeconds);
  const [first, last] = [run[0], run[run.length - 1]];
  const [from, to] = [first.time - joinAt(first), last.time + joinAt(last)];
  const { curve } = points.findLast(({ time }) => time <= to) ?? {};
  const oldAt = (time: number): AutomationPoint => ({ time, value: valueAt(points, time) ?? resting });
  return [...points.filter(({ time }) => time < from), ...(from >= 0 ? [oldAt(from)] : []), ...run, { ...oldAt(to), ...(curve && { curve }) }, ...points.filter(({ time }) => time > to)];
}
