import type { Need } from '../../bytes/byte-source.js';
import { PlayerError } from '../../errors/player-error.js';
import type { Arrival } from '../arrival.js';
import type { ArrivingWindow } from '../arriving-window.js';

/** A stream whose headers have been read. */
export interface Splitting {
  /** It is a finished file, whose header tells how long it is. */
  readonly statesLength?: boolean;
  /** It finds its way into a new connection to the same broadcast. */
  readonly canRejoin?: boolean;
  /** Adds packets to the tracks until the stream ends. */
  run(): Promise<void>;
}

/** Reads the headers at `start` and adds the tracks. Gives nothing if this file cannot be played from its front. */
export type Splitter = (window: ArrivingWindow, start: number, arrival: Arrival, need: Need) => Promise<Splitting | undefined>;

export function formatChangedError(name: string): PlayerError {
  return new PlayerError('file-changed', `${name} changed its codec, rate or channels in mid-stream. Load it again.`);
}
