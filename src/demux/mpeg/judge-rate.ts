import { FrameGrid } from './frame-grid.js';
import { ID3V1_BYTES } from './find-frames.js';
import type { FrameSyntax } from './frame-syntax.js';

/** What a header frame states about the frames after it. */
export interface StreamTotals {
  readonly frames: number;
  readonly endOffset?: number;
}

/** What is known of a stream besides its first frames. */
export interface StreamClaims {
  readonly totals?: StreamTotals;
  /** The encoder says that the bit rate is constant. */
  readonly isConstant?: boolean;
  /** Another file follows the first, with its own tags and header frame. */
  readonly isInterrupted?: boolean;
}

/** A grid that is not proven holds only as long as no frame contradicts it. */
export interface RateVerdict {
  readonly grid: FrameGrid;
  readonly isProven: boolean;
}

/** Decides whether frames' places may be computed. A start at one rate is not enough: variable rates often have one. */
export function judgeRate(syntax: FrameSyntax, head: Uint8Array, firstOffset: number, fileSize: number, claims: StreamClaims): RateVerdict | undefined {
  const grid = claims.isInterrupted ? undefined : FrameGrid.fit(syntax, head, firstOffset);
  if (!grid) return undefined;
  const { totals, isConstant } = claims;
  if (totals) {
    const end = totals.endOffset ?? fileSize;
    // Writers differ on whether they count the header frame and an ID3v1 tag.
    const isProven = [end, end - ID3V1_BYTES].some((offset) => grid.holds({ index: totals.frames, offset }) || grid.holds({ index: totals.frames - 1, offset }));
    return isProven || isConstant ? { grid, isProven } : undefined;
  }
  // At a variable rate, silence is a run of frames at the lowest rate, and a seek may land in silence too.
  const mayBeSilence = syntax.rateAt?.(head, 0).isLowest && !isConstant && !(grid.isPadded && grid.couldEndAt(fileSize));
  return mayBeSilence ? undefined : { grid, isProven: false };
}
