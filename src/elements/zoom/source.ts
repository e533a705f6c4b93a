import type { ClipLayout } from '../../clips/clip-layout.js';
import { sourceTimeAt, type Piece } from '../../clips/piece.js';
import type { Track } from '../../core/track.js';
import type { Waveform } from '../../peaks/waveform.js';
import type { VisibleRange } from '../timeline/time-range.js';

/** The audio that a track has open, whatever clips have made of it. */
export interface Source {
  readonly waveform: Waveform | undefined;
  readonly hasPeaksFile: boolean;
  readonly duration: number;
  readonly sampleRate: number;
  readonly channels: number;
}

/** A stretch of a source that is in view, in the source's time. */
export interface SourceView extends VisibleRange {
  readonly source: Track;
  /** Seconds of the timeline for each of the source. */
  readonly stretch: number;
}

export function sourceOf({ media: { peaks, computedPeaks, info }, channel }: Track): Source {
  return { waveform: peaks ?? computedPeaks, hasPeaksFile: Boolean(peaks), duration: info?.duration ?? 0, sampleRate: info?.sampleRate ?? 0, channels: channel ? 1 : info?.channels ?? 0 };
}

export function laidOutPieces({ arranged }: Track): readonly Piece[] | undefined {
  return arranged && ((arranged as Partial<ClipLayout>).pieces ?? []);
}

/** What `range` of the timeline shows of a track's sources. */
export function sourceViews(track: Track, { startSeconds, lengthSeconds }: VisibleRange): SourceView[] {
  const left = startSeconds - track.offset;
  return laidOutPieces(track)?.flatMap((piece) => {
    const [from, to] = [Math.max(left, piece.start), Math.min(left + lengthSeconds, piece.end)];
    const { source, stretch, reversed } = piece;
    return to > from ? { source, stretch, startSeconds: sourceTimeAt(piece, reversed ? to : from), lengthSeconds: (to - from) / stretch } : [];
  }) ?? [{ source: track, stretch: 1, startSeconds: left, lengthSeconds }];
}
