import { html, type TemplateResult } from 'lit';
import { setStyle } from '../drawing/set-style.js';
import { fractionAt } from '../timeline/time-range.js';
import type { MarkerView } from './marker-view.js';

/** Of marks that are closer than this, only the first is drawn. */
const MIN_GAP_PIXELS = 8;
/** With less room a mark is a tick, which lets clicks through to the timeline. */
const MIN_FLAG_PIXELS = 28;

interface Mark {
  readonly at: number;
  readonly left: number;
  readonly width: number;
  /** Up to the next mark. */
  readonly room: number;
}

/** The markers that lie in the visible stretch of the timeline, below the ruler. */
export class TimelineMarks {
  readonly #view: MarkerView;
  readonly #resizes: ResizeObserver;
  #box: HTMLElement | null = null;
  #cssWidth: number = 0;
  #marks: Mark[] = [];

  constructor(view: MarkerView) {
    this.#view = view;
    this.#resizes = new ResizeObserver(([{ contentRect }]) => {
      this.#cssWidth = contentRect.width;
      view.host.requestUpdate();
    });
  }

  render(): TemplateResult {
    const view = this.#view;
    const { markers, host: { visibleRange } } = view;
    this.#marks = this.#layOut();
    return html`<div class="marks" aria-hidden="true">${this.#marks.map(({ at, room }) => {
      const hasFlag = room >= MIN_FLAG_PIXELS;
      const hasLine = hasFlag && markers[at].start >= visibleRange.startSeconds;
      return html`<div class="mark ${hasLine ? 'lined' : ''}" part="marker${at === view.current ? ' current' : ''}">
        <span class="flag" part="marker-label" dir="auto" ?hidden=${!hasFlag} data-at=${at} title=${view.nameOf(at)}
          @click=${() => view.jumpTo(at)}>${markers[at].label || at + 1}</span></div>`;
    })}</div>`;
  }

  update(): void {
    const box = this.#view.find('.marks');
    if (box && box !== this.#box) this.#resizes.observe((this.#box = box));
    for (const [index, { left, width, room }] of this.#marks.entries()) {
      const element = box?.children[index] as HTMLElement;
      setStyle(element, 'left', `${left}px`);
      setStyle(element, 'width', `${width}px`);
      setStyle(element, '--_room', `${room}px`);
    }
  }

  close(): void {
    this.#resizes.disconnect();
  }

  /** Takes a look-up for each mark that is drawn, however many markers there are. */
  #layOut(): Mark[] {
    const { index, markers, host: { visibleRange } } = this.#view;
    const { startSeconds, lengthSeconds } = visibleRange;
    if (!lengthSeconds || !this.#cssWidth) return [];
    const gapSeconds = (lengthSeconds * MIN_GAP_PIXELS) / this.#cssWidth;
    const pixelsAt = (seconds: number): number => Math.round(fractionAt(visibleRange, seconds) * this.#cssWidth);
    let at = index.countBefore(startSeconds);
    const drawn = index.touching(startSeconds, startSeconds).filter((earlier) => earlier < at && markers[earlier].end > startSeconds).slice(-1);
    for (; markers[at]?.start <= startSeconds + lengthSeconds; at = Math.max(at + 1, index.countBefore(markers[at].start + gapSeconds))) drawn.push(at);
    const lefts = drawn.map((each) => pixelsAt(markers[each].start));
    return drawn.map((each, place) => {
      const left = lefts[place];
      return { at: each, left, width: pixelsAt(markers[each].end) - left, room: (lefts[place + 1] ?? this.#cssWidth) - left };
    });
  }
}
