/** One key, held once. Times are seconds on its track. */
export interface Note {
  readonly start: number;
  readonly end: number;
  /** The MIDI number; 60 is C4. */
  readonly key: number;
  readonly velocity: number;
}

export const MAX_NOTES = 200_000;

const NAME = /^([a-g])([#♯]{0,2}|[b♭]{0,2})(-?\d)$/i;

/** `undefined` if `pitch` names no key. */
export function keyOf(pitch: unknown): number | undefined {
  const [, letter, signs, octave] = (typeof pitch === 'string' && NAME.exec(pitch)) || [];
  const key = letter ? 'c d ef g a b'.indexOf(letter.toLowerCase()) + signs.length * (/[#♯]/.test(signs) ? 1 : -1) + 12 * (Number(octave) + 1)
    : typeof pitch === 'number' || (typeof pitch === 'string' && /^\d+$/.test(pitch)) ? Number(pitch) : NaN;
  return key >= 0 && key <= 127 ? key : undefined;
}

/** Notes by their start, and what finding those at a time needs. */
export class NoteList {
  readonly all: readonly Note[];
  readonly duration: number;
  readonly longestSeconds: number;

  constructor(notes: readonly Note[]) {
    this.all = [...notes].sort((a, b) => a.start - b.start);
    this.duration = notes.reduce((last, { end }) => Math.max(last, end), 0);
    this.longestSeconds = notes.reduce((longest, { start, end }) => Math.max(longest, end - start), 0);
  }

  /** Those that touch the time from `fromSeconds` to `toSeconds`. */
  within(fromSeconds: number, toSeconds: number): Note[] {
    return this.all.slice(this.#countBefore(fromSeconds - this.longestSeconds), this.#countBefore(toSeconds + 1e-9)).filter(({ end }) => end >= fromSeconds);
  }

  #countBefore(seconds: number): number {
    let low = 0;
    for (let high = this.all.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.all[middle].start < seconds) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
