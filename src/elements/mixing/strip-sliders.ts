// A strip's own gain and pan sliders, while they write automation.
import { GAIN, PAN } from '../../effects/read/quantities.js';
import { showSlider } from '../drawing/show-slider.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import type { MixView } from './mix-view.js';
import { shareOf, valueOfShare } from './scales.js';
import { valueText } from './wording.js';

const PARAMS = { gain: GAIN, pan: PAN };

const spanOf = ({ min, max }: HTMLInputElement): number => Number(max) - Number(min);

/** Hears the sliders before the strip does, and keeps from it what goes to a curve. */
export function watchSliders(strip: TrackStrip, viewOf: () => MixView | undefined, signal: AbortSignal): void {
  const onEvent = (event: Event): void => {
    const [input, moves, track] = [event.target as HTMLInputElement, viewOf()?.moves, strip.model];
    const target = input.id;
    if (!moves || (target !== 'gain' && target !== 'pan')) return;
    const control = { value: track[target], curve: { track, target } };
    if (event.type === 'pointerdown' || event.type === 'keydown') return moves.grip(event, control);
    const moved = target === 'pan' ? input.valueAsNumber / 100 : valueOfShare(GAIN, (input.valueAsNumber - Number(input.min)) / spanOf(input));
    if (moves.move(control, event.type === 'input' ? moved : PARAMS[target].default)) event.stopPropagation();
  };
  for (const type of ['pointerdown', 'keydown', 'input', 'dblclick']) strip.renderRoot.addEventListener(type, onEvent, { capture: true, signal });
}

/** Shows the values that are being written in place of the settings. It must follow the strip's own update. */
export function showWritten(strip: TrackStrip, view: MixView | undefined): void {
  for (const target of ['gain', 'pan'] as const) {
    const input = strip.renderRoot.querySelector<HTMLInputElement>(`#${target}`);
    const caption = input?.previousElementSibling as HTMLElement | null | undefined;
    const [param, value] = [PARAMS[target], view?.moves?.writtenBy({ curve: { track: strip.model, target } })];
    if (!input || !caption || (value === undefined && !caption.dataset.written)) continue;
    input.ariaValueText = valueText(strip, param, value ?? strip.model[target], true);
    if (value === undefined) delete caption.dataset.written;
    else {
      caption.dataset.written = valueText(strip, param, value);
      showSlider(input, Number(input.min) + shareOf(param, value) * spanOf(input), shareOf(param, value), target === 'pan' ? 0.5 : 0);
    }
  }
}
