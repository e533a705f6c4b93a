import type { MixerReport } from '../../mixer/protocol.js';
import { advance, type Position, type Route } from '../../timeline/route.js';

/** A stretch of the timeline that the mixer is about to render in one piece, at one speed. */
export interface Passage {
  /** Timeline frames. `from` is rendered first and `to` is left out, so backwards `from` is the larger. */
  readonly from: number;
  readonly to: number;
  readonly sampleRate: number;
  /** Timeline seconds for each second of the context; below 0 backwards. */
  readonly rate: number;
  /** When `from` is rendered, which may be a little in the past if the page was busy. */
  readonly contextTime: number;
  /** How many jumps, such as a loop's, lie behind it since the last seek. */
  readonly laps: number;
  /** Whether it does not go on from the passage before: after a start, a seek, a wait or a jump. */
  readonly isFresh: boolean;
}

/** The context time at which a passage renders a time of the timeline, or `undefined` if that is not in it. */
export function contextTimeIn({ from, to, sampleRate, rate, contextTime }: Passage, seconds: number): number | undefined {
  const frame = Math.round(seconds * sampleRate);
  return (rate > 0 ? frame >= from && frame < to : frame <= from && frame > to) ? contextTime + (frame - from) / sampleRate / rate : undefined;
}

/** The frames from `position` to the route's next jump or its end. */
function runLength(route: Route, position: Position, limit: number): number {
  const isPlain = (count: number): boolean => advance(route, position, count).laps === position.laps;
  if (isPlain(limit)) return Math.abs(advance(route, position, limit).frame - position.frame);
  let low = 0;
  for (let high = limit; high - low > 1;) {
    const middle = Math.floor((low + high) / 2);
    if (isPlain(middle)) low = middle;
    else high = middle;
  }
  return low + 1;
}

/** All that a mixer will render from its report up to `endFrame` of the context, unless it is told otherwise. */
export function* passagesOf(report: MixerReport, endFrame: number, sampleRate: number): Generator<Omit<Passage, 'isFresh'>> {
  const { route } = report;
  const speeds = [report, ...report.changes.map((change) => ({ ...change, contextFrame: Math.max(change.contextFrame, report.contextFrame) }))];
  let { position, fraction } = report;
  for (const [index, { contextFrame, speed }] of speeds.entries()) {
    const next = speeds[index + 1]?.contextFrame ?? Infinity;
    if (speed === 1) fraction = 0;
    const reach = fraction + Math.max(0, Math.min(next, endFrame) - contextFrame) * speed;
    for (let done = 0, length; done < Math.floor(reach); done += length) {
      length = runLength(route, position, Math.floor(reach) - done);
      if (!length) return;
      const { frame: from, laps } = position;
      yield { from, to: from + length * route.direction, sampleRate, rate: speed * route.direction, contextTime: (contextFrame + (done - fraction) / speed) / sampleRate, laps };
      position = advance(route, position, length);
    }
    if (next >= endFrame) return;
    fraction = reach % 1;
  }
}
