// What becomes of one clip's options. Times are seconds on the player's timeline.
import type { ClipOptions } from '../clips/clip-options.js';
import { lengthOfSource, sourceTimeAt } from '../clips/piece.js';
import type { EditorClip } from './clip-index.js';

/** No edit leaves a shorter clip: less than a sample at 192 kHz. */
export const SLIVER_SECONDS = 1e-6;
/** A trim stops here, so that the clip can still be found. */
const MIN_TRIMMED_SECONDS = 0.001;

/** The stretch of the source that is heard from `start` to `end`. */
export function cuesOf({ piece, track }: EditorClip, start: number, end: number): [cueIn: number, cueOut: number] {
  const [first, last] = [start, end].map((seconds) => Math.max(0, sourceTimeAt(piece, seconds - track.offset)));
  return piece.reversed ? [last, first] : [first, last];
}

/** Moves the edges over the source, which stays where it is. An edge that does not move keeps its fields to the bit. */
function withEdges(clip: EditorClip, start: number, end: number): ClipOptions {
  const { options, piece, track } = clip;
  const [cueIn, cueOut] = cuesOf(clip, start, end);
  const [atStart, atEnd] = piece.reversed ? [{ cueOut }, { cueIn }] : [{ cueIn }, { cueOut }];
  return {
    ...options,
    ...piece.reversed && piece.cueOut > piece.cueIn && { cueOut: piece.cueOut },
    ...start !== clip.start && { start: start - track.offset, ...atStart },
    ...end !== clip.end && atEnd,
  };
}

/** A fade that stays in its place while its edge moves inwards by `seconds`. It goes once it lies wholly outside. */
function cutFade(length: number = 0, cut: number = 0, seconds: number): [length?: number, cut?: number] {
  return cut + seconds < length ? [length, Math.max(0, cut + seconds) || undefined] : [];
}

/** A part of a clip that sounds just as it did in the whole. */
export function sliceOf(clip: EditorClip, start: number, end: number): ClipOptions {
  const { options } = clip;
  const [fadeIn, fadeInCut] = start === clip.start ? [options.fadeIn, options.fadeInCut] : cutFade(options.fadeIn, options.fadeInCut, start - clip.start);
  const [fadeOut, fadeOutCut] = end === clip.end ? [options.fadeOut, options.fadeOutCut] : cutFade(options.fadeOut, options.fadeOutCut, clip.end - end);
  return { ...withEdges(clip, start, end), fadeIn, fadeInCut, fadeOut, fadeOutCut };
}

/** With its edges as near to those wanted as its source and the timeline allow. A whole fade goes with its edge. */
export function trimmed(clip: EditorClip, wanted: { readonly start?: number; readonly end?: number }): ClipOptions {
  const { options, piece: { cueIn, cueOut, stretch, reversed, source } } = clip;
  const length = lengthOfSource(source);
  if (clip.end === clip.start && Number.isNaN(length) && options.cueOut == null && reversed) return options;
  const [head, tail] = [cueIn * stretch, Number.isNaN(length) ? Infinity : Math.max(0, length - cueOut) * stretch];
  const [earliest, latest] = [Math.max(Math.min(0, clip.start), clip.start - (reversed ? tail : head)), clip.end + (reversed ? head : tail)];
  const isOpenEnded = Number.isNaN(length) && options.cueOut == null;
  const lastStart = Math.min(latest, wanted.end === undefined && !isOpenEnded ? clip.end : Infinity) - MIN_TRIMMED_SECONDS;
  const start = wanted.start === undefined ? clip.start : Math.max(earliest, Math.min(wanted.start, lastStart));
  const end = wanted.end === undefined ? clip.end : Math.min(latest, Math.max(wanted.end, start + MIN_TRIMMED_SECONDS));
  const follow = (fade: number | undefined, cut: number | undefined, seconds: number): [number?, number?] => {
    if (cut) return cutFade(fade, cut, seconds);
    return [fade && fade <= clip.end - clip.start ? Math.min(fade, end - start) : fade];
  };
  const [fadeIn, fadeInCut] = follow(options.fadeIn, options.fadeInCut, start - clip.start);
  const [fadeOut, fadeOutCut] = follow(options.fadeOut, options.fadeOutCut, clip.end - end);
  return { ...withEdges(clip, start, end), fadeIn, fadeInCut, fadeOut, fadeOutCut };
}

/** It keeps its start, and its fades cover the same sound. */
export function stretched({ options, piece }: EditorClip, factor: number): ClipOptions {
  const scale = (seconds: number | undefined): number | undefined => seconds && seconds * (factor / piece.stretch);
  const { fadeIn, fadeOut, fadeInCut, fadeOutCut } = options;
  return { ...options, stretch: factor === 1 ? undefined : factor, fadeIn: scale(fadeIn), fadeOut: scale(fadeOut), fadeInCut: scale(fadeInCut), fadeOutCut: scale(fadeOutCut) };
}

export function shifted(options: ClipOptions, seconds: number): ClipOptions {
  return seconds ? { ...options, start: (options.start ?? 0) + seconds } : options;
}
