import type { Place } from '../core/playhead.js';
import type { TempoMap } from '../music/tempo-map.js';
import { endsIn, passIn, type Course, type Pass } from './course.js';
import type { Part } from './score.js';

/** As at the seam of a loop: it hides a cut in mid-wave, and is not heard as a fade. */
export const DEFAULT_FADE_SECONDS = 0.004;
/** A grain this close to a section's end is the end, missed by rounding. */
const SAME_SECONDS = 1e-3;

export function fadeOf({ fades }: Part, label: string): number {
  return (fades.find(([own]) => own === label.toLowerCase()) ?? fades.find(([own]) => own === '*'))?.[1] ?? DEFAULT_FADE_SECONDS;
}

export const longestFadeOf = ({ fades }: Part): number => Math.max(DEFAULT_FADE_SECONDS, ...fades.map(([, seconds]) => seconds));

/** The times after `after` at which a pass can be left, in order. */
function* grainsOf({ step: { part: { start, grain } }, to }: Pass, after: number, map: TempoMap | undefined): Generator<number> {
  if (typeof grain === 'number') {
    for (let count = Math.floor((after - start) / grain) + 1; grain && start + count * grain < to - SAME_SECONDS; count++) yield start + count * grain;
  } else {
    for (let time = start; map && (time += Math.max(SAME_SECONDS, map.lengthOf(grain, time))) < to - SAME_SECONDS;) if (time > after) yield time;
  }
  yield to;
}

/**
 * The first grain whose fade starts at least `noticeSeconds` after `now`. There is none if the music ends before that.
 * With `withinStep`, the place where the course leaves the section by itself counts too, however soon that is.
 */
export function findExit(course: Course, now: Place, noticeSeconds: number, map: TempoMap | undefined, withinStep: boolean = false): Place | undefined {
  for (let laps = now.laps, seconds = now.seconds, notice = noticeSeconds; ; laps++) {
    const pass = passIn(course, laps);
    const [fade, length] = [longestFadeOf(pass.step.part), pass.to - pass.from];
    for (const grain of grainsOf(pass, Math.max(seconds, seconds + notice), map)) {
      const isWhole = grain - fade >= pass.from || grain === pass.to;
      if (isWhole && grain - Math.min(fade, length) - seconds >= notice) return { seconds: grain, laps };
    }
    const next = passIn(course, laps + 1);
    if (withinStep && (endsIn(course, laps) || next.step !== pass.step)) return { seconds: pass.to, laps };
    if (endsIn(course, laps)) return undefined;
    notice -= pass.to - seconds;
    seconds = next.from;
  }
}
