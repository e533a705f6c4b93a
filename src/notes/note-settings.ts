/** A note of a track. Times are seconds or musical notation, before the track's `offset`. */
export interface NoteOptions {
  readonly time: number | string;
  /** A name such as `C#4` or a MIDI number; several, as a list or with spaces between, make a chord. */
  readonly pitch: string | number | readonly (string | number)[];
  readonly duration: number | string;
  /** From 0 to 1, and 0.8 by default. */
  readonly velocity?: number;
}

/** The name of a Tone.js synthesiser, or a function that makes an instrument. It is called again for each piece of an export. */
export type Instrument = string | ((context: never) => unknown);
