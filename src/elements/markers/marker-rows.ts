import { html, render, type TemplateResult } from 'lit';
import { setStyle } from '../drawing/set-style.js';
import { icon } from '../theme/icons.js';
import { clamp } from '../timeline/time-range.js';
import type { MarkerView } from './marker-view.js';

/** Rows that exist beyond each edge of the list's box. */
const SPARE_ROWS = 8;
const USUAL_ROW_PIXELS = 36;

/** The list of markers. Only the rows in sight exist, and the one that the keyboard is at. */
export class MarkerRows {
  readonly #view: MarkerView;
  /** Kept by hand, so that a row keeps its focus while others come and go. */
  readonly #rows: Map<number, HTMLElement> = new Map();
  readonly #resizes: ResizeObserver = new ResizeObserver(() => this.#measure());
  #box: HTMLElement | null = null;
  #rowPixels: number = USUAL_ROW_PIXELS;
  #boxPixels: number = 0;
  #scrollPixels: number = 0;
  /** The last row that was current. The list follows playback while this is in sight. */
  #followed: number = -1;
  #shownSelected: number = -1;

  constructor(view: MarkerView) {
    this.#view = view;
  }

  render(): TemplateResult {
    return html`<div class="marker-list" part="marker-list" tabindex="-1" @scroll=${() => this.#measure()} @keydown=${(event: KeyboardEvent) => this.#onKey(event)}>
      <div class="marker-rows" role="list" aria-label=${this.#view.say('markerList')}></div></div>`;
  }

  /** A seek says where the listener's mind is. */
  followAgain(): void {
    this.#followed = -1;
  }

  update(): void {
    const { current, selected, markers } = this.#view;
    const box = this.#view.find('.marker-list');
    if (box !== this.#box) {
      this.close();
      this.#rows.clear();
      [this.#box, this.#boxPixels, this.#scrollPixels, this.#followed] = [box, 0, 0, -1];
      if (box) this.#resizes.observe(box);
    }
    if (!box) return;
    setStyle(box, '--_count', String(markers.length));
    if (this.#boxPixels) {
      const hasFocus = box.querySelector(':focus-visible');
      const isFollowing = this.#followed < 0 || this.#isInSight(this.#followed);
      if (selected >= 0 && selected !== this.#shownSelected) this.#reveal(selected, 0);
      else if (current >= 0 && current !== this.#followed && isFollowing && !hasFocus) this.#reveal(current, 1);
      if (current >= 0) this.#followed = current;
      this.#shownSelected = selected;
    }
    this.#fill();
  }

  close(): void {
    this.#resizes.disconnect();
  }

  #measure(): void {
    const wasHidden = !this.#boxPixels;
    this.#boxPixels = this.#box?.clientHeight ?? 0;
    this.#scrollPixels = this.#box?.scrollTop ?? 0;
    this.#rowPixels = this.#box?.querySelector<HTMLElement>('.marker-row')?.offsetHeight || USUAL_ROW_PIXELS;
    if (wasHidden) this.#view.host.requestUpdate();
    else this.#fill();
  }

  #isInSight(at: number): boolean {
    return (at + 1) * this.#rowPixels > this.#scrollPixels && at * this.#rowPixels < this.#scrollPixels + this.#boxPixels;
  }

  /** Scrolls the list alone: `scrollIntoView` would move the page too. */
  #reveal(at: number, rowsAround: number): void {
    if (!this.#box) return;
    const [top, margin] = [at * this.#rowPixels, Math.min(rowsAround * this.#rowPixels, (this.#boxPixels - this.#rowPixels) / 2)];
    const wanted = clamp(this.#scrollPixels, top + this.#rowPixels + margin - this.#boxPixels, top - margin);
    if (wanted === this.#scrollPixels) return;
    this.#box.scrollTop = wanted;
    this.#scrollPixels = this.#box.scrollTop;
  }

  /** The row that Tab stops at. */
  get #cursor(): number {
    const { selected, current, markers } = this.#view;
    return clamp(selected >= 0 ? selected : current, 0, markers.length - 1);
  }

  #fill(): void {
    const list = this.#box?.firstElementChild;
    const { length } = this.#view.markers;
    if (!list || !length) return;
    const first = Math.max(0, Math.floor(this.#scrollPixels / this.#rowPixels) - SPARE_ROWS);
    const end = Math.min(length, Math.ceil((this.#scrollPixels + this.#boxPixels) / this.#rowPixels) + SPARE_ROWS);
    const wanted = new Set([this.#cursor, ...Array.from({ length: end - first }, (_, at) => first + at)]);
    for (const [at, row] of this.#rows) {
      if (wanted.has(at) || (at < length && row.matches(':focus-within') && wanted.add(at))) continue;
      row.remove();
      this.#rows.delete(at);
    }
    let next: HTMLElement | null = null;
    for (const at of [...wanted].sort((a, b) => b - a)) {
      const row: HTMLElement = this.#rows.get(at) ?? list.insertBefore(document.createElement('div'), next);
      this.#rows.set(at, (next = row));
      setStyle(row, '--_at', String(at));
      render(this.#renderRow(at), row);
    }
  }

  #renderRow(at: number): TemplateResult {
    const view = this.#view;
    const { say, host, markers } = view;
    const { start, end } = markers[at];
    const longestTime = host.formatTime(markers[markers.length - 1].start);
    const [name, isCurrent, isLooped, tabIndex] = [view.nameOf(at), at === view.current, view.isLooped(at), at === this.#cursor ? 0 : -1];
    return html`<div class="marker-row ${host.editable && at === view.selected ? 'selected' : ''}" part="marker-row${isCurrent ? ' current' : ''}"
      role="listitem" aria-posinset=${at + 1} aria-setsize=${markers.length} data-at=${at}>
      <button class="marker-jump" tabindex=${tabIndex} aria-current=${isCurrent} @click=${() => view.jumpTo(at)}>
        <span class="marker-time" dir="ltr" .style=${`min-width:${longestTime.length}ch`}>${host.formatTime(start)}</span>
        <span class="marker-name" title=${name}><bdi>${name}</bdi></span>
        <span class="marker-time marker-end" dir="ltr" aria-hidden="true">${end > start ? host.formatTime(end) : ''}</span>
      </button>
      <button class="tool" part="marker-play" tabindex=${tabIndex} title=${say('markerPlay', name)} aria-label=${say('markerPlay', name)}
        @click=${() => view.playOnly(at)}>${icon('play')}</button>
      <button class="tool" part="marker-loop${isLooped ? ' pressed' : ''}" tabindex=${tabIndex} title=${say('markerLoop', name)} aria-label=${say('markerLoop', name)}
        aria-pressed=${isLooped} @click=${() => view.toggleLoop(at)}>${icon('loop')}</button>
    </div>`;
  }

  #onKey(event: KeyboardEvent): void {
    const button = event.target as HTMLElement;
    const row = button.closest<HTMLElement>('.marker-row');
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const [from, page] = [Number(row.dataset.at), Math.max(1, Math.floor(this.#boxPixels / this.#rowPixels))];
    const steps: Record<string, number | undefined> = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    const step = steps[event.key];
    // The keys that edit act on the selected marker, which must be the one that has the focus.
    this.#view.select(clamp(from + (step ?? 0), 0, this.#view.markers.length - 1));
    if (!step) return;
    event.preventDefault();
    this.update();
    const column = [...row.children].indexOf(button);
    this.#rows.get(this.#view.selected)?.querySelectorAll('button')[column].focus({ preventScroll: true });
  }
}
