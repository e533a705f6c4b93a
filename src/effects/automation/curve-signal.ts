import { levelAt } from '../../mixer/signals/curve-source.js';
import type { Signal } from '../../timeline/arrangement.js';
import type { AutomationPoint } from '../mix-settings.js';
import { valueBetween } from './points.js';

export type Curve = Signal & { kind: 'curve' };

/** A step takes this long, so that it does not click. */
const STEP_SECONDS = 0.004;
/** Bent stretches are halved until straight lines follow them to this share of their value, about 0.01 dB. */
const TOLERANCE = 0.001;
const MAX_HALVINGS = 8;

/** A curve as the straight lines that the mixer plays, with each value converted, less `anchor`. */
export function curveSignalOf(points: readonly AutomationPoint[], sampleRate: number, convert: (value: number) => number = (value) => value, anchor: number = 0): Curve {
  const frames: number[] = [];
  const values: number[] = [];
  const add = (frame: number, value: number): void => {
    frames.push(frame);
    values.push(value - anchor);
  };
  const frameOf = ({ time }: AutomationPoint): number => Math.round(time * sampleRate);
  points.forEach((to, index) => {
    const from = points[index - 1];
    if (!from) return add(frameOf(to), convert(to.value));
    const [start, end] = [frames[frames.length - 1], frameOf(to)];
    if (from.curve === 'step' || end <= start) {
      const next = points[index + 1];
      const frame = Math.max(start, end);
      if (frame > start) add(frame, convert(from.value));
      return add(Math.max(frame, Math.min(frame + Math.round(STEP_SECONDS * sampleRate), next ? frameOf(next) - 1 : Infinity)), convert(to.value));
    }
    const at = (frame: number): number => convert(valueBetween(from, to, (frame - frameOf(from)) / (end - frameOf(from))));
    const follow = (first: number, last: number, halvings: number): void => {
      const middle = Math.round((first + last) / 2);
      const strays = (share: number): boolean => Math.abs(at(first + (last - first) * share) - at(first) - (at(last) - at(first)) * share) > TOLERANCE * Math.abs(at(middle)) + 1e-6;
      if (halvings === MAX_HALVINGS || last - first < 2 || !(strays(0.5) || strays(0.25))) return add(last, last === end ? convert(to.value) : at(last));
      follow(first, middle, halvings + 1);
      follow(middle, last, halvings + 1);
    };
    follow(start, end, 0);
  });
  return { kind: 'curve', frames, values };
}

/** The sum of a curve's levels from frame 0 up to `frame`. */
export function areaUpTo(curve: Curve, frame: number): number {
  const edges = [0, ...curve.frames.filter((edge) => edge > 0 && edge < frame), frame];
  return edges.slice(1).reduce((area, edge, i) => area + (edge - edges[i]) * levelAt(curve, (edge + edges[i] - 1) / 2), 0);
}
