import { piecesOf } from '../../clips/clip-arranger.js';
import { errorOf } from '../../clips/clip-layout.js';
import type { Piece } from '../../clips/piece.js';
import type { Track } from '../../core/track.js';
import type { EditorClip } from '../../edit/editor.js';
import type { EditView } from './edit-view.js';

/** A clip that is narrower has a tick in place of a box. */
const LEAST_BOX_PIXELS = 4;
/** A clip whose length is unknown, as its file has failed, still needs room for its message. */
const FAILED_CLIP_PIXELS = 160;

/** A clip and its place in pixels from the left edge of its lane. */
export interface ShownClip {
  readonly clip: EditorClip;
  readonly piece: Piece | undefined;
  /** Among its track's clips. */
  readonly index: number;
  readonly left: number;
  readonly right: number;
}

export function pieceOfClip(view: EditView, { id, track }: EditorClip): Piece | undefined {
  return piecesOf(track)[view.editor.clipsOf(track).findIndex((clip) => clip.id === id)];
}

/** The clips of a track that are in view, and the one with `keptId` wherever it is, from left to right. */
export function shownClips(view: EditView, track: Track, keptId?: string): ShownClip[] {
  const { secondsPerPixel, host: { visibleRange: { startSeconds }, timeline: { size } } } = view;
  if (!(secondsPerPixel > 0)) return [];
  const pieces = piecesOf(track);
  const endPixels = (view.host.core.duration - startSeconds) / secondsPerPixel;
  const shown: ShownClip[] = [];
  view.editor.clipsOf(track).forEach((clip, index) => {
    const piece = pieces.at(index);
    const left = (clip.start - startSeconds) / secondsPerPixel;
    const hasFailed = Boolean(track.clips && piece && errorOf(piece));
    const isLost = hasFailed && !(clip.end > clip.start);
    // The timeline does not grow for a clip that cannot play, so one beyond its end is shown at the end.
    const isBeyond = hasFailed && left > endPixels - LEAST_BOX_PIXELS;
    const [from, to] = isBeyond ? [endPixels - FAILED_CLIP_PIXELS, endPixels] : [left, isLost ? left + FAILED_CLIP_PIXELS : (clip.end - startSeconds) / secondsPerPixel];
    if ((to > 0 && from < size.cssWidth && to > from) || clip.id === keptId) shown.push({ clip, piece, index, left: from, right: to });
  });
  return shown.sort((one, other) => one.left - other.left);
}

export function hasBox({ left, right }: ShownClip): boolean {
  return right - left >= LEAST_BOX_PIXELS;
}

/** The lengths in seconds of the fades at a clip's two ends, as far as they lie in it. Crossfades count. */
export function fadeLengthsOf(piece: Piece | undefined): { fadeIn: number; fadeOut: number } {
  if (!piece) return { fadeIn: 0, fadeOut: 0 };
  const { start, end, fades } = piece;
  const longest = (out: boolean): number => Math.min(end - start, Math.max(0, ...fades.filter((fade) => fade.out === out).map(({ from, to }) => (out ? end - from : to - start))));
  return { fadeIn: longest(false), fadeOut: longest(true) };
}

/** Its own label, or else its file's or its track's. */
export function nameOfClip({ options, track }: EditorClip, piece: Piece | undefined): string {
  return options.label || ((options.src || options.srcObject) && piece?.source.label) || track.label;
}

export function faultOfPiece({ host }: EditView, piece: Piece | undefined): string {
  const error = piece && errorOf(piece);
  return error ? host.language.explain(error) : '';
}

/** A clip's name and times, as a screen reader is told them. */
export function describeClip(view: EditView, clip: EditorClip, piece: Piece | undefined = pieceOfClip(view, clip)): string {
  return view.say('editClipSpan', nameOfClip(clip, piece), view.timeText(clip.start), view.timeText(clip.end));
}
