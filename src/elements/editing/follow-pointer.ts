/** A press that moves less than this is a click. */
const SLOP_PIXELS = { mouse: 4, touch: 8 };

export interface PointerFollower {
  /** Called for each move once the pointer has left the place of the press, and again when Alt goes down or up. */
  drag(event: PointerEvent): void;
  release(event: PointerEvent, wasDragged: boolean): void;
  /** For Escape, a second finger, or a browser that has taken the pointer. */
  cancel(): void;
}

/** Follows the pointer of `press` until it ends or `closing` aborts. */
export function followPointer(press: PointerEvent, follower: PointerFollower, closing: AbortSignal): void {
  const page = (press.target as Element).ownerDocument;
  const ending = new AbortController();
  const slopPixels = press.pointerType === 'mouse' ? SLOP_PIXELS.mouse : SLOP_PIXELS.touch;
  let last: PointerEvent | undefined;
  const listen = <Type extends keyof DocumentEventMap>(type: Type, listener: (event: DocumentEventMap[Type]) => void): void => (
    page.addEventListener(type, listener, { capture: true, signal: ending.signal }));
  const cancel = (): void => {
    ending.abort();
    follower.cancel();
  };
  const onKey = (event: KeyboardEvent): void => {
    if (!last) return;
    // Any other edit would be lost in the drag's next step. Playback may still be started and stopped.
    if (event.key !== ' ') event.preventDefault();
    if (event.key === 'Alt') follower.drag((last = new PointerEvent('pointermove', { clientX: last.clientX, clientY: last.clientY, altKey: event.altKey })));
    if (event.key === 'Escape') cancel();
  };

  listen('pointermove', (event) => {
    if (event.pointerId !== press.pointerId) return;
    if (last || Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= slopPixels) follower.drag((last = event));
  });
  listen('pointerup', (event) => {
    if (event.pointerId !== press.pointerId) return;
    ending.abort();
    follower.release(event, Boolean(last));
  });
  listen('pointercancel', ({ pointerId }) => pointerId === press.pointerId && cancel());
  listen('pointerdown', cancel);
  listen('keydown', onKey);
  listen('keyup', (event) => event.key === 'Alt' && onKey(event));
  closing.addEventListener('abort', cancel, { signal: ending.signal });
}
