import type { Fade } from '../timeline/fades.js';
import { areAligned, SAME_SECONDS, type Piece } from './piece.js';

/** Pieces that go on from each other without a seam, as the halves of a split do. */
interface Run {
  readonly first: Piece;
  last: Piece;
  readonly fades: Fade[];
}

/**
 * Adds the crossfades where one piece starts inside another and outlasts it. An edge with a fade of its own keeps that.
 * They are found between whole runs, so that a split inside an overlap changes nothing.
 */
export function withCrossfades(pieces: readonly Piece[]): Piece[] {
  const runs: Run[] = [];
  const runOf = new Map<Piece, Run>();
  let open: Run[] = [];
  for (const piece of pieces.filter(({ start, end }) => end > start).sort((a, b) => a.start - b.start)) {
    open = open.filter(({ last }) => last.end > piece.start - SAME_SECONDS);
    const meeting = open.filter(({ last }) => last.end < piece.start + SAME_SECONDS && areAligned(last, piece));
    // Where two could go on with it, it is the second half of the one that stands before it in the list.
    const run = meeting.find(({ last }) => meeting.length === 1 || last === pieces[pieces.indexOf(piece) - 1]) ?? meeting[0] ?? { first: piece, last: piece, fades: [] };
    if (run.first === piece) for (const list of [runs, open]) list.push(run);
    run.last = piece;
    runOf.set(piece, run);
  }

  let leaving: Run | undefined;
  for (const run of runs) {
    if (leaving && run.last.end < leaving.last.end + SAME_SECONDS) continue;
    const [from, to] = [run.first.start, leaving?.last.end ?? -Infinity];
    if (leaving && to > from + SAME_SECONDS && from > leaving.first.start + SAME_SECONDS) {
      // The same samples add up in level, and different ones in power.
      const usual = areAligned(leaving.last, run.first) ? 'linear' : 'equal-power';
      if (leaving.last.clip.fadeOut == null) leaving.fades.push({ from, to, shape: leaving.last.clip.fadeShape ?? usual, out: true });
      if (run.first.clip.fadeIn == null) run.fades.push({ from, to, shape: run.first.clip.fadeShape ?? usual, out: false });
    }
    leaving = run;
  }
  return pieces.map((piece) => ({ ...piece, fades: [...piece.fades, ...runOf.get(piece)?.fades ?? []] }));
}
