// Walks through a flow. Nothing here knows of time passing.
import type { Part, Score } from './score.js';

/** A seek lands on a sample, which may be just before the section that was meant. */
export const SAMPLE_SECONDS = 1e-4;

/** One visit to a section, however often it loops there. */
export interface Step {
  readonly score: Score;
  /** Without a name, it is audio that lies between sections. */
  readonly part: Part;
  /** The flow goes on after this entry. A section that is not in the flow keeps that of the one before, or has -1. */
  readonly index: number;
  /** How often each of that entry's groups has been played through. */
  readonly rounds: readonly number[];
  /** What follows in place of the flow's next entry; `null` is the end. */
  readonly leadsTo?: Step | null;
  /** The group that went round to get here. */
  readonly repeated?: { readonly round: number; readonly times: number };
}

/** The entry at `index`. Groups that `from` lies in too keep their counts. */
export function stepAt(score: Score, index: number, from?: Step): Step {
  const { part, groups } = score.entries[index];
  const before = from?.score === score ? score.entries[from.index]?.groups : undefined;
  return { score, part, index, rounds: groups.map((group, depth) => (from && before?.[depth] === group ? from.rounds[depth] : 0)) };
}

/** What follows `step` in a flow that is played `loops` times. With `breakOut`, its groups do not go round again. */
export function stepAfter(step: Step, loops: number, breakOut: boolean = false): Step | undefined {
  const { score, index, rounds, leadsTo } = step;
  if (leadsTo !== undefined) return leadsTo ?? undefined;
  const groups = score.entries[index]?.groups ?? [];
  for (let depth = groups.length - 1; groups[depth]?.last === index; depth--) {
    const [times, round] = [groups[depth].times * (depth ? 1 : loops), rounds[depth] + 1];
    if (round >= times || (breakOut && depth)) continue;
    const first = stepAt(score, groups[depth].first);
    return { ...first, rounds: first.rounds.map((_, at) => (at < depth ? rounds[at] : at === depth ? round : 0)), repeated: { round: round + 1, times } };
  }
  return index + 1 < score.entries.length ? stepAt(score, index + 1, step) : undefined;
}

/** The flow's next visit to a section from `from` on, or a detour if the flow has none. */
export function stepTo(score: Score, part: Part, from?: Step): Step {
  const own = from?.score === score ? from : undefined;
  const visits = score.entries.flatMap((entry, index) => (entry.part.name === part.name ? [index] : []));
  const index = visits.find((visit) => visit >= (own?.index ?? 0)) ?? visits.at(0);
  return index === undefined ? { score, part, index: own?.index ?? -1, rounds: own?.rounds ?? [] } : stepAt(score, index, own);
}

export const contains = ({ start, end }: Part, seconds: number): boolean => seconds + SAMPLE_SECONDS >= start && seconds + SAMPLE_SECONDS < end;

/** Of sections that overlap, the one that starts last. */
export function partAt({ parts }: Score, seconds: number): Part | undefined {
  return parts.filter((part) => contains(part, seconds)).sort((a, b) => b.start - a.start)[0];
}

/** Where the flow is picked up at a time. Outside all sections, the audio plays on up to the next one. */
export function stepAtTime(score: Score, seconds: number, from?: Step): Step {
  const kept = from?.part.name ? score.parts.find(({ name }) => name === from.part.name) : undefined;
  const part = kept && contains(kept, seconds) ? kept : partAt(score, seconds);
  if (part) return stepTo(score, part, from);
  const next = score.parts.filter(({ start }) => start > seconds).sort((a, b) => a.start - b.start).at(0);
  const between: Part = { name: '', start: seconds, end: next?.start ?? Infinity, once: true, legato: false, grain: 0.1, fades: [] };
  return { score, part: between, index: -1, rounds: [], leadsTo: next ? stepTo(score, next, from) : null };
}
