/** The stretch of a player's timeline that its ruler, lanes and playhead show. */
export interface VisibleRange {
  readonly startSeconds: number;
  /** 0 while the duration is unknown. */
  readonly lengthSeconds: number;
}

export function wholeRange(durationSeconds: number, startSeconds: number = 0): VisibleRange {
  return { startSeconds, lengthSeconds: Number.isFinite(durationSeconds) ? durationSeconds - startSeconds : 0 };
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value));
}

/** Where a time lies, from 0 at the left edge to 1 at the right. */
export function fractionAt(range: VisibleRange, seconds: number): number {
  return range.lengthSeconds > 0 ? clamp((seconds - range.startSeconds) / range.lengthSeconds, 0, 1) : 0;
}
