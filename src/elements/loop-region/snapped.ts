import type { Player } from '../../core/player.js';
import type { TempoMap } from '../../music/tempo-map.js';
import type { Range } from '../../timeline/ranges.js';
import { clamp } from '../timeline/time-range.js';
import { loopOf, SHORTEST_LOOP_SECONDS, type Grip } from './loop-points.js';

/** A dragged region on the grid, at least one step long. One that is moved keeps its length in beats. The ends of the audio count as lines. */
export function snapped(region: Range, grip: Grip, tempo: TempoMap, step: string, player: Player): Range {
  const { duration } = player;
  const inside = (seconds: number): number => clamp(seconds, 0, duration);
  const snap = (seconds: number): number => (seconds <= 0 || seconds >= duration ? seconds : inside(tempo.nearest(step, seconds)));
  let [from, to] = [grip === 'to' ? region.from : snap(region.from), grip === 'from' ? region.to : snap(region.to)];
  if (grip === 'body') {
    const loop = loopOf(player);
    const endFor = (start: number): number => tempo.secondsAt(tempo.beatAt(start) + tempo.beatAt(loop.to) - tempo.beatAt(loop.from));
    from = inside(tempo.nearest(step, region.from));
    if (endFor(from) > duration) from = inside(tempo.previous(step, region.from));
    to = inside(endFor(from));
  }
  if (to - from > 2 * SHORTEST_LOOP_SECONDS) return { from, to };
  return grip === 'from' || to >= duration
    ? { from: inside(tempo.previous(step, to - SHORTEST_LOOP_SECONDS)), to }
    : { from, to: inside(tempo.next(step, from + SHORTEST_LOOP_SECONDS)) };
}
