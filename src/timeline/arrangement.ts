import type { Fade } from './fades.js';
import type { Position, Route } from './route.js';

/** Places part of a stream, which is one track of one file at the context's rate, on the timeline. */
export interface Clip {
  readonly stream: number;
  /** The timeline frame at which it starts, which may be negative. */
  readonly start: number;
  /** The stream frame that is heard there. */
  readonly cueIn: number;
  readonly frameCount: number;
  /** The same stream frames are heard from the last to the first. */
  readonly reversed?: boolean;
  readonly gain?: number;
  /** In timeline frames. They may reach beyond the clip. */
  readonly fades?: readonly Fade[];
}

export interface ClickSound {
  readonly hertz: number;
  readonly gain: number;
}

/** Clicks at the timeline frames `Math.round(start + i * step)`. */
export interface ClickRun extends ClickSound {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** What the mixer makes by itself for a lane without clips. */
export type Signal =
  /** A level that is a function of position, to drive an `AudioParam`: straight lines through points that are in order. */
  | { readonly kind: 'curve'; readonly frames: readonly number[]; readonly values: readonly number[] }
  /** A metronome. Its lane also sounds the count-in. */
  | { readonly kind: 'clicks'; readonly runs: readonly ClickRun[] };

/** One track, as the engine sees it. */
export interface Lane {
  /** Which of the mixer's outputs it goes to. */
  readonly slot: number;
  /** Playback waits only for audible lanes. */
  readonly audible: boolean;
  readonly clips: readonly Clip[];
  readonly signal?: Signal;
}

export interface Pace {
  /** Timeline frames for each frame that is heard; above 0. */
  readonly speed: number;
  /** What all frequencies are multiplied by. */
  readonly pitch: number;
}

/** All that is to be played, in frames at `sampleRate`. */
export interface Arrangement {
  readonly sampleRate: number;
  /** The timeline's length. */
  readonly frameCount: number;
  /** A stream is still arriving, so the timeline goes on past `frameCount`. */
  readonly growing?: boolean;
  readonly pace: Pace;
  readonly lanes: readonly Lane[];
  readonly route: Route;
}

/** A move of the playhead. */
export interface Cue extends Position {
  /** Counts the moves, so that news from before the last one can be told apart. */
  readonly epoch: number;
}

/** A wait between the mixer's being ready and its start, in frames of the context. */
export interface Lead {
  /** Every start and every change of speed is reported at least this long before it is rendered. */
  readonly noticeFrames?: number;
  /** Before the first start from a cue: clicks, each so many frames before it. */
  readonly countIn?: readonly (ClickSound & { readonly before: number })[];
  /** The first start from a cue falls on `originFrame` plus a whole number of `intervalFrames`. */
  readonly grid?: { readonly originFrame: number; readonly intervalFrames: number };
}

/** What the main thread wants. The worker and the mixer get the same one, and act on how it differs from the last. */
export interface Plan {
  /** Counts the plans. */
  readonly revision: number;
  readonly arrangement: Arrangement;
  readonly cue: Cue;
  readonly playing: boolean;
  readonly lead?: Lead;
  /** Tracks are still being opened, so the lanes are not all there. */
  readonly opening?: boolean;
  /** The WebAssembly that a pace needs whose pitch is not its speed. */
  readonly stretcherCode?: Uint8Array<ArrayBuffer>;
}
