import type { CodecConfig } from '../container.js';

/** Enough of a frame to know its size, in MP3 and in ADTS. */
export const HEADER_BYTES = 6;

/**
 * How the frames of one stream are recognised. Here a frame is a coded frame, which becomes a packet;
 * what the rest of the player calls frames are samples.
 */
export interface FrameSyntax {
  readonly config: CodecConfig;
  readonly samplesPerFrame: number;
  readonly maxFrameBytes: number;
  /** The size of the frame at `at`, or 0 if no header of this stream is there. */
  sizeAt(bytes: Uint8Array, at: number): number;
  /** How many of the frame's first bytes the decoder does not want. */
  wrapperBytesAt(bytes: Uint8Array, at: number): number;
  /** What the frame's header says about its bit rate, where headers do. */
  rateAt?(bytes: Uint8Array, at: number): FrameRate;
}

export interface FrameRate {
  /** The mean size of frames at this rate, which padding makes up to a fraction. */
  readonly meanBytes: number;
  readonly isLowest: boolean;
}

/** A frame's number, and where in the file it starts. */
export interface FramePlace {
  readonly index: number;
  readonly offset: number;
}

/** The sizes of the frames that follow one another from `at`, as far as their headers are in `bytes`. */
export function frameSizesFrom(syntax: FrameSyntax, bytes: Uint8Array, at: number, maxCount = Infinity): number[] {
  const sizes: number[] = [];
  for (let size = syntax.sizeAt(bytes, at); size && sizes.length < maxCount; size = syntax.sizeAt(bytes, at)) {
    sizes.push(size);
    at += size;
  }
  return sizes;
}

export function sumOf(sizes: readonly number[]): number {
  return sizes.reduce((sum, size) => sum + size, 0);
}
