// The sliders and lists of the mixing controls.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { NumberParam } from '../../effects/effect-definition.js';
import { showSlider } from '../drawing/show-slider.js';
import type { Channel, MixView } from './mix-view.js';
import { shareOf, stepsOf, valueOfShare } from './scales.js';
import { valueText } from './wording.js';

export const CROSS_ICON = 'M7 7l10 10M17 7L7 17';
export const BIN_ICON = 'M5 7h14M10 7V4.5h4V7M7 7l1 12.5h8L17 7';

/** What a slider changes. */
export interface Control {
  readonly value: number;
  /** The curve that it can write. */
  readonly curve?: Channel & { readonly target: string };
  apply(value: number): void;
}

export interface Slider extends Control {
  readonly caption: string;
  /** Whose it is, for screen readers. */
  readonly owner: string;
  readonly param: NumberParam;
  readonly isAutomated?: boolean;
  readonly isIdle?: boolean;
}

export function renderSlider(view: MixView, slider: Slider): TemplateResult {
  const { host, moves } = view;
  const { caption, owner, param, isAutomated = false, isIdle = false } = slider;
  const written = moves?.writtenBy(slider);
  const [value, steps] = [written ?? slider.value, stepsOf(param)];
  const spoken = valueText(host, param, value, true);
  const move = (to: number): void => view.attempt(() => isIdle || moves?.move(slider, to) || slider.apply(to));
  const grip = (event: Event): void => moves?.grip(event, slider);
  const isCentred = param.unit !== 'gain' && param.min === -param.max;
  return html`<label class="mix-slider ${written === undefined ? '' : 'writing'}">
    <span class="mix-caption"><span>${caption}</span>${isAutomated ? html`<i class="mix-dot" title=${view.say('mixAutomated')}></i>` : nothing}<bdi>${valueText(host, param, value)}</bdi></span>
    <input type="range" min="0" max=${steps} data-share=${shareOf(param, value)} data-rest=${isCentred ? 0.5 : 0} aria-label=${host.say('ofTrack', caption, owner)}
      aria-valuetext=${isAutomated ? `${spoken}, ${view.say('mixAutomated')}` : spoken} aria-disabled=${isIdle} @pointerdown=${grip} @keydown=${grip}
      @input=${({ target }: Event) => move(valueOfShare(param, (target as HTMLInputElement).valueAsNumber / steps))} @dblclick=${() => move(param.default)}>
  </label>`;
}

/** Moves the thumbs to the values that were rendered. */
export function fillSliders(root: ParentNode): void {
  for (const input of root.querySelectorAll<HTMLInputElement>('.mix-slider input')) {
    const share = Number(input.dataset.share);
    showSlider(input, Math.round(share * Number(input.max)), share, Number(input.dataset.rest));
  }
}

/** `choices` are values with their texts. */
export function renderChoice<Value>(view: MixView, label: string, choices: readonly (readonly [Value, string])[], chosen: Value, apply: (value: Value) => void): TemplateResult {
  return html`<select aria-label=${label} @change=${({ target }: Event) => view.attempt(() => apply(choices[(target as HTMLSelectElement).selectedIndex][0]))}>
    ${choices.map(([value, text]) => html`<option .selected=${live(value === chosen)}>${text}</option>`)}
  </select>`;
}
