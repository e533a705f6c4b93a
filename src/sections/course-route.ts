import type { Arrangement, Lane } from '../timeline/arrangement.js';
import type { Jump, SlotFades, Stretch } from '../timeline/route.js';
import type { Course, Pass } from './course.js';
import { DEFAULT_FADE_SECONDS, fadeOf, longestFadeOf } from './exits.js';
import type { Part } from './score.js';

/** How much of a likely target is fetched early. They are due this far apart too, which is beyond what is decoded ahead. */
const SPARE_SECONDS = 3;
const MAX_SPARES = 8;

export interface RouteOptions {
  /** The label of the track in each slot. */
  readonly labels: ReadonlyMap<number, string>;
  /** Where the page may send the music next, likeliest first. */
  readonly likely: readonly Part[];
}

/** An arrangement that plays `course`. */
export function onCourse(arrangement: Arrangement, { firstLap, passes, ends }: Course, { labels, likely }: RouteOptions): Arrangement {
  const { sampleRate, frameCount, pace, lanes, route: { end: timelineEnd } } = arrangement;
  const toFrames = (seconds: number): number => (seconds < Infinity ? Math.round(seconds * sampleRate) : timelineEnd);

  const fadesOutOf = (pass: Pass, next: Pass | undefined): { fadeFrames: number; slotFades?: SlotFades } => {
    const [from, at, to] = [toFrames(pass.from), toFrames(pass.to), next && toFrames(next.from)];
    const isRepeat = next?.step === pass.step;
    // Audio that simply goes on needs no fade, and a file that loops whole was made to.
    if (at === to || (at >= frameCount && (!next || (isRepeat && !to)))) return { fadeFrames: 0 };
    const framesFor = (label: string): number => Math.min(at - from, toFrames(Math.min(fadeOf(pass.step.part, label), isRepeat ? DEFAULT_FADE_SECONDS : Infinity)));
    const own = [...labels].map(([slot, label]) => [slot, framesFor(label)]);
    const fadeFrames = Math.max(0, ...own.map(([, frames]) => frames));
    const shorter = own.filter(([, frames]) => frames < fadeFrames);
    return shorter.length ? { fadeFrames, slotFades: Object.fromEntries(shorter) as SlotFades } : { fadeFrames };
  };

  const last = passes[passes.length - 1];
  const jumps = (ends ? passes.slice(0, -1) : passes).map((pass, index): Jump => {
    const next = passes[index + 1] ?? pass;
    return { at: toFrames(pass.to), to: toFrames(next.from), times: pass === last ? Infinity : 1, ...fadesOutOf(pass, next) };
  });
  const ending = ends ? fadesOutOf(last, undefined) : { fadeFrames: 0 };
  const spares = likely.slice(0, MAX_SPARES).map(({ start, end }, index): Stretch => ({
    from: toFrames(Math.max(0, start - longestFadeOf(last.step.part))),
    to: toFrames(Math.min(end, start + SPARE_SECONDS)),
    due: toFrames(SPARE_SECONDS * (index + Math.max(1, pace.speed))),
    gain: 0,
    gainStep: 0,
  }));
  const slotted = (lane: Lane): Lane => ({ ...lane, clips: lane.clips.map((clip) => ({ ...clip, slot: lane.slot })) });
  return {
    ...arrangement,
    lanes: ending.slotFades || jumps.some(({ slotFades }) => slotFades) ? lanes.map(slotted) : lanes,
    route: { direction: 1, end: ends ? toFrames(last.to) : timelineEnd, endFadeFrames: ending.fadeFrames, endSlotFades: ending.slotFades, jumps, firstLap, spares },
  };
}
