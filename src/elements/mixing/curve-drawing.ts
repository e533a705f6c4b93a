import { svg, type SVGTemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { valueAt, valueBetween } from '../../effects/automation/points.js';
import type { NumberParam } from '../../effects/effect-definition.js';
import type { AutomationPoint } from '../../effects/mix-settings.js';
import type { VisibleRange } from '../timeline/time-range.js';
import { shareOf } from './scales.js';

/** The side of the square that is stretched over a lane. */
export const SIDE = 1000;
/** A bent stretch is drawn in straight pieces of this width. */
const PIECE_WIDTH = 4;
/** More dots than this would be one smear. */
const MAX_DOTS = 400;

export interface DrawnCurve {
  readonly param: NumberParam;
  readonly resting: number;
  readonly points: readonly AutomationPoint[];
}

const xOf = ({ startSeconds, lengthSeconds }: VisibleRange, time: number): number => (SIDE * (time - startSeconds)) / lengthSeconds;
const placeOf = (param: NumberParam, x: number, value: number): string => `${x.toFixed(1)} ${(SIDE * (1 - shareOf(param, value))).toFixed(1)}`;

function lineOf({ param, resting, points }: DrawnCurve, range: VisibleRange): string {
  const edge = (x: number): string => placeOf(param, x, valueAt(points, range.startSeconds + (x / SIDE) * range.lengthSeconds) ?? resting);
  const places = [edge(0)];
  points.forEach((from, index) => {
    const to = points.at(index + 1);
    const [left, right] = [xOf(range, from.time), xOf(range, (to ?? from).time)];
    if (right < 0 || left > SIDE) return;
    if (left >= 0) places.push(placeOf(param, left, from.value));
    if (!to) return;
    for (let x = Math.max(0, left) + PIECE_WIDTH; x < Math.min(SIDE, right); x += PIECE_WIDTH) places.push(placeOf(param, x, valueBetween(from, to, (x - left) / (right - left))));
    if (from.curve === 'step' && right <= SIDE) places.push(placeOf(param, right, from.value));
  });
  return `M${places.join('L')}L${edge(SIDE)}`;
}

/** Lines of no length, whose round ends stay round however the square is stretched. */
export function dotsOf(param: NumberParam, points: readonly AutomationPoint[], range: VisibleRange): string {
  const visible = points.filter(({ time }) => xOf(range, time) >= 0 && xOf(range, time) <= SIDE);
  return visible.length > MAX_DOTS ? '' : visible.map(({ time, value }) => `M${placeOf(param, xOf(range, time), value)}h0.001`).join('');
}

/** The visible part of a curve, over a wider line that sets it off from the waveform. */
export function drawLine(curve: DrawnCurve, range: VisibleRange): SVGTemplateResult {
  return svg`${guard([curve.points, curve.param, curve.resting, range.startSeconds, range.lengthSeconds], () => {
    const line = lineOf(curve, range);
    return svg`<path class="curve-halo" d=${line}></path><path class="curve-line" d=${line}></path>`;
  })}`;
}
