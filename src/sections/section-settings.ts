/** A named region of the timeline. Times are seconds or musical notation. */
export interface SectionOptions {
  readonly name: string;
  readonly start: number | string;
  readonly end: number | string;
  /** The steps at which it can be left. */
  readonly grain?: number | string;
}

/** Sections by name, in order. A nested list is a group, and a number at its start says how often it is played. */
export type Flow = readonly (string | number | Flow)[];
