import { lastAtMost } from './last-at-most.js';

/** A meter, read. */
export interface Meter {
  /** The upper number. */
  readonly count: number;
  /** The lower number. */
  readonly unit: number;
  /** How the counts are grouped: `[3, 3]` in 6/8, and all ones in a simple meter. */
  readonly groups: readonly number[];
}

/** Bars of one meter, up to the next such run. The first reaches back for ever. */
export interface MeterRun extends Meter {
  readonly bar: number;
  readonly beat: number;
  readonly beatsPerBar: number;
}

/** Where the bar lines lie among the beats, which are quarter notes. Both count from 0, and may be fractions. */
export class Bars {
  readonly runs: MeterRun[] = [];

  constructor(changes: readonly (Meter & { readonly bar: number })[]) {
    for (const change of changes) this.runs.push({ ...change, beat: this.runs.length && this.beatAt(change.bar), beatsPerBar: (change.count * 4) / change.unit });
  }

  runAt(beat: number): MeterRun {
    return lastAtMost(this.runs, 'beat', beat);
  }

  beatAt(bar: number): number {
    const run = lastAtMost(this.runs, 'bar', bar);
    return run.beat + (bar - run.bar) * run.beatsPerBar;
  }

  barAt(beat: number): number {
    const run = this.runAt(beat);
    return run.bar + (beat - run.beat) / run.beatsPerBar;
  }
}

/** The counts of a bar on which its groups start, from 0. */
export function groupStartsOf({ groups }: Meter): number[] {
  let count = 0;
  return groups.map((size) => (count += size) - size);
}
