// Where a value lies on a slider or a lane, as a share from 0 to 1.
import type { NumberParam } from '../../effects/effect-definition.js';
import { clamp } from '../timeline/time-range.js';

/** As on a strip's slider, whose bottom stands for silence. */
const LOWEST_DB = -36;
const HIGHEST_DB = 12;

function decibelsOf({ min, max }: NumberParam): [lowest: number, span: number] {
  const highest = Math.min(HIGHEST_DB, 20 * Math.log10(max));
  const lowest = min > 0 ? 20 * Math.log10(min) : Math.min(LOWEST_DB, highest + LOWEST_DB);
  return [lowest, highest - lowest];
}

export function shareOf(param: NumberParam, value: number): number {
  const { min, max, unit, scale } = param;
  if (unit !== 'gain') return clamp(scale === 'log' ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min), 0, 1) || 0;
  const [lowest, span] = decibelsOf(param);
  return clamp((20 * Math.log10(Math.abs(value)) - lowest) / span, 0, 1) || 0;
}

/** How many steps a slider has: half decibels, hundredths of a share, or else a hundred. */
export function stepsOf(param: NumberParam): number {
  const span = param.max - param.min;
  return Math.max(1, Math.round(param.unit === 'gain' ? 2 * decibelsOf(param)[1] : param.unit === 'dB' ? 2 * span : param.unit === 'share' ? 100 * span : 100)) || 1;
}

/** The value at the step that is nearest to a share. */
export function valueOfShare(param: NumberParam, share: number): number {
  const { min, max, unit, scale } = param;
  const stepped = Math.round(clamp(share, 0, 1) * stepsOf(param)) / stepsOf(param);
  if (unit !== 'gain') return clamp(scale === 'log' ? Number((min * (max / min) ** stepped).toPrecision(3)) : Number((min + stepped * (max - min)).toFixed(9)), min, max);
  const [lowest, span] = decibelsOf(param);
  return clamp(stepped ? Number((10 ** ((lowest + stepped * span) / 20)).toPrecision(6)) : 0, min, max);
}
