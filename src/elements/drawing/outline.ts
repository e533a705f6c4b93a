/** What a painter needs of a track's audio. A `Waveform` is one; a zoomed timeline has finer ones. */
export interface Outline {
  readonly channels: number;
  /** Changes whenever the picture would. */
  readonly revision: number;
  /** A minimum and a maximum for each of `count` columns; `NaN` where nothing is known. Without `channel`, all channels together. */
  columns(channel: number | undefined, startSeconds: number, secondsPerColumn: number, count: number): Float32Array;
}
