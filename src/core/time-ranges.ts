import type { Range } from '../timeline/ranges.js';

/** Browsers offer no way to construct a `TimeRanges`, so this makes one that reads the same. */
export function toTimeRanges(ranges: readonly Range[]): TimeRanges {
  const at = (index: number): Range => {
    if (!ranges[index]) throw new DOMException(`There is no time range ${index}; there are ${ranges.length}.`, 'IndexSizeError');
    return ranges[index];
  };
  return { length: ranges.length, start: (index) => at(index).from, end: (index) => at(index).to };
}
