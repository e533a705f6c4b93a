import { html, nothing, type TemplateResult } from 'lit';
import type { Edge, Edited } from '../../markers/marker-edits.js';
import type { Marker } from '../../markers/marker.js';
import { setStyle } from '../drawing/set-style.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { fractionAt } from '../timeline/time-range.js';
import type { EditHistory } from './edit-history.js';
import type { MarkerView } from './marker-view.js';

/** A shorter way is a click. */
const MIN_DRAG_PIXELS = 4;
const STEP_SECONDS = { fine: 0.01, usual: 0.1, far: 1 };
const HANDLES = [['start', 'markerStartOf'], ['body', 'markerMove'], ['end', 'markerEndOf']] as const;

const timeOf = ({ start, end }: Marker, edge: Edge): number => (edge === 'end' ? end : start);

/** The handles of the selected marker, and the dragging of them and of any marker's label. */
export class MarkerHandles {
  readonly #view: MarkerView;
  readonly #history: EditHistory;
  #drag: AbortController | undefined;

  constructor(view: MarkerView, history: EditHistory) {
    this.#view = view;
    this.#history = history;
    view.host.renderRoot.addEventListener('pointerdown', this.#onPress);
  }

  render(): TemplateResult {
    const { markers, selected, say, host } = this.#view;
    const marker = markers[selected] as Marker | undefined;
    const { startSeconds, lengthSeconds } = host.visibleRange;
    const isInSight = marker && lengthSeconds > 0 && marker.end >= startSeconds && marker.start <= startSeconds + lengthSeconds;
    return html`<div class="marker-handles">${isInSight ? html`<div class="marker-span"></div>${HANDLES.map(([edge, name]) => html`
      <div class="marker-handle" data-edge=${edge} data-at=${selected} role="slider" tabindex="0" aria-label=${say(name, this.#view.nameOf(selected))}
        aria-valuemin="0" aria-valuemax=${Math.max(marker.end, host.core.duration || 0)} aria-valuenow=${timeOf(marker, edge)}
        aria-valuetext=${say('markerSeconds', host.language.numerals(timeOf(marker, edge).toFixed(2)))} @keydown=${(event: KeyboardEvent) => this.#onKey(event, edge)}></div>`)}` : nothing}</div>`;
  }

  update(): void {
    const { markers, selected, host: { visibleRange } } = this.#view;
    const [box, span] = [this.#view.find('.marker-handles'), this.#view.find('.marker-span')];
    if (!box || !span) return;
    const [from, to] = [markers[selected].start, markers[selected].end].map((seconds) => fractionAt(visibleRange, seconds));
    setStyle(box, '--_from', `${from * 100}%`);
    setStyle(box, '--_to', `${to * 100}%`);
    setStyle(box, '--_pixels', `${from * box.clientWidth}px`);
    setStyle(span, 'left', `${from * 100}%`);
    setStyle(span, 'width', `${(to - from) * 100}%`);
  }

  close(): void {
    this.#drag?.abort();
    this.#view.host.renderRoot.removeEventListener('pointerdown', this.#onPress);
  }

  #onKey(event: KeyboardEvent, edge: Edge): void {
    const { markers, selected, host: { core } } = this.#view;
    const by = (step: number) => (): void => this.#history.commit(this.#history.moved(selected, edge, timeOf(markers[selected], edge) + step), event.repeat);
    const { fine, usual, far } = STEP_SECONDS;
    handleShortcut(event, {
      back: by(-usual), forward: by(usual), backFine: by(-fine), forwardFine: by(fine), backFar: by(-far), forwardFar: by(far),
      start: by(-Infinity), end: by(core.duration || 0),
    });
  }

  readonly #onPress = (event: Event): void => {
    const press = event as PointerEvent;
    const view = this.#view;
    const grabbed = (press.target as Element).closest<HTMLElement>('.flag, .marker-handle');
    const box = view.find('.marks')?.getBoundingClientRect();
    if (!grabbed || !box || press.button || this.#drag) return;
    const [at, edge, { core }] = [Number(grabbed.dataset.at), (grabbed.dataset.edge ?? 'body') as Edge, view.host];
    const { markers } = core;
    const secondsAt = ({ clientX }: PointerEvent): number => view.host.visibleRange.startSeconds + ((clientX - box.left) / box.width) * view.host.visibleRange.lengthSeconds;
    const grip = timeOf(markers[at], edge) - secondsAt(press);
    const drag = (this.#drag = new AbortController());
    let edited: Edited | undefined;
    const listen = <Type extends keyof DocumentEventMap>(type: Type, listener: (event: DocumentEventMap[Type]) => void): void => (
      grabbed.ownerDocument.addEventListener(type, listener, { signal: drag.signal, capture: true }));
    drag.signal.onabort = () => {
      this.#drag = view.draft = undefined;
      if (edited) view.select(at);
    };
    listen('pointermove', (move) => {
      if (move.pointerId !== press.pointerId || (!edited && Math.abs(move.clientX - press.clientX) < MIN_DRAG_PIXELS)) return;
      // The page has set another list meanwhile.
      if (core.markers !== markers) return drag.abort();
      // The click that ends a drag then goes to this box, and not to the label, which would jump.
      if (!edited && move.isTrusted) view.find('.marks')?.setPointerCapture(move.pointerId);
      edited = this.#history.moved(at, edge, grip + secondsAt(move));
      view.draft = edited.markers;
      view.select(edited.at);
    });
    listen('pointerup', ({ pointerId }) => {
      if (pointerId !== press.pointerId) return;
      drag.abort();
      if (edited && core.markers === markers) this.#history.commit(edited, false, at);
      view.find(`.marker-handle[data-edge='${edge}']`)?.focus({ preventScroll: true });
    });
    listen('pointercancel', () => drag.abort());
    listen('keydown', ({ key }) => key === 'Escape' && drag.abort());
  };
}
