import type { TimedCodec } from './packet-timing.js';

/** A packet at the start of a track, where positions are known by counting. */
export interface CountedPacket {
  readonly frame: number;
  /** As `TimedCodec.sizeOf` gives it. */
  readonly size: number;
}

/** The positions at which a track's packets can start. It turns a rounded timestamp back into the exact position. */
export class PacketGrid {
  /** The length of every packet, if the first ones suggest that they have one. */
  private readonly constantFrames: number | undefined;
  /** Where the second packet starts. The first may be shorter than the rest. */
  private readonly anchorFrame: number;
  private readonly firstSize: number;

  /** A timestamp up to `jitterFrames` from the grid of equal packets belongs on it, even if the codec allows a finer one. */
  constructor(private readonly codec: TimedCodec, opening: readonly CountedPacket[], private readonly jitterFrames: number) {
    const inner = opening.length > 2 ? opening.slice(1, -1) : opening.slice(0, 1);
    this.constantFrames = !codec.overlaps && inner.every(({ size }) => size === inner[0].size) ? inner.at(0)?.size : undefined;
    this.anchorFrame = opening.at(1)?.frame ?? 0;
    this.firstSize = opening.at(0)?.size ?? 0;
  }

  /** The possible start that is nearest to `frame`, for a packet that follows one of `previousSize`. */
  snap(frame: number, previousSize: number): number {
    const { stepFrames, overlaps } = this.codec;
    const nearest = (anchor: number, step: number): number => anchor + Math.round((frame - anchor) / step) * step;
    // Vorbis blocks meet at multiples of half a short block, and a packet starts in the middle of the block before.
    if (overlaps && stepFrames) return nearest((this.firstSize - previousSize) / 4, stepFrames);
    if (this.constantFrames) {
      const onGrid = nearest(this.anchorFrame, this.constantFrames);
      if (!stepFrames || Math.abs(onGrid - frame) <= this.jitterFrames) return onGrid;
    }
    return nearest(0, stepFrames ?? 1);
  }
}
