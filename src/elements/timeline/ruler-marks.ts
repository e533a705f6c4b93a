import { formatTime } from './format-time.js';
import type { VisibleRange } from './time-range.js';

const STEPS_SECONDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];
const MIN_SPACING_PIXELS = 64;
const MAX_MARKS = 200;
const PIXELS_PER_CHARACTER = 7;

export interface RulerMarks {
  /** Where the first mark lies, in CSS pixels from the left edge; 0 or less. */
  readonly firstPixels: number;
  readonly spacingPixels: number;
  /** One for each mark; empty where the text would be cut off by the right edge. */
  readonly labels: readonly string[];
}

/** Marks at round times, as close together as their labels allow. */
export function rulerMarks({ startSeconds, lengthSeconds }: VisibleRange, widthPixels: number): RulerMarks {
  if (!(lengthSeconds > 0 && widthPixels > 0)) return { firstPixels: 0, spacingPixels: 0, labels: [] };
  const pixelsPerSecond = widthPixels / lengthSeconds;
  const leastSeconds = Math.max(MIN_SPACING_PIXELS / pixelsPerSecond, lengthSeconds / MAX_MARKS);
  const stepSeconds = STEPS_SECONDS.find((step) => step >= leastSeconds) ?? Math.ceil(leastSeconds / 3600) * 3600;
  const decimals = Math.max(0, Math.ceil(-Math.log10(stepSeconds) - 1e-9));
  const firstSeconds = Math.floor(startSeconds / stepSeconds) * stepSeconds;
  const firstPixels = (firstSeconds - startSeconds) * pixelsPerSecond;
  const spacingPixels = stepSeconds * pixelsPerSecond;
  const labels = Array.from({ length: Math.ceil((widthPixels - firstPixels - 1) / spacingPixels) }, (_, index) => {
    const label = formatTime(firstSeconds + index * stepSeconds, startSeconds + lengthSeconds, decimals);
    return firstPixels + index * spacingPixels + (label.length + 1) * PIXELS_PER_CHARACTER > widthPixels ? '' : label;
  });
  return { firstPixels, spacingPixels, labels };
}
