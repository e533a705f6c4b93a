import { clamp } from '../timeline/time-range.js';
import type { Viewport } from './viewport.js';

const PIXELS_PER_WHEEL_LINE = 16;
/** Browsers report a trackpad's pinch as a wheel with Ctrl, at this many pixels for a factor of e. */
const WHEEL_PIXELS_PER_E = 100;
/** A notch of a mouse's wheel is far more than a step of a pinch. */
const MAX_WHEEL_PIXELS = 40;
/** As in the seek slider, which starts to seek at this distance. */
const TOUCH_SLOP_PIXELS = 8;
/** Fingers one above the other would otherwise zoom wildly. */
const MIN_SPREAD_PIXELS = 24;

/** Zooms and scrolls by wheel, trackpad and fingers on `surface`, until `signal` is aborted. */
export function watchGestures(surface: HTMLElement, viewport: Viewport, signal: AbortSignal): void {
  const fingers = new Map<number, PointerEvent>();
  /** A drag that begins on the ruler is the loop's. An event that is kept forgets its target, so this is noted at once. */
  let isOnRuler = false;
  /** Whether the fingers move the view, so that the seek slider must not hear of them. */
  let isMoving = false;
  let pinchScale = 1;
  const listen = <Type extends Event>(type: string, listener: (event: Type) => void, target: EventTarget = surface): void => {
    target.addEventListener(type, listener as EventListener, { signal, capture: true, passive: false });
  };
  const placeOf = (clientX: number): number => {
    const { left, width } = surface.getBoundingClientRect();
    return clamp((clientX - left) / width, 0, 1);
  };
  const grip = (): [middleX: number, spread: number] => {
    const [first, second = first] = fingers.values();
    return [(first.clientX + second.clientX) / 2, Math.max(MIN_SPREAD_PIXELS, Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY))];
  };
  const takeOver = (): void => {
    isMoving = true;
    for (const pointerId of fingers.keys()) surface.querySelector('.seek')?.dispatchEvent(new PointerEvent('lostpointercapture', { pointerId }));
  };

  listen('wheel', (event: WheelEvent) => {
    const unit = [1, PIXELS_PER_WHEEL_LINE, surface.clientWidth][event.deltaMode];
    const { deltaX, deltaY } = event;
    const sideways = Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : event.shiftKey ? deltaY : 0;
    if (event.ctrlKey || event.metaKey) viewport.zoomAt(Math.exp(-clamp(deltaY * unit, -MAX_WHEEL_PIXELS, MAX_WHEEL_PIXELS) / WHEEL_PIXELS_PER_E), placeOf(event.clientX));
    else if (sideways && viewport.zoom > 1) viewport.scrollBy((sideways * unit) / surface.clientWidth);
    else return;
    event.preventDefault();
  });

  // Safari tells of a trackpad's pinch in events of its own.
  for (const type of ['gesturestart', 'gesturechange']) {
    listen(type, (event: MouseEvent & { scale: number }) => {
      event.preventDefault();
      if (type === 'gesturechange' && fingers.size === 0) viewport.zoomAt(event.scale / pinchScale, placeOf(event.clientX));
      pinchScale = event.scale;
    });
  }

  const addFinger = (event: PointerEvent): void => {
    if (event.pointerType !== 'touch' || !(event.target as Element).closest('.seek')) return;
    fingers.set(event.pointerId, event);
    isOnRuler = Boolean((event.target as Element).closest('.ruler'));
    if (fingers.size > 1) takeOver();
  };
  listen('pointerdown', (event: PointerEvent) => {
    viewport.isHeld = event.button === 0;
    addFinger(event);
    if (isMoving) event.stopPropagation();
  });

  listen('pointermove', (event: PointerEvent) => {
    const last = fingers.get(event.pointerId);
    // The first touch of all comes down before this code has loaded.
    if (!last) return addFinger(event);
    if (!isMoving) {
      const scrolls = viewport.zoom > 1 && !isOnRuler;
      if (!scrolls || Math.abs(event.clientX - last.clientX) < TOUCH_SLOP_PIXELS) return;
      takeOver();
    }
    event.stopPropagation();
    const [fromX, fromSpread] = grip();
    fingers.set(event.pointerId, event);
    const [toX, toSpread] = grip();
    if (fingers.size > 1) viewport.zoomAt(toSpread / fromSpread, placeOf(fromX), placeOf(toX));
    else viewport.scrollBy((fromX - toX) / surface.clientWidth);
  });

  for (const type of ['pointerup', 'pointercancel']) {
    listen(type, ({ pointerId }: PointerEvent) => {
      fingers.delete(pointerId);
      if (fingers.size === 0) viewport.isHeld = isMoving = false;
    }, surface.ownerDocument);
  }
}
