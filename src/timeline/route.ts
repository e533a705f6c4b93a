import type { Range } from './ranges.js';

/** By slot: the lanes whose fade is shorter than the longest, which is the one that is read ahead for. */
export type SlotFades = Readonly<Record<number, number>>;

/** A lane that has fades of its own says on its clips which slot it is in. */
export interface Slotted {
  readonly slot?: number;
}

/** Playback that reaches `at` goes on at `to`. If `at` is already behind it, it does so at the route's end. */
export interface Jump {
  readonly at: number;
  readonly to: number;
  /** How often it is taken before the next jump counts, which may be `Infinity`. */
  readonly times: number;
  /** For this long before the jump, what leads up to `to` is faded in over what leads up to `at`. */
  readonly fadeFrames: number;
  readonly slotFades?: SlotFades;
}

/** What plays after what. The mixer, the read-ahead and `currentTime` all ask this, so they cannot disagree. */
export interface Route {
  readonly direction: 1 | -1;
  /** The frame at which playback ends, unless a jump lies ahead. */
  readonly end: number;
  /** The sound fades out for this long before the end. */
  readonly endFadeFrames: number;
  readonly endSlotFades?: SlotFades;
  readonly jumps: readonly Jump[];
  /** The count of laps at which the first of `jumps` is next. */
  readonly firstLap: number;
  /** Where another route may soon lead. A read-ahead that reaches as far as their `due` takes them in. */
  readonly spares?: readonly Stretch[];
}

export interface Position {
  /** The border between two samples. Forwards, sample `frame` is next; backwards, the one before it. */
  readonly frame: number;
  /** How many jumps have been taken. */
  readonly laps: number;
}

/** Timeline frames that are heard in one piece, in the route's direction, starting `due` frames from now. */
export interface Stretch extends Range {
  readonly due: number;
  /** The gain of the frame that is heard first, and what each further one adds to it. */
  readonly gain: number;
  readonly gainStep: number;
}

interface Run {
  /** Frames until the jump, or until the end if there is none. */
  readonly frameCount: number;
  readonly jump?: Jump;
  readonly timesLeft: number;
}

function runFrom({ direction, end, jumps, firstLap }: Route, frame: number, laps: number): Run {
  let timesLeft = Math.min(0, firstLap - laps);
  const jump = jumps.find(({ times }) => (timesLeft += times) > 0);
  const edge = jump && (jump.at - frame) * direction > 0 ? jump.at : end;
  return { frameCount: Math.max(0, (edge - frame) * direction), jump, timesLeft };
}

export function isAtEnd(route: Route, { frame, laps }: Position): boolean {
  return !runFrom(route, frame, laps).frameCount;
}

/** Where playback is `count` frames after `position`. */
export function advance(route: Route, { frame, laps }: Position, count: number): Position {
  for (;;) {
    const { frameCount, jump } = runFrom(route, frame, laps);
    if (!jump || !frameCount || count < frameCount) return { frame: frame + Math.min(count, frameCount) * route.direction, laps };
    count -= frameCount;
    frame = jump.to;
    laps++;
  }
}

/**
 * What the `count` frames after `position` are made of, soonest first, for the lane in `slot` or else for any.
 * `withoutRepeats` is for reading ahead: it leaves out rounds of a loop that bring nothing new, and adds the spares last.
 */
export function stretchesOf(route: Route, { frame, laps }: Position, count: number, withoutRepeats: boolean = false, slot: number = -1): Stretch[] {
  const { direction } = route;
  const stretches: Stretch[] = [];
  const add = (start: number, length: number, due: number, gain: number, gainStep: number): void => {
    const from = direction > 0 ? start : start - length;
    if (length) stretches.push({ from, to: from + length, due, gain, gainStep });
  };
  for (let done = 0; done < count;) {
    const { frameCount, jump, timesLeft } = runFrom(route, frame, laps);
    const length = Math.min(frameCount, count - done);
    const fadeFrames = (jump ? jump.slotFades : route.endSlotFades)?.[slot] ?? jump?.fadeFrames ?? route.endFadeFrames;
    const plain = Math.max(0, Math.min(length, frameCount - fadeFrames));
    const [toEdge, step] = [frameCount - plain, 1 / (fadeFrames + 1)];
    add(frame, plain, done, 1, 0);
    add(frame + plain * direction, length - plain, done + plain, toEdge * step, -step);
    if (!jump || !frameCount) break;
    add(jump.to - toEdge * direction, length - plain, done + plain, 1 - toEdge * step, step);
    const rounds = withoutRepeats && frame === jump.to ? Math.min(timesLeft, Math.ceil((count - done) / frameCount)) : 1;
    done += rounds * frameCount;
    laps += rounds;
    frame = jump.to;
  }
  return withoutRepeats && route.spares ? [...stretches, ...route.spares.filter(({ due }) => due < count)] : stretches;
}
