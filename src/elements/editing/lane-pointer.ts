import type { EditView } from './edit-view.js';
import { followPointer } from './follow-pointer.js';
import { hitAt, type Hit } from './grips.js';
import { LanePress } from './lane-press.js';
import { seekSliderOf } from './lanes.js';

/** Edits by mouse, pen and finger on the lanes, until `signal` aborts. */
export function watchLanes(view: EditView, signal: AbortSignal): void {
  const { host } = view;
  const seek = seekSliderOf(host);
  const timeline = seek.closest('.timeline') as HTMLElement;
  let press: LanePress | undefined;
  // On the way down and further out than the surface, so that it hears before the zoom's gestures and the seek slider.
  const listen = <Type extends keyof HTMLElementEventMap>(type: Type, listener: (event: HTMLElementEventMap[Type]) => void): void => (
    timeline.addEventListener(type, listener, { capture: true, passive: false, signal }));
  const hitOf = (event: PointerEvent): Hit | undefined => (seek.contains(event.target as Node) ? hitAt(view, event) : undefined);
  const hover = (hit: Hit | undefined): void => {
    const grip = hit?.grip ?? '';
    if (seek.dataset.grip !== grip) seek.dataset.grip = grip;
    if (view.hoveredId === hit?.clip?.id) return;
    view.hoveredId = hit?.clip?.id;
    host.requestUpdate();
  };

  listen('pointerdown', (event) => {
    // Delete is then meant for the marker.
    if ((event.target as Element).closest('.marks, .marker-handles')) view.selectClips([]);
    if (event.button !== 0 || (event.pointerType === 'touch' && !event.isPrimary) || !seek.contains(event.target as Node)) return;
    // What was typed belongs to the clip that was selected until now.
    host.renderRoot.querySelector<HTMLElement>('input:focus')?.blur();
    const hit = hitOf(event);
    if (!hit) return;
    press = new LanePress(view, event, hit);
    followPointer(event, press, signal);
    // The zoom's gestures must know of a first finger, since a second may follow.
    if (event.pointerType === 'touch') return;
    event.stopPropagation();
    if (event.isTrusted) seek.setPointerCapture(event.pointerId);
  });
  listen('pointermove', (event) => {
    if (press?.isTaken) event.stopPropagation();
    else if (event.pointerType !== 'touch' && event.buttons === 0) hover(hitOf(event));
  });
  listen('pointerleave', ({ target }) => target === seek && hover(undefined));
  // `touch-action` is one for the whole surface, so only this can keep the page still under a clip.
  listen('touchmove', (event) => press?.isTaken && event.cancelable && event.preventDefault());
  signal.addEventListener('abort', () => hover(undefined));
}
