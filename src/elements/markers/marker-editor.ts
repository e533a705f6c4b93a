import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { withNewMarker } from '../../markers/marker-edits.js';
import type { Marker } from '../../markers/marker.js';
import type { ElementFeature } from '../features/element-features.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { outlineIcon } from '../theme/icons.js';
import { MARKER_EDITING_KEYS } from '../timeline/feature-keys.js';
import { handleShortcut, isInNamedSlot } from '../timeline/shortcuts.js';
import { announce } from '../tools/announce.js';
import { EditHistory } from './edit-history.js';
import { MarkerHandles } from './marker-handles.js';
import type { MarkerView } from './marker-view.js';
import { saveMarkers } from './save-markers.js';

const ICONS = {
  markerAdd: 'M12 6v12M6 12h12',
  markerLink: 'M10 8H8a4 4 0 0 0 0 8h2m4-8h2a4 4 0 0 1 0 8h-2m-5-4h6',
  markerUndo: 'M9 6 5 10l4 4m-4-4h10a4 4 0 0 1 0 8h-3',
  markerDelete: 'M5 7h14M10 7V5h4v2M7 7l1 12h8l1-12',
  save: 'M12 5v10m-4-4 4 4 4-4M6 19h12',
};

type Field = 'label' | 'start' | 'end';

/** The tools with which the listener adds, changes and saves markers. */
class MarkerEditor implements ElementFeature<PlayerPlace> {
  readonly #view: MarkerView;
  readonly #history: EditHistory;
  readonly #handles: MarkerHandles;
  readonly #closing: AbortController = new AbortController();
  /** What is being typed, which a render must not overwrite, and the marker that it is for. */
  #typing: { readonly field: Field; readonly marker: Marker; readonly input: HTMLInputElement } | undefined;
  /** Where the focus goes back to after renaming by key. */
  #focusBefore: HTMLElement | undefined;

  constructor(view: MarkerView) {
    this.#view = view;
    this.#history = new EditHistory(view);
    this.#handles = new MarkerHandles(view, this.#history);
    view.host.renderRoot.addEventListener('keydown', (event) => this.#onKey(event as KeyboardEvent), { signal: this.#closing.signal });
  }

  render(place: PlayerPlace): TemplateResult {
    if (place === 'surface') return this.#handles.render();
    const { say, markers, selected, host } = this.#view;
    const history = this.#history;
    const tool = (name: Exclude<keyof typeof ICONS, 'save'>, isEnabled: boolean, act: () => void, isPressed?: boolean): TemplateResult => html`
      <button class="tool" title=${say(name)} aria-label=${say(name)} aria-pressed=${isPressed ?? nothing} ?disabled=${!isEnabled} @click=${act}>${outlineIcon(ICONS[name])}</button>`;
    const save = (name: 'markerSaveWebVtt' | 'markerSaveJson', extension: 'vtt' | 'json', format: string): TemplateResult => html`
      <button class="tool worded" title=${say(name)} aria-label=${say(name)} ?disabled=${!markers.length}
        @click=${() => saveMarkers(host.core, extension)}>${outlineIcon(ICONS.save)}${format}</button>`;
    // Otherwise the editor's bar has one, for the same history.
    const undo = host.noControls ? tool('markerUndo', history.canUndo, () => this.#undo()) : nothing;
    return html`<div class="marker-editor" part="marker-editor" role="group" aria-label=${say('markerTools')}>
      <button class="tool worded marker-add" @click=${() => this.#add()}>${outlineIcon(ICONS.markerAdd)}${say('markerAdd')}</button>
      ${tool('markerLink', true, () => this.#toggleLink(), history.isLinked)}${undo}
      <div class="marker-saves">${save('markerSaveWebVtt', 'vtt', 'WebVTT')}${save('markerSaveJson', 'json', 'JSON')}</div>
      <div class="marker-fields" ?hidden=${!markers.length}>
        ${this.#renderField('label', say('markerLabel'))}${this.#renderField('start', say('markerStart'))}${this.#renderField('end', say('markerEnd'))}
        ${tool('markerDelete', selected >= 0, () => this.#delete())}
      </div>
    </div>`;
  }

  update(): void {
    this.#handles.update();
  }

  close(): void {
    this.#closing.abort();
    this.#handles.close();
  }

  #renderField(field: Field, name: string): TemplateResult {
    const marker = this.#view.markers[this.#view.selected] as Marker | undefined;
    const saved = field === 'label' ? marker?.label.replace(/[\r\n]+/g, ' ') : marker && this.#view.host.language.numerals(String(Number(marker[field].toFixed(3))));
    const onInput = ({ target }: Event): void => {
      if (marker) this.#typing ??= { field, marker, input: target as HTMLInputElement };
    };
    return html`<label>${name}<input class="marker-${field}-field" dir=${field === 'label' ? 'auto' : 'ltr'} inputmode=${field === 'label' ? 'text' : 'decimal'}
      autocomplete="off" ?disabled=${!marker} .value=${live(this.#typing?.field === field ? this.#typing.input.value : saved ?? '')}
      @input=${onInput} @change=${() => this.#takeTyping()} @blur=${() => this.#takeTyping()} @keydown=${(event: KeyboardEvent) => this.#onFieldKey(event)}></label>`;
  }

  #takeTyping(): void {
    if (!this.#typing) return;
    const { field, marker, input } = this.#typing;
    const { markers, host } = this.#view;
    const at = markers.indexOf(marker);
    const seconds = input.value.trim() ? input.value.replace(',', '.').split(':').reduce((sum, part) => sum * 60 + Number(part), 0) : NaN;
    this.#typing = undefined;
    host.requestUpdate();
    if (at < 0) return;
    if (field === 'label') this.#history.commit({ markers: markers.map((each) => (each === marker ? { ...each, label: input.value } : each)), at });
    // A point that is given a start stays a point.
    else if (Number.isFinite(seconds)) this.#history.commit(this.#history.moved(at, field === 'start' && marker.start === marker.end ? 'body' : field, seconds));
  }

  #onFieldKey({ key, isComposing }: KeyboardEvent): void {
    if (isComposing || (key !== 'Enter' && key !== 'Escape')) return;
    if (key === 'Enter') this.#takeTyping();
    const before = this.#focusBefore;
    this.#typing = this.#focusBefore = undefined;
    this.#view.host.requestUpdate();
    // Not at once: Enter would go on to press the button that has the focus by then.
    setTimeout(() => before?.focus({ preventScroll: true }));
  }

  #onKey(event: KeyboardEvent): void {
    const { selected } = this.#view;
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey && event.key.toLowerCase() === 'z';
    if (isUndo && !event.defaultPrevented && !isInNamedSlot(event) && this.#history.canUndo && !(event.composedPath()[0] as Element).matches(':read-write')) {
      event.preventDefault();
      return this.#undo();
    }
    const onSelected = selected < 0 ? {} : { deleteMarker: () => this.#delete(), renameMarker: () => this.#rename() };
    handleShortcut(event, { addMarker: () => this.#add(), ...onSelected }, MARKER_EDITING_KEYS);
  }

  /** A point at the playhead, or the loop's stretch if one is set that has no marker yet. */
  #add(): void {
    const { markers, currentTime, loop, loopStart, loopEnd, paused } = this.#view.host.core;
    const takesLoop = loop && loopEnd > loopStart && !markers.some(({ start, end }) => Math.abs(start - loopStart) + Math.abs(end - loopEnd) < 0.002);
    this.#history.commit(takesLoop ? withNewMarker(markers, loopStart, loopEnd) : withNewMarker(markers, currentTime, currentTime));
    // Someone who taps markers in time with the music needs the key again at once.
    if (paused) this.#rename();
    else announce(this.#view.host, this.#view.say('markerAdded'));
  }

  #rename(): void {
    const { host } = this.#view;
    this.#focusBefore = ((host.renderRoot as ShadowRoot).activeElement as HTMLElement | null) ?? undefined;
    void host.updateComplete.then(() => {
      const input = this.#view.find<HTMLInputElement>('.marker-label-field');
      input?.focus();
      input?.select();
    });
  }

  #delete(): void {
    const { markers, selected, say } = this.#view;
    announce(this.#view.host, say('markerDeleted', this.#view.nameOf(selected)));
    this.#history.commit({ markers: markers.filter((_, at) => at !== selected), at: Math.min(selected, markers.length - 2) });
    this.#keepFocus();
  }

  #undo(): void {
    announce(this.#view.host, this.#view.say('markerUndone'));
    this.#history.undo();
    this.#keepFocus();
  }

  #toggleLink(): void {
    this.#history.isLinked = !this.#history.isLinked;
    this.#view.host.requestUpdate();
  }

  /** The control that had the focus may have gone with its marker, or been disabled. */
  #keepFocus(): void {
    const { host } = this.#view;
    void host.updateComplete.then(() => {
      if (host.matches(':focus-within') && !(host.renderRoot as ShadowRoot).activeElement?.matches(':disabled')) return;
      (this.#view.find('.marker-jump[tabindex="0"]') ?? this.#view.find('.marker-add'))?.focus({ preventScroll: true });
    });
  }
}

export function open(view: MarkerView): ElementFeature<PlayerPlace> {
  return new MarkerEditor(view);
}
