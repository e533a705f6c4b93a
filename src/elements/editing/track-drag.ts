import type { EditView } from './edit-view.js';
import { followPointer } from './follow-pointer.js';
import { stripOf, trackIndexNear } from './lanes.js';
import { moveTrackTo } from './track-actions.js';

/** Selects, reorders and renames tracks by their names and grips, until `signal` aborts. */
export function watchTrackNames(view: EditView, signal: AbortSignal): void {
  const { host } = view;
  const isOn = (event: Event, selector: string): boolean => stripOf(event)?.owner === host && (event.composedPath()[0] as Element).closest(selector) !== null;
  const show = (reordering: EditView['reordering']): void => {
    view.reordering = reordering;
    host.requestUpdate();
  };

  host.renderRoot.addEventListener('pointerdown', (event) => {
    const press = event as PointerEvent;
    const track = stripOf(press)?.model;
    // A finger on a name scrolls the page.
    if (!track || press.button !== 0 || !isOn(press, press.pointerType === 'touch' ? '.track-grip' : '.track-grip, .label')) return;
    followPointer(press, {
      drag: ({ clientY }) => show({ track, index: trackIndexNear(host, clientY) }),
      release({ clientY }, wasDragged) {
        show(undefined);
        if (wasDragged) view.attempt(() => moveTrackTo(view, track, trackIndexNear(host, clientY)));
        else view.selectTrack(track);
        view.wantsFocus = track;
      },
      cancel: () => show(undefined),
    }, signal);
  }, { signal });

  host.renderRoot.addEventListener('dblclick', (event) => {
    if (!isOn(event, '.track-grip, .label')) return;
    view.renamed = stripOf(event)?.model;
    host.requestUpdate();
  }, { signal });
}
