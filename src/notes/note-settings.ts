/** A note of a track. Times are seconds or musical notation, before the track's `offset`. */
export interface NoteOptions {
  readonly time: number | string;
  /** A name such as `C#4` or a MIDI number; several make a chord. */
  readonly pitch: string | number | readonly (string | number)[];
  readonly duration: number | string;
  /** From 0 to 1. */
  readonly velocity?: number;
}

/** A Tone.js instrument's name, or a function that makes one. */
export type Instrument = string | ((context: never) => unknown);
