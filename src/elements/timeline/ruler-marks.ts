import { formatTime } from './format-time.js';
import type { VisibleRange } from './time-range.js';
import type { TimeScale } from './time-scale.js';

const STEPS_SECONDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];
export const MIN_SPACING_PIXELS = 64;
const MAX_MARKS = 200;
export const PIXELS_PER_CHARACTER = 7;

export interface RulerMarks {
  /** Where the first mark lies, in CSS pixels from the left edge; 0 or less. */
  readonly firstPixels: number;
  readonly spacingPixels: number;
  /** One for each mark; empty where the text would be cut off by the right edge. */
  readonly labels: readonly string[];
}

/** The shortest round time on a clock that is at least `leastSeconds`. */
export function clockStep(leastSeconds: number): number {
  return STEPS_SECONDS.find((step) => step >= leastSeconds) ?? Math.ceil(leastSeconds / 3600) * 3600;
}

/** Marks at round times, as close together as their labels allow. */
export function rulerMarks({ startSeconds, lengthSeconds }: VisibleRange, widthPixels: number, scale?: TimeScale): RulerMarks {
  if (!(lengthSeconds > 0 && widthPixels > 0)) return { firstPixels: 0, spacingPixels: 0, labels: [] };
  const pixelsPerSecond = widthPixels / lengthSeconds;
  const secondsPerPixel = lengthSeconds / Math.min(widthPixels, MAX_MARKS * MIN_SPACING_PIXELS);
  const [stepSeconds, labelOf] = scale?.rulerStep(secondsPerPixel) ?? [clockStep(MIN_SPACING_PIXELS * secondsPerPixel)];
  const decimals = Math.max(0, Math.ceil(-Math.log10(stepSeconds) - 1e-9));
  const firstSeconds = Math.floor(startSeconds / stepSeconds) * stepSeconds;
  const firstPixels = (firstSeconds - startSeconds) * pixelsPerSecond;
  const spacingPixels = stepSeconds * pixelsPerSecond;
  const labels = Array.from({ length: Math.ceil((widthPixels - firstPixels - 1) / spacingPixels) }, (_, index) => {
    const seconds = firstSeconds + index * stepSeconds;
    const label = labelOf?.(seconds) ?? formatTime(seconds, startSeconds + lengthSeconds, decimals);
    return firstPixels + index * spacingPixels + (label.length + 1) * PIXELS_PER_CHARACTER > widthPixels ? '' : label;
  });
  return { firstPixels, spacingPixels, labels };
}
