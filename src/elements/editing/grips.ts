// What part of which clip lies under a pointer. The boxes take no events themselves, so that seeking and zooming get them all.
import type { Track } from '../../core/track.js';
import type { EditorClip } from '../../edit/editor.js';
import { clamp } from '../timeline/time-range.js';
import type { EditView } from './edit-view.js';
import { laneAt } from './lanes.js';
import { fadeLengthsOf, shownClips, type ShownClip } from './shown-clips.js';

/** From the top of a lane to the foot of a clip's title, where the fade handles sit. */
export const TITLE_PIXELS = 22;
/** A clip that is narrower has no fade handles. */
export const LEAST_HANDLED_PIXELS = 48;
/** The handle of a fade without length lies this far inside its clip. */
const HANDLE_INSET_PIXELS = 7;
const HANDLE_REACH_PIXELS = { mouse: 12, touch: 20 };
const EDGE_REACH_PIXELS = { mouse: 8, touch: 24 };
/** A drag above this share of a lane's height moves a clip, and one below it selects a range. */
const MOVING_SHARE = 0.56;

export type Grip = 'title' | 'body' | 'start' | 'end' | 'fadeIn' | 'fadeOut' | 'range';

export interface Hit {
  readonly track: Track;
  readonly clip?: EditorClip;
  readonly grip: Grip;
}

/** The places of a clip's two fade handles, in pixels from the left edge of its lane. */
export function handlesOf({ piece, left, right }: ShownClip, secondsPerPixel: number): { fadeIn: number; fadeOut: number } {
  const { fadeIn, fadeOut } = fadeLengthsOf(piece);
  const inside = (pixels: number): number => clamp(pixels, left + HANDLE_INSET_PIXELS, right - HANDLE_INSET_PIXELS);
  return { fadeIn: inside(left + fadeIn / secondsPerPixel), fadeOut: inside(right - fadeOut / secondsPerPixel) };
}

export function hitAt(view: EditView, { clientX, clientY, pointerType }: PointerEvent): Hit | undefined {
  const lane = laneAt(view.host, clientY);
  if (!lane) return undefined;
  const { track, box } = lane;
  const [x, y, kind] = [clientX - box.left, clientY - box.top, pointerType === 'touch' ? 'touch' as const : 'mouse' as const];
  const selected = new Set(view.editor.selection.clips);
  const under = shownClips(view, track).filter(({ left, right }) => x >= left && x <= Math.max(right, left + 1));
  // Where clips overlap, a selected one lies on top, and otherwise the later.
  const shown = under.findLast(({ clip }) => selected.has(clip.id)) ?? under.at(-1);
  if (!shown) return { track, grip: 'range' };
  const { clip, left, right } = shown;
  const hit = (grip: Grip): Hit => ({ track, clip, grip });

  // A finger sees no handles until it has selected the clip.
  if (kind === 'mouse' || selected.has(clip.id)) {
    const { fadeIn, fadeOut } = handlesOf(shown, view.secondsPerPixel);
    const [toIn, toOut] = [Math.abs(x - fadeIn), Math.abs(x - fadeOut)];
    const isOnHandle = right - left >= LEAST_HANDLED_PIXELS && Math.max(Math.min(toIn, toOut), Math.abs(y - TITLE_PIXELS)) <= HANDLE_REACH_PIXELS[kind];
    if (isOnHandle) return hit(toIn < toOut || (toIn === toOut && x < fadeIn) ? 'fadeIn' : 'fadeOut');
    const reach = Math.min(EDGE_REACH_PIXELS[kind], (right - left) / 4);
    if (x - left < reach) return hit('start');
    if (right - x < reach) return hit('end');
  }
  return hit(y < TITLE_PIXELS ? 'title' : kind === 'touch' || y < box.height * MOVING_SHARE ? 'body' : 'range');
}
