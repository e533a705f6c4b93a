// What pointers and keys do to the curve that a strip shows.
import type { Track } from '../../core/track.js';
import { historyOf } from '../../edit/history.js';
import { followPointer } from '../editing/follow-pointer.js';
import { clamp } from '../timeline/time-range.js';
import type { MixView } from './mix-view.js';
import { shownCurveOf, type ShownCurve } from './point-edits.js';
import { shareOf, stepsOf, valueOfShare } from './scales.js';

/** How far from a point a press still takes it. */
const REACH_PIXELS = { mouse: 12, touch: 22 };
/** A key moves a point by this share of the visible time. */
const NUDGE_SHARE = 0.005;
const PAGE_STEPS = 10;

/** The index of the point within reach of a press, or -1. */
export function pointNear({ host }: MixView, { points, param }: ShownCurve, box: DOMRect, event: MouseEvent): number {
  const { startSeconds, lengthSeconds } = host.visibleRange;
  let [nearest, least] = [-1, (event as PointerEvent).pointerType === 'touch' ? REACH_PIXELS.touch : REACH_PIXELS.mouse];
  points.forEach(({ time, value }, index) => {
    const distance = Math.hypot(box.left + (box.width * (time - startSeconds)) / lengthSeconds - event.clientX, box.bottom - box.height * shareOf(param, value) - event.clientY);
    if (distance <= least) [nearest, least] = [index, distance];
  });
  return nearest;
}

/** Takes the point under a press, or adds one, and drags it. Gives whether there was one. `box` is where the curve is drawn. */
export function pressCurve(view: MixView, track: Track, box: DOMRect, press: PointerEvent, closing: AbortSignal): boolean {
  const { host } = view;
  const curve = shownCurveOf(view, track);
  if (!curve) return false;
  const { param } = curve;
  const timeAt = (clientX: number): number => host.visibleRange.startSeconds + clamp((clientX - box.left) / box.width, 0, 1) * host.visibleRange.lengthSeconds;
  const shareAt = (clientY: number): number => (box.bottom - clientY) / box.height;
  const add = (): void => curve.add(timeAt(press.clientX), valueOfShare(param, shareAt(press.clientY)));
  const index = pointNear(view, curve, box, press);

  // A finger beside the points may be about to scroll the page, so only its tap adds one.
  if (index < 0 && press.pointerType === 'touch') {
    followPointer(press, { drag: () => undefined, release: (_, wasDragged) => wasDragged || add(), cancel: () => undefined }, closing);
    return false;
  }
  const gesture = historyOf(host.core.model).begin();
  if (index < 0) add();
  else curve.choose(index);
  const [taken, pressTime] = [shownCurveOf(view, track)?.point, timeAt(press.clientX)];
  followPointer(press, {
    drag({ clientX, clientY, shiftKey }) {
      if (!taken) return;
      const keepsTime = shiftKey && Math.abs(clientY - press.clientY) > Math.abs(clientX - press.clientX);
      const value = shiftKey && !keepsTime ? taken.value : valueOfShare(param, shareOf(param, taken.value) + shareAt(clientY) - shareAt(press.clientY));
      shownCurveOf(view, track)?.change({ time: keepsTime ? taken.time : taken.time + timeAt(clientX) - pressTime, value });
    },
    release: gesture.commit,
    cancel: gesture.cancel,
  }, closing);
  return index >= 0;
}

/** Whether the key was the curve's. */
export function handleCurveKey(view: MixView, track: Track, event: KeyboardEvent): boolean {
  const { host } = view;
  const curve = shownCurveOf(view, track);
  if (!curve || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  const { point, param, index, points } = curve;
  const { startSeconds, lengthSeconds } = host.visibleRange;
  const raise = (steps: number) => () => point && curve.change({ value: valueOfShare(param, shareOf(param, point.value) + steps / stepsOf(param)) });
  const step = (way: number) => () => {
    if (!event.shiftKey) curve.choose(index + way);
    else if (point) curve.change({ time: Math.min(Math.max(point.time, host.core.duration || 0), point.time + way * Math.max(0.001, NUDGE_SHARE * lengthSeconds)) });
  };
  const actions: Record<string, (() => unknown) | undefined> = {
    ArrowLeft: step(-1), ArrowRight: step(1), ArrowUp: raise(1), ArrowDown: raise(-1), PageUp: raise(PAGE_STEPS), PageDown: raise(-PAGE_STEPS),
    Home: () => curve.choose(0), End: () => curve.choose(points.length - 1), Enter: () => curve.add(), Delete: curve.remove, Backspace: curve.remove,
  };
  const action = actions[event.key];
  if (!action) return false;
  view.moves?.holdKey(event);
  action();
  const time = shownCurveOf(view, track)?.point?.time ?? startSeconds;
  if (time < startSeconds || time > startSeconds + lengthSeconds) host.visibleStart = Math.max(0, time - lengthSeconds / 2);
  return true;
}
