import type { Need } from '../../bytes/byte-source.js';

/** PCM frames are samples of their own in the file, and are handed on in packets of this many. */
export const PCM_PACKET_FRAMES = 4096;

/** Where a packet lies, in the file and in the media. */
export interface Sample {
  readonly offset: number;
  readonly size: number;
  readonly frame: number;
  readonly frameCount: number;
}

/** Finds the packets of one track. */
export interface SampleIndex {
  /** Where the media ends. It may change as more becomes known. */
  readonly endFrame: number;
  readonly isEndExact: boolean;
  /** The samples in order, from the one that holds `frame` or follows it. */
  from(frame: number, need: Need): AsyncGenerator<Sample, void>;
  /** Does now what a later seek would wait for. */
  warm?(need: Need): Promise<void>;
}

/** A track's samples, and what its edits need to know of them. */
export interface PlacedSamples {
  /** Nothing for a track without samples. */
  readonly index: SampleIndex | undefined;
  readonly declaredEndFrame: number;
  readonly originFrame: number;
}
