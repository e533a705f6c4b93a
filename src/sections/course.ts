import type { Place } from '../core/playhead.js';
import { stepAfter, type Step } from './steps.js';

/** Sections that play once are laid out this far ahead, which is how long the page may be frozen without the music noticing. */
export const PASSES_AHEAD = 64;
/** Events are told a little after the needle has moved on. */
const PASSES_BEHIND = 32;
/** A start on a shared grid sets the needle back by a few milliseconds. */
const SLACK_SECONDS = 0.015;

/** One run through a section, from one jump of the route to the next, in seconds. */
export interface Pass {
  readonly step: Step;
  readonly from: number;
  readonly to: number;
  /** Counted from 1. */
  readonly round: number;
}

/** What is played in each lap, unless the page asks for something else. */
export interface Course {
  /** The lap of the first pass. */
  readonly firstLap: number;
  readonly passes: readonly Pass[];
  /** Playback ends with the last pass. Otherwise that one loops. */
  readonly ends: boolean;
}

export const passThrough = (step: Step, from: number = step.part.start, round: number = 1): Pass => ({ step, from, to: step.part.end, round });

export const lastLapOf = ({ firstLap, passes }: Course): number => firstLap + passes.length - 1;

export const endsIn = (course: Course, lap: number): boolean => course.ends && lap >= lastLapOf(course);

export function passIn(course: Course, lap: number): Pass {
  const beyond = lap - lastLapOf(course);
  const pass = course.passes[Math.max(0, Math.min(lap - course.firstLap, course.passes.length - 1))];
  return beyond > 0 ? { ...pass, round: pass.round + beyond } : pass;
}

/** Whether the needle can be at `place` on this course. */
export function fits(course: Course, { seconds, laps }: Place): boolean {
  const { from, to } = passIn(course, laps);
  return laps >= course.firstLap && !endsIn(course, laps - 1) && seconds > from - SLACK_SECONDS && seconds < to + SLACK_SECONDS;
}

/** `pass` in `lap`, and then what the flow has. */
export function courseFrom(lap: number, pass: Pass, loops: number): Course {
  const passes = [pass];
  for (let last = pass; ; passes.push(last)) {
    const { step, from, round } = last;
    const isWhole = from === step.part.start;
    if (isWhole && (!step.part.once || passes.length > PASSES_AHEAD)) return { firstLap: lap, passes, ends: false };
    const next = step.part.once ? stepAfter(step, loops) : step;
    if (!next) return { firstLap: lap, passes, ends: true };
    last = passThrough(next, next.part.start, next === step ? round + 1 : 1);
  }
}

/** `course` until `rest` begins. What lies far behind `nowLap` is forgotten. */
export function joined(course: Course, rest: Course, nowLap: number): Course {
  const firstLap = Math.min(rest.firstLap, Math.max(course.firstLap, nowLap - PASSES_BEHIND));
  const before = Array.from({ length: rest.firstLap - firstLap }, (_, i) => passIn(course, firstLap + i));
  return { firstLap, passes: [...before, ...rest.passes], ends: rest.ends };
}

/** The pass in `lap` runs to its section's end, and the flow goes on from there. */
export function resumed(course: Course, lap: number, loops: number, nowLap: number): Course {
  const { step, from, round } = passIn(course, lap);
  return joined(course, courseFrom(lap, passThrough(step, from, round), loops), nowLap);
}

/** The pass in the lap of `exit` is left there, for `target` or else for the end. */
export function diverted(course: Course, exit: Place, target: Step | undefined, loops: number, nowLap: number): Course {
  const left = { ...passIn(course, exit.laps), to: exit.seconds };
  const { start, end, legato } = left.step.part;
  const length = target ? target.part.end - target.part.start : 1;
  const offset = legato && exit.seconds < end ? (exit.seconds - start) % length : 0;
  // A remainder that should be 0 may come out as almost the whole length.
  const rest = target && courseFrom(exit.laps + 1, passThrough(target, target.part.start + (length - offset < 1e-3 ? 0 : offset)), loops);
  return joined(course, { firstLap: exit.laps, passes: [left, ...rest?.passes ?? []], ends: rest?.ends ?? true }, nowLap);
}

/** Seconds of the timeline that are played between two places. */
export function distance(course: Course, from: Place, to: Place): number {
  if (to.laps < from.laps) return -Infinity;
  let seconds = to.seconds - from.seconds;
  for (let lap = from.laps; lap < to.laps; lap++) seconds += passIn(course, lap).to - passIn(course, lap + 1).from;
  return seconds;
}
