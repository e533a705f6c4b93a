import { BLOCK_FRAMES } from '../mixer/protocol.js';
import type { Arrangement } from '../timeline/arrangement.js';
import type { Range } from '../timeline/ranges.js';
import { advance, runLength } from '../timeline/route.js';

/** A stretch of a stream that will be played, and how long it is until then. All three are in the same unit. */
export interface Demand extends Range {
  readonly due: number;
}

/** What each stream must give for the `count` frames that follow `frame` on the route, soonest first, in frames. */
export function demandsOf({ lanes, route }: Arrangement, frame: number, count: number): Map<number, Demand[]> {
  const demands = new Map<number, Demand[]>();
  // Nothing new comes after a whole round of the loop.
  if (route.loop) count = Math.min(count, Math.max(route.loop.to - frame, route.loop.to - route.loop.from, route.end - frame));
  for (let done = 0, run: number; (run = Math.min(count - done, runLength(route, frame))); done += run, frame = advance(route, frame, run)) {
    for (const { stream, start, cueIn, frameCount } of lanes.flatMap((lane) => lane.clips)) {
      const from = Math.max(0, frame - start) + cueIn;
      const to = Math.min(frameCount, frame + run - start) + cueIn;
      if (from < to) demands.set(stream, [...(demands.get(stream) ?? []), { from, to, due: done + Math.max(0, start - frame) }]);
    }
  }
  return demands;
}

/** The blocks that `demands` touch, soonest first: from each index to the frames until it is due. */
export function blocksOf(demands: readonly Demand[] = []): Map<number, number> {
  const blocks = new Map<number, number>();
  for (const { from, to, due } of demands) {
    for (let index = Math.floor(from / BLOCK_FRAMES); index * BLOCK_FRAMES < to; index++) {
      if (!blocks.has(index)) blocks.set(index, due + Math.max(0, index * BLOCK_FRAMES - from));
    }
  }
  return blocks;
}

export function inSeconds(demands: readonly Demand[] = [], sampleRate: number): Demand[] {
  return demands.map(({ from, to, due }) => ({ from: from / sampleRate, to: to / sampleRate, due: due / sampleRate }));
}
