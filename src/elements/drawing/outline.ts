import type { Track } from '../../core/track.js';

/** A band of a canvas, in its pixels. */
export interface Row {
  readonly middle: number;
  /** From the middle to full scale. */
  readonly reach: number;
  readonly magnification: number;
  /** Canvas pixels to a CSS pixel. */
  readonly scale: number;
}

/** What a painter needs of a track's audio. A `Waveform` is one; a zoomed timeline has finer ones. */
export interface Outline {
  readonly channels: number;
  /** Changes whenever the picture would. */
  readonly revision: number;
  /** A minimum and a maximum for each of `count` columns; `NaN` where nothing is known. Without `channel`, all channels together. */
  columns(channel: number | undefined, startSeconds: number, secondsPerColumn: number, count: number): Float32Array;
  /** Draws the samples themselves, in place of columns, if they lie far enough apart. Tells whether it did. */
  trace?(context: CanvasRenderingContext2D, channel: number | undefined, startSeconds: number, lengthSeconds: number, row: Row): boolean;
}

/** The outlines of the tracks whose peaks will not do for the visible range. */
export interface DetailSource {
  readonly outlines: ReadonlyMap<Track, Outline>;
  /** The highest level met in tracks that have no peaks file. */
  readonly loudest: number;
}
