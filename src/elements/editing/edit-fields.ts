// The inputs of the editing panels. What is typed applies on Enter or on leaving, and Escape takes it back.
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { clamp } from '../timeline/time-range.js';
import { benchField } from '../workbench/controls.js';
import type { EditString, EditView } from './edit-view.js';

export interface NumberField {
  /** `undefined` while there is nothing to change. */
  readonly value: number | undefined;
  /** Of the up and down keys. With Shift, it is a tenth. */
  readonly step: number;
  readonly least?: number;
  readonly most?: number;
  readonly decimals?: number;
  apply(value: number): void;
}

/** Reads `1,5`, `1:02.5`, `−6 dB` and `-∞` as people type them. `NaN` for anything else. */
export function readNumber(text: string): number {
  const plain = text.normalize('NFKC').replace(/[\u0660-\u0669]/g, (digit) => String(digit.charCodeAt(0) - 0x660))
    .replace(/\s/g, '').replace(/(db|s|%)$/i, '').replace(/[,\u066b]/, '.').replace(/^[−–]/, '-');
  if (/^-(∞|inf(inity)?)$/i.test(plain)) return -Infinity;
  if (!/^[+-]?(\d+:){0,2}(\d+\.?\d*|\.\d+)$/.test(plain)) return NaN;
  return (plain.startsWith('-') ? -1 : 1) * plain.replace(/^[+-]/, '').split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
}

function field(view: EditView, caption: EditString, shown: string | undefined, apply: (text: string) => void, number?: NumberField): TemplateResult {
  const take = (input: HTMLInputElement, edit: () => void): void => {
    view.attempt(edit);
    // An edit that was refused or limited may leave the value as it was, and then no render replaces what was typed.
    void view.host.updateComplete.then(() => { input.value = input.dataset.shown ?? ''; });
  };
  const onKey = (event: KeyboardEvent): void => {
    const input = event.target as HTMLInputElement;
    const direction = event.key === 'ArrowUp' ? 1 : event.key === 'ArrowDown' ? -1 : 0;
    if (event.key === 'Escape') input.value = shown ?? '';
    if (!number || !direction || !Number.isFinite(readNumber(input.value))) return;
    event.preventDefault();
    take(input, () => apply((readNumber(input.value) + direction * number.step * (event.shiftKey ? 0.1 : 1)).toFixed(6)));
  };
  const onChange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    if (input.value !== shown) take(input, () => apply(input.value));
  };
  // The decimal keypads of phones have no minus.
  return benchField(view.say(caption), html`<input type="text" class=${number ? 'number' : 'words'} dir=${number ? 'ltr' : 'auto'} autocomplete="off" enterkeyhint="done"
    inputmode=${number && (number.least ?? 0) >= 0 ? 'decimal' : 'text'} ?disabled=${shown === undefined} data-shown=${shown ?? ''} .value=${shown ?? ''} @keydown=${onKey} @change=${onChange}>`);
}

export function textField(view: EditView, caption: EditString, value: string | undefined, apply: (text: string) => void): TemplateResult {
  return field(view, caption, value, apply);
}

export function numberField(view: EditView, caption: EditString, number: NumberField): TemplateResult {
  const { value, least = 0, most = 1e7, decimals } = number;
  return field(view, caption, value === undefined ? undefined : value === -Infinity ? '-∞' : view.numberText(value, decimals), (text) => {
    const typed = readNumber(text);
    if (Number.isNaN(typed)) throw new TypeError(view.say('editNotNumber', view.say(caption), text));
    number.apply(clamp(typed, least, most));
  }, number);
}

/** `chosen` is `undefined` while there is nothing to change. */
export function choiceField(view: EditView, caption: EditString, names: readonly string[], chosen: number | undefined, apply: (index: number) => void): TemplateResult {
  return benchField(view.say(caption), html`<select ?disabled=${chosen === undefined} @change=${({ target }: Event) => view.attempt(() => apply((target as HTMLSelectElement).selectedIndex))}>
    ${names.map((name, index) => html`<option .selected=${live(index === (chosen ?? 0))}>${name}</option>`)}
  </select>`);
}
