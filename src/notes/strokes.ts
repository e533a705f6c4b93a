import type { Note, NoteList } from './note.js';

/** A key going down or up at a frame of its track. */
export interface Stroke {
  readonly frame: number;
  readonly isDown: boolean;
  readonly note: Note;
}

/**
 * What is played from the frame `from` up to `to`, or down to it, in order. With `chases`, notes that are under way at `from`
 * are struck there.
 */
export function strokesIn(notes: NoteList, from: number, to: number, sampleRate: number, chases: boolean): Stroke[] {
  const direction = Math.sign(to - from);
  const strokes = notes.within((Math.min(from, to) - 1) / sampleRate, (Math.max(from, to) + 1) / sampleRate).flatMap((note) => {
    const start = Math.round(note.start * sampleRate);
    const edges = [start, Math.max(start + 1, Math.round(note.end * sampleRate))];
    const [first, last] = direction > 0 ? edges : edges.reverse();
    const isUnderWay = (from - first) * direction > 0 && (last - from) * direction > 0;
    return [{ frame: chases && isUnderWay ? from : first, isDown: true, note }, { frame: last, isDown: false, note }];
  });
  return strokes.filter(({ frame }) => (frame - from) * direction >= 0 && (to - frame) * direction > 0)
    .sort((a, b) => (a.frame - b.frame) * direction || Number(a.isDown) - Number(b.isDown));
}
