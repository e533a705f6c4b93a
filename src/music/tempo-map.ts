import { checkNumber } from '../core/argument-checks.js';
import { Bars, groupStartsOf } from './bars.js';
import type { MeterChange, TempoChange } from './music-settings.js';
import { checkNotation, type Term } from './notation.js';
import { readMeters, readTempos } from './read-tempo.js';
import { TempoCurve } from './tempo-curve.js';

/** A tempo and a meter, each as a player takes it. */
export interface TempoMapOptions {
  readonly bpm: number | string | readonly TempoChange[];
  readonly meter?: number | string | readonly MeterChange[] | null;
}

/** A place in the score as the ruler shows it, counted from 1. */
export interface BarPosition {
  /** 0 and less before the first downbeat. */
  readonly bar: number;
  /** In the meter's own note value, so up to 6 in 6/8. */
  readonly beat: number;
  readonly sixteenth: number;
}

/** What sums of floats may be off by. */
const SLACK = 1e-10;
/** Files of markers give times to the millisecond, which must not show as the sixteenth before. */
const ROUNDING_SECONDS = 0.000_501;
/** So little before the first downbeat is an encoder's delay or a loose cut, and no pickup. */
const LEAD_IN_SECONDS = 0.06;
/** A playhead is rounded to a sample, which may put it this far before the beat that it was set to. */
const HALF_SAMPLE_SECONDS = 0.5 / 8000;

/** Converts between seconds and musical time. It never changes. Its beats are quarter notes, counted from 0 at the first downbeat. */
export class TempoMap {
  /** @internal */
  readonly bars: Bars;
  /** @internal */
  readonly curve: TempoCurve;

  /** Throws an error that names the field if the tempo or the meter cannot be read. */
  constructor(options: TempoMapOptions) {
    this.bars = new Bars(readMeters(options?.meter));
    this.curve = new TempoCurve(readTempos(options?.bpm, this.bars));
  }

  /** The time of a beat, which may be a fraction. */
  secondsAt(beat: number): number { return this.curve.secondsAt(beat); }
  /** The beat at a time, with its fraction. */
  beatAt(seconds: number): number { return this.curve.beatAt(seconds); }
  /** The bar at a time, counted from 0, with its fraction. */
  barAt(seconds: number): number { return this.bars.barAt(this.beatAt(seconds)); }
  /** The time of a bar, counted from 0, which may be a fraction. */
  secondsAtBar(bar: number): number { return this.secondsAt(this.bars.beatAt(bar)); }
  /** The tempo at a time. */
  bpmAt(seconds: number): number { return this.curve.bpmAt(seconds); }

  /** The meter at a time, such as `6/8`. */
  meterAt(seconds: number): string {
    const { count, unit } = this.bars.runAt(this.beatAt(seconds + HALF_SAMPLE_SECONDS));
    return `${count}/${unit}`;
  }

  /** The seconds of a position. Notation counts from the first downbeat, but `+1m` and `@1m` count from `now`. */
  toSeconds(time: number | string, now: number = 0): number {
    const { prefix, terms, isMusical } = checkNotation('time', time);
    if (prefix === '@') return this.#advance(this.#linesAround(terms[0], now + HALF_SAMPLE_SECONDS)[1], terms.slice(1));
    return this.#advance(prefix ? now : isMusical ? this.secondsAt(0) : 0, terms);
  }

  /** How many seconds a duration lasts that starts at `atSeconds`. */
  lengthOf(duration: number | string, atSeconds: number = this.secondsAt(0)): number {
    const { prefix, terms, isMusical } = checkNotation('duration', duration);
    if (prefix === '@') return this.toSeconds(duration, atSeconds) - atSeconds;
    return isMusical ? this.#advance(atSeconds, terms) - atSeconds : this.#advance(0, terms);
  }

  /** The first line after a time, and never at it, of a grid such as `1m`, `8t`, `bar` or `beat`. */
  next(step: number | string, afterSeconds: number): number {
    return this.#linesAround(this.#stepOf(step), checkNumber('afterSeconds', afterSeconds))[1];
  }

  /** The last line of a grid at or before a time. */
  previous(step: number | string, seconds: number): number {
    return this.#linesAround(this.#stepOf(step), checkNumber('seconds', seconds))[0];
  }

  /** The line of a grid that is nearest to a time. */
  nearest(step: number | string, seconds: number): number {
    const [before, after] = this.#linesAround(this.#stepOf(step), checkNumber('seconds', seconds));
    return seconds - before <= after - seconds ? before : after;
  }

  /** The bar, beat and sixteenth that a time lies in. */
  positionAt(seconds: number): BarPosition {
    const isLeadIn = seconds >= 0 && seconds < this.secondsAt(0) && this.secondsAt(0) < LEAD_IN_SECONDS;
    const beat = this.beatAt((isLeadIn ? this.secondsAt(0) : seconds) + ROUNDING_SECONDS);
    const bar = Math.floor(this.bars.barAt(beat));
    const [within, countBeats] = [beat - this.bars.beatAt(bar), 4 / this.bars.runAt(beat).unit];
    return { bar: bar + 1, beat: Math.floor(within / countBeats) + 1, sixteenth: Math.floor((within % countBeats) * 4) + 1 };
  }

  /** A time as the player shows it, counted from 1: `9.3.1`. `toSeconds` reads that too. */
  format(seconds: number): string {
    const { bar, beat, sixteenth } = this.positionAt(seconds);
    return Number.isFinite(seconds) ? `${bar}.${beat}.${sixteenth}` : '-.-.-';
  }

  /** A time as exact `bars:beats:sixteenths`, counted from 0 as in Tone.js: `8:2:0`. */
  toNotation(seconds: number): string {
    const beat = Math.round(this.beatAt(checkNumber('seconds', seconds)) * 4e9) / 4e9;
    const bar = Math.trunc(this.bars.barAt(beat));
    const within = Math.abs(beat - this.bars.beatAt(bar));
    return `${beat < 0 ? '-' : ''}${Math.abs(bar)}:${Math.floor(within)}:${((within % 1) * 4).toFixed(9).replace(/\.?0+$/, '')}`;
  }

  #advance(fromSeconds: number, terms: readonly Term[]): number {
    return terms.reduce((from, { bars, counts = 0, pulses = 0, quarters = 0, seconds }) => {
      if (seconds !== undefined) return from + seconds;
      const beat = bars ? this.bars.beatAt(this.barAt(from) + bars) : this.beatAt(from);
      const { count, unit, groups } = this.bars.runAt(beat + SLACK);
      return this.secondsAt(beat + ((counts + (pulses * count) / groups.length) * 4) / unit + quarters);
    }, fromSeconds);
  }

  #stepOf(step: number | string): Term {
    const { terms } = checkNotation('step', step);
    if (terms.length > 1) throw new TypeError(`step must be one value such as 1m or 8t, not "${step}".`);
    return terms[0];
  }

  /** The lines at or before a time, and after it. A grid that is finer than the bar starts anew with each bar. */
  #linesAround({ bars = 0, pulses = 0, quarters = 0, seconds }: Term, time: number): number[] {
    const around = (value: number, size: number): number[] => {
      if (!(size > 0)) throw new RangeError('step must be longer than 0.');
      const index = Math.floor(value / size);
      return [index * size, (index + 1) * size];
    };
    if (seconds !== undefined) return around(time + SLACK, seconds);
    const beat = this.beatAt(time + SLACK);
    const run = this.bars.runAt(beat);
    const size = quarters + (bars + pulses / run.groups.length) * run.beatsPerBar;
    if (!quarters && Number.isInteger(bars) && bars) return around(this.bars.barAt(beat), bars).map((bar) => this.secondsAtBar(bar));
    if (size > run.beatsPerBar) return around(beat, size).map((line) => this.secondsAt(line));
    const barBeat = this.bars.beatAt(Math.floor(this.bars.barAt(beat)));
    let lines = around(beat - barBeat, size);
    if (pulses === 1) {
      const starts = [...groupStartsOf(run), run.count].map((count) => (count * 4) / run.unit);
      const index = Math.max(1, starts.findIndex((start) => start > beat - barBeat));
      lines = [starts[index - 1], starts[index]];
    }
    return lines.map((line) => this.secondsAt(barBeat + (line > run.beatsPerBar - SLACK ? run.beatsPerBar : line)));
  }
}
