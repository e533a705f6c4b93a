import { setStyle } from './set-style.js';

/**
 * Puts a slider's thumb at `value`, and colours its rail from `rest`, a share of its length, to there.
 * A template's binding would miss that the listener has moved the thumb.
 */
export function showSlider(slider: HTMLInputElement | null, value: number, share: number, rest: number = 0): void {
  if (slider && slider.valueAsNumber !== value) slider.valueAsNumber = value;
  setStyle(slider, '--_from', `${Math.min(rest, share) * 100}%`);
  setStyle(slider, '--_to', `${Math.max(rest, share) * 100}%`);
}
