import type { Track } from '../core/track.js';
import type { Fade } from '../timeline/fades.js';
import type { ClipOptions } from './clip-options.js';

/** A clip with its source found and its defaults filled in. Times are seconds on its track, without the track's offset. */
export interface Piece {
  readonly clip: ClipOptions;
  /** Holds what is known of the audio in its `media`: the length, the peaks or the error. */
  readonly source: Track;
  /** What is decoded for it: `source`, unless it is stretched. */
  readonly voice: Track;
  readonly start: number;
  /** `start` while the source's length is unknown and the clip gives none. */
  readonly end: number;
  readonly cueIn: number;
  readonly cueOut: number;
  readonly gain: number;
  readonly stretch: number;
  readonly reversed: boolean;
  /** Its own, and the crossfades with its neighbours. */
  readonly fades: readonly Fade[];
}

/** Times closer than this are the same: a hundredth of a sample at 192 kHz. */
export const SAME_SECONDS = 5e-8;

/** The length of a source's audio; `NaN` while it is unknown. */
export function lengthOfSource({ media }: Track): number {
  return media.info?.duration ?? media.peaksDuration ?? NaN;
}

export function pieceOf(clip: ClipOptions, source: Track, voice: Track): Piece {
  const [start, cueIn, stretch, shape] = [clip.start ?? 0, clip.cueIn ?? 0, clip.stretch ?? 1, clip.fadeShape ?? 'linear'];
  const length = lengthOfSource(source);
  // A reversed clip is placed by its `cueOut`, which must not move when an estimated length is corrected.
  const cueOut = Math.max(cueIn, clip.cueOut == null ? length || 0 : clip.reversed || !(length < clip.cueOut) ? clip.cueOut : length);
  const end = start + (cueOut - cueIn) * stretch;
  const [from, to] = [start - (clip.fadeInCut ?? 0), end + (clip.fadeOutCut ?? 0)];
  const fades = [{ from, to: from + (clip.fadeIn ?? 0), shape, out: false }, { from: to - (clip.fadeOut ?? 0), to, shape, out: true }].filter((fade) => fade.to > fade.from);
  return { clip, source, voice, start, end, cueIn, cueOut, gain: clip.gain ?? 1, stretch, reversed: Boolean(clip.reversed), fades };
}

/** The time on the track at which the source's first sample is heard, or would be. */
export function originOf({ start, cueIn, cueOut, stretch, reversed }: Piece): number {
  return reversed ? start + cueOut * stretch : start - cueIn * stretch;
}

/** The time in the source that is heard at `seconds` on the track. */
export function sourceTimeAt(piece: Piece, seconds: number): number {
  return ((seconds - originOf(piece)) / piece.stretch) * (piece.reversed ? -1 : 1);
}

/** Whether two pieces play the same samples wherever they both lie. */
export function areAligned(a: Piece, b: Piece): boolean {
  return a.voice === b.voice && a.reversed === b.reversed && Math.abs(originOf(a) - originOf(b)) < SAME_SECONDS;
}
