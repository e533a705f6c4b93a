import type { Clip } from './arrangement.js';
import type { Range } from './ranges.js';

/** The stream frames that `clip` has within the timeline frames of `range`. Where it has none, `from` is not below `to`. */
export function streamRangeOf({ start, cueIn, frameCount, reversed }: Clip, range: Range): Range {
  const [from, to] = [Math.max(0, range.from - start), Math.min(frameCount, range.to - start)];
  return reversed ? { from: cueIn + frameCount - to, to: cueIn + frameCount - from } : { from: cueIn + from, to: cueIn + to };
}

export function overlaps({ start, frameCount }: Clip, { from, to }: Range): boolean {
  return start < to && start + frameCount > from;
}
