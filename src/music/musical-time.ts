import type { TempoMap } from './tempo-map.js';

/** The number that a count-in has reached, and how long it stays. */
export interface Count {
  readonly number: number;
  readonly forSeconds: number;
}

/** What the music module does for its player. */
export interface MusicalTime {
  readonly map: TempoMap | undefined;
  readonly count: Count | undefined;
  /** The seconds of a time that was given for the setting or argument `name`. It throws if there are none. */
  read(name: string, text: string): number;
  /** A pause that `play()` follows at once shows in no commit. */
  paused(): void;
}
