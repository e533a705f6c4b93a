import type { TempoMap } from '../../music/tempo-map.js';
import { PIXELS_PER_CHARACTER } from '../timeline/ruler-marks.js';
import type { VisibleRange } from '../timeline/time-range.js';

const MIN_BAR_PIXELS = 36;
const MIN_TICK_PIXELS = 9;
const MIN_LABEL_PIXELS = 56;
const MAX_MARKS = 1000;

export interface BarMark {
  /** From the left edge. */
  readonly pixels: number;
  /** A `bar` has a line across the lanes. A `tick` is a beat, a sixteenth, or a bar too narrow for that. */
  readonly kind: 'bar' | 'tick';
  /** The bar, and its beat and sixteenth if it is not a bar line; empty where there is no room. */
  readonly label: readonly number[];
}

/** The marks of a ruler in bars, as close together as each stretch of the tempo map allows. */
export function barMarks(map: TempoMap, { startSeconds, lengthSeconds }: VisibleRange, widthPixels: number): BarMark[] {
  const marks: BarMark[] = [];
  if (!(lengthSeconds > 0 && widthPixels > 0 && Number.isFinite(startSeconds + lengthSeconds))) return marks;
  const pixelsAt = (bar: number): number => ((map.secondsAtBar(bar) - startSeconds) / lengthSeconds) * widthPixels;
  const add = (pixels: number, kind: BarMark['kind'], label: number[]): void => {
    const fits = pixels + (label.join('.').length + 1) * PIXELS_PER_CHARACTER <= widthPixels;
    if (pixels > -0.5 && pixels < widthPixels) marks.push({ pixels: Math.max(0, Math.round(pixels)), kind, label: fits ? label : [] });
  };
  /** The least power of two of bars that is so wide. */
  const barsFor = (pixels: number, barPixels: number): number => 2 ** Math.max(0, Math.ceil(Math.log2(pixels / barPixels)));
  let labelPixels = -Infinity;
  for (let bar = Math.floor(map.barAt(startSeconds)), left; (left = pixelsAt(bar)) < widthPixels && marks.length < MAX_MARKS;) {
    const barPixels = pixelsAt(bar + 1) - left;
    const room = Math.max(MIN_BAR_PIXELS, (String(bar + 1).length + 2) * PIXELS_PER_CHARACTER);
    const isLabelled = bar % barsFor(room, barPixels) === 0 && left - labelPixels >= room * 0.75;
    add(left, isLabelled ? 'bar' : 'tick', isLabelled ? [bar + 1] : []);
    if (isLabelled) labelPixels = left;
    const { count, unit } = map.bars.runAt(map.bars.beatAt(bar));
    const [countPixels, sixteenths] = [barPixels / count, Math.max(1, 16 / unit)];
    const parts = countPixels / sixteenths >= 2 * MIN_TICK_PIXELS ? sixteenths : 1;
    for (let index = 1; index < count * parts && countPixels >= MIN_TICK_PIXELS; index++) {
      const label = [bar + 1, Math.floor(index / parts) + 1, ...(index % parts ? [(index % parts) + 1] : [])];
      add(pixelsAt(bar + index / count / parts), 'tick', countPixels / (index % parts ? parts : 1) >= MIN_LABEL_PIXELS ? label : []);
    }
    const stride = barsFor(MIN_TICK_PIXELS, barPixels);
    bar = (Math.floor(bar / stride) + 1) * stride;
  }
  return marks;
}
