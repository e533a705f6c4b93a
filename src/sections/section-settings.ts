/** The length of a crossfade, in seconds or musical notation: one for all tracks, or one for each by its label. */
export type SectionFade = number | string | Readonly<Record<string, number | string>>;

/** How a section is played and left. */
export interface SectionRules {
  /** The steps, counted from its start, at which it can be left: by default a bar, and with 0 or without `bpm` only its end. */
  readonly grain?: number | string;
  /** It goes on by itself at its end, rather than loop. */
  readonly once?: boolean;
  /** The crossfade out of it, which is complete on the grain. By default it is 4 ms, and 0 is a plain cut. */
  readonly fade?: SectionFade;
  /** What follows is entered as far in as this section was left. */
  readonly legato?: boolean;
}

/** A named region of the timeline. Times are seconds or musical notation. */
export interface SectionOptions extends SectionRules {
  readonly name: string;
  readonly start: number | string;
  readonly end: number | string;
}

/** A section in a flow, with rules that hold only at this place. */
export interface FlowEntry extends SectionRules {
  readonly name: string;
}

/** Sections by name, in order. A nested list is a group, and a number at its start says how often it is played: 0 is for ever. */
export type Flow = readonly (string | number | FlowEntry | Flow)[];

/** A section, with its times in seconds. */
export interface Section {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Whether it goes on by itself at its end. */
  readonly once: boolean;
}
