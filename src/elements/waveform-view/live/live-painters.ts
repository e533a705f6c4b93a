import { bandEdges, strongestIn, type FrequencyAxis } from '../../../analysis/frequency-axis.js';
import { clamp } from '../../timeline/time-range.js';

export const SPECTRUM_AXIS: FrequencyAxis = { scale: 'log', lowestHertz: 20, highestHertz: 20_000 };
/** From the top of a spectrum, which is full scale, to its bottom. */
const SPECTRUM_RANGE_DB = 90;
const FILL_OPACITY = 0.25;

/** A line through evenly spaced heights, from 0 at the bottom to 1 at the top. */
function strokeLine(context: CanvasRenderingContext2D, count: number, heightAt: (index: number) => number): void {
  const { canvas: { width, height }, lineWidth } = context;
  context.lineJoin = 'round';
  context.beginPath();
  for (let index = 0; index < count; index++) {
    context.lineTo((index * width) / (count - 1), lineWidth / 2 + (1 - clamp(heightAt(index), 0, 1)) * (height - lineWidth));
  }
  context.stroke();
}

export function paintScope(context: CanvasRenderingContext2D, trace: Float32Array, magnification: number): void {
  strokeLine(context, trace.length, (index) => (1 + trace[index] * magnification) / 2);
}

export function paintSpectrum(context: CanvasRenderingContext2D, amplitudes: Float32Array, hertzPerBin: number): void {
  const { canvas: { width, height }, lineWidth } = context;
  const count = Math.max(2, Math.round(width / lineWidth));
  const edges = bandEdges(SPECTRUM_AXIS, count, hertzPerBin);
  strokeLine(context, count, (band) => 1 + (20 * Math.log10(strongestIn(amplitudes, edges[band], edges[band + 1]))) / SPECTRUM_RANGE_DB);
  context.lineTo(width, height);
  context.lineTo(0, height);
  context.globalAlpha = FILL_OPACITY;
  context.fill();
  context.globalAlpha = 1;
}
