import type { Packet } from '../demux/container.js';
import type { PlanarBuffer } from './planar-buffer.js';

/** What a decoder puts out. */
export interface PcmFormat {
  readonly sampleRate: number;
  readonly channels: number;
}

/** Turns packets into PCM and no more: pre-roll, placing and damage are dealt with above it. */
export interface PacketDecoder {
  /** Whether the next `decode` carries on from the last. If not, it starts afresh and needs pre-roll. */
  readonly warm: boolean;
  /** How much to decode at once for a call to be worth its fixed cost. */
  readonly batchSeconds: number;
  /**
   * Appends all that `packets` give to `output`, or fails. With `expectedFrames` the decoder may stop waiting when
   * that many have come, and stay warm. One call at a time.
   */
  decode(packets: readonly Packet[], output: PlanarBuffer, expectedFrames?: number): Promise<void> | void;
  /** Frees what it holds and fails a call in progress. A later `decode` starts afresh. */
  reset(): void;
}

/** One way to decode a track. It makes a decoder for each cursor. */
export type DecoderFactory = () => PacketDecoder;

/** The decoder itself has stopped working, so it is of no use to look for the packet at fault. */
export class DecoderFailure extends Error {}
