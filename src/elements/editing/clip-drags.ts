// What a drag from each grip does. Each step starts again from the state at the press, so that errors never add up.
import type { EditorClip } from '../../edit/editor.js';
import { clamp } from '../timeline/time-range.js';
import type { EditView, Guide } from './edit-view.js';
import type { Hit } from './grips.js';
import { trackIndexNear } from './lanes.js';
import { fadeLengthsOf, pieceOfClip } from './shown-clips.js';

/** Makes the edit for a pointer that is `seconds` from where it was pressed, and gives the time that it has reached. */
export type DragStep = (seconds: number, event: PointerEvent) => Guide;

/** A trim stops this many pixels short of the clip's other end, so that it can still be grasped. */
const LEAST_TRIMMED_PIXELS = 4;
/** A drag to another track that strays less than this sideways keeps its time. */
const STEADY_PIXELS = 4;

/** What the editor made of a wish, which is not snapped if it was held back. */
function reached(wish: Guide, seconds: number = wish.seconds): Guide {
  return { seconds, isSnapped: wish.isSnapped && Math.abs(seconds - wish.seconds) < 1e-6 };
}

function moving(view: EditView, clip: EditorClip): DragStep {
  const { editor, host } = view;
  const ids = editor.selection.clips;
  const trackIndex = host.core.tracks.indexOf(clip.track);
  return (seconds, event) => {
    const trackSteps = trackIndexNear(host, event.clientY) - trackIndex;
    const [head, tail] = [view.land(clip.start + seconds, event, ids), view.land(clip.end + seconds, event, ids)];
    const isByTail = tail.isSnapped && (!head.isSnapped || Math.abs(tail.seconds - clip.end - seconds) < Math.abs(head.seconds - clip.start - seconds));
    const isSteady = trackSteps !== 0 && Math.abs(seconds) < STEADY_PIXELS * view.secondsPerPixel;
    const edge = isByTail ? 'end' : 'start';
    const wish = isSteady ? { seconds: clip[edge], isSnapped: true } : isByTail ? tail : head;
    view.moveSelected(wish.seconds - clip[edge], trackSteps);
    return reached(wish, editor.clip(clip.id)?.[edge]);
  };
}

function trimming(view: EditView, clip: EditorClip, edge: 'start' | 'end'): DragStep {
  const leastSeconds = Math.min(clip.end - clip.start, LEAST_TRIMMED_PIXELS * view.secondsPerPixel);
  return (seconds, event) => {
    const wish = view.land(clip[edge] + seconds, event, [clip.id]);
    view.editor.trim(clip.id, edge === 'start' ? { start: clamp(wish.seconds, 0, clip.end - leastSeconds) } : { end: Math.max(wish.seconds, clip.start + leastSeconds) });
    return reached(wish, view.editor.clip(clip.id)?.[edge]);
  };
}

function fading(view: EditView, clip: EditorClip, fade: 'fadeIn' | 'fadeOut'): DragStep {
  const [edgeSeconds, direction] = fade === 'fadeIn' ? [clip.start, 1] : [clip.end, -1];
  const lengthAtPress = fadeLengthsOf(pieceOfClip(view, clip))[fade];
  return (seconds, event) => {
    const wish = view.land(edgeSeconds + direction * lengthAtPress + seconds, event, [clip.id]);
    const length = clamp(Number(((wish.seconds - edgeSeconds) * direction).toFixed(9)), 0, clip.end - clip.start);
    view.editor.fade(clip.id, { [fade]: length });
    return reached(wish, edgeSeconds + direction * length);
  };
}

function ranging(view: EditView, { track }: Hit, pressSeconds: number): DragStep {
  const { tracks, duration } = view.host.core;
  return (seconds, event) => {
    const [anchor, wish] = [view.land(pressSeconds, event), view.land(pressSeconds + seconds, event)];
    const [first, last] = [tracks.indexOf(track), trackIndexNear(view.host, event.clientY)].sort((one, other) => one - other);
    const end = clamp(wish.seconds, 0, duration);
    view.selectRange(clamp(anchor.seconds, 0, duration), end, tracks.slice(first, last + 1));
    return reached(wish, end);
  };
}

export function dragStepFor(view: EditView, hit: Hit, pressSeconds: number): DragStep {
  const { clip, grip } = hit;
  if (!clip || grip === 'range') return ranging(view, hit, pressSeconds);
  if (grip === 'start' || grip === 'end') return trimming(view, clip, grip);
  return grip === 'fadeIn' || grip === 'fadeOut' ? fading(view, clip, grip) : moving(view, clip);
}
