import { BLOCK_FRAMES } from '../mixer/protocol.js';
import type { Arrangement } from '../timeline/arrangement.js';
import { overlaps, streamRangeOf } from '../timeline/clip-frames.js';
import type { Range } from '../timeline/ranges.js';
import { stretchesOf, type Position } from '../timeline/route.js';

/** Files are read forwards, so for playing backwards they are fetched in pieces of this length, the last piece first. */
const BACKWARD_PIECE_SECONDS = 2;

/** A stretch of a stream that will be played, and how long it is until it starts. All three are in the same unit. */
export interface Demand extends Range {
  readonly due: number;
  /** It is played from `to` down to `from`. */
  readonly backwards?: boolean;
}

/** What each stream must give for the `count` frames that follow `position` on the route, soonest first, in frames. */
export function demandsOf({ lanes, route }: Arrangement, position: Position, count: number): Map<number, Demand[]> {
  const demands = new Map<number, Demand[]>();
  const clips = lanes.flatMap((lane) => lane.clips);
  for (const stretch of stretchesOf(route, position, count, true)) {
    for (const clip of clips) {
      const { stream, start, frameCount, reversed = false } = clip;
      if (!frameCount || !overlaps(clip, stretch)) continue;
      const due = stretch.due + Math.max(0, route.direction < 0 ? stretch.to - start - frameCount : start - stretch.from);
      const demand = { ...streamRangeOf(clip, stretch), due, backwards: route.direction < 0 !== reversed };
      if (!demands.get(stream)?.push(demand)) demands.set(stream, [demand]);
    }
  }
  for (const list of demands.values()) list.sort((a, b) => a.due - b.due);
  return demands;
}

/** The blocks that `demands` touch, soonest first: from each index to the frames until it is due. */
export function blocksOf(demands: readonly Demand[] = []): Map<number, number> {
  const blocks = new Map<number, number>();
  for (const { from, to, due, backwards } of demands) {
    const [first, last] = [Math.floor(from / BLOCK_FRAMES), Math.ceil(to / BLOCK_FRAMES) - 1];
    for (let i = 0; i <= last - first; i++) {
      const index = backwards ? last - i : first + i;
      if (!blocks.has(index)) blocks.set(index, due + Math.max(0, backwards ? to - (index + 1) * BLOCK_FRAMES : index * BLOCK_FRAMES - from));
    }
  }
  return blocks;
}

/** The stretches to fetch for `demands`, in seconds, each to be read forwards. */
export function fetchesFor(demands: readonly Demand[] = [], sampleRate: number): Demand[] {
  return demands.flatMap((demand) => {
    const [from, to, due] = [demand.from / sampleRate, demand.to / sampleRate, demand.due / sampleRate];
    if (!demand.backwards) return { from, to, due };
    const pieces: Demand[] = [];
    for (let piece = Math.ceil(to / BACKWARD_PIECE_SECONDS), end = to; end > from;) {
      const start = --piece * BACKWARD_PIECE_SECONDS;
      pieces.push({ from: start, to: end, due: due + to - end });
      end = start;
    }
    return pieces;
  });
}
