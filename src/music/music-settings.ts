/** A tempo that holds from a beat on. Beats are quarter notes, counted from 0. */
export interface TempoChange {
  readonly beat: number;
  readonly bpm: number;
  /** The tempo glides to the next change's, rather than jump there. */
  readonly ramp?: boolean;
  /** On the first change only: the time in seconds of the first downbeat, 0 by default. */
  readonly time?: number;
}

/** A meter, such as `6/8`, that holds from a bar on. Bars are counted from 0. */
export interface MeterChange {
  readonly bar: number;
  readonly meter: string;
}
