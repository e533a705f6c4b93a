import type { Need } from '../bytes/byte-source.js';

/** Reads a track's timeline as unbroken PCM: edits are applied, and gaps and damage are silence of their length. */
export interface PcmCursor {
  /**
   * The next frames, one array per channel in WAVE order: at least one frame and about `frameCount`, or `undefined`
   * at the end. The arrays are valid until the next call. One call at a time.
   */
  read(frameCount: number): Promise<Float32Array[] | undefined>;
  /** Frees the decoder. Aborting the cursor's need does so too. */
  close(): void;
}

/** A track as it comes out of its decoder. All positions are frames at this `sampleRate`. */
export interface DecodedTrack {
  readonly sampleRate: number;
  readonly channels: number;
  /** Follows the container's figure, which may be an estimate. */
  readonly frameCount: number;
  /** A cursor whose first sample is exactly `frame`, which is not negative. */
  pcmFrom(frame: number, need: Need): PcmCursor;
}

/**
 * Runs `decodeAudioData`, which workers lack, on a short whole file. It may transfer the file's buffer.
 * The result is at `sampleRate`, one array per channel.
 */
export type FileDecoder = (file: Uint8Array<ArrayBuffer>, sampleRate: number) => Promise<Float32Array[]>;
