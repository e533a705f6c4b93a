import { lastAtMost } from './last-at-most.js';
import type { TempoChange } from './music-settings.js';

/** From one change to the next. The tempo is a straight line over time. */
export interface TempoRun {
  readonly beat: number;
  readonly seconds: number;
  readonly beatsPerSecond: number;
  /** Beats a second, each second. */
  readonly acceleration: number;
}

/** Beats against seconds, in closed form. The first tempo holds before the first beat. */
export class TempoCurve {
  readonly runs: TempoRun[] = [];

  constructor(changes: readonly TempoChange[]) {
    let seconds = changes[0].time ?? 0;
    this.runs.push({ beat: 0, seconds, beatsPerSecond: changes[0].bpm / 60, acceleration: 0 });
    changes.forEach(({ beat, bpm, ramp }, index) => {
      const next = changes.at(index + 1);
      const endBpm = ramp && next ? next.bpm : bpm;
      const length = next ? ((next.beat - beat) * 120) / (bpm + endBpm) : 0;
      this.runs.push({ beat, seconds, beatsPerSecond: bpm / 60, acceleration: length && (endBpm - bpm) / 60 / length });
      seconds += length;
    });
  }

  secondsAt(beat: number): number {
    const run = lastAtMost(this.runs, 'beat', beat);
    const [beats, pace] = [beat - run.beat, run.beatsPerSecond];
    // This form of the root loses no digits in a slight ramp.
    return run.seconds + (run.acceleration ? (2 * beats) / (pace + Math.sqrt(pace ** 2 + 2 * run.acceleration * beats)) : beats / pace);
  }

  beatAt(seconds: number): number {
    const run = lastAtMost(this.runs, 'seconds', seconds);
    const elapsed = seconds - run.seconds;
    return run.beat + elapsed * (run.beatsPerSecond + (run.acceleration && (run.acceleration * elapsed) / 2));
  }

  bpmAt(seconds: number): number {
    const run = lastAtMost(this.runs, 'seconds', seconds);
    return 60 * (run.beatsPerSecond + run.acceleration * (seconds - run.seconds));
  }
}
