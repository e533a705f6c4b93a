import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { outlineIcon } from '../../theme/icons.js';
import { MOST_SEMITONES, SPEEDS } from '../actions.js';
import { signed } from '../signed.js';
import type { Controls } from './controls.js';

const RESET = 'M5.5 13a6.5 6.5 0 1 0 2-5.2L5 10m0-4.5V10h4.5';

/** The slider's position for a rate, which the page may have set between two stops. */
export function stopFor(rate: number): number {
  return SPEEDS.findIndex((stop) => stop >= Math.abs(rate));
}

export function speedPanel(controls: Controls): TemplateResult {
  const { host: { core, language }, say, actions } = controls;
  const { playbackRate: rate, transpose } = core;
  const speed = say('toolsSpeedValue', Number(Math.abs(rate).toFixed(2)));
  const onSlide = ({ target }: Event): void => {
    core.playbackRate = SPEEDS[(target as HTMLInputElement).valueAsNumber] * Math.sign(core.playbackRate);
  };
  return html`
    <div class="field speed">
      <input type="range" max=${SPEEDS.length - 1} aria-label=${say('toolsSpeed')} aria-valuetext=${speed} .value=${live(String(stopFor(rate)))}
        @input=${onSlide} @dblclick=${actions.normalSpeed}>
      <span class="reading" dir="ltr" aria-hidden="true">${speed}</span>
      ${controls.button({ name: 'toolsNormalSpeed', run: actions.normalSpeed, isIdle: Math.abs(rate) === 1 }, outlineIcon(RESET))}
    </div>
    ${controls.field('toolsTranspose', controls.stepper(
      { name: 'toolsTransposeDown', run: actions.transposeDown, isIdle: transpose <= -MOST_SEMITONES },
      language.numerals(signed(transpose)),
      { name: 'toolsTransposeUp', run: actions.transposeUp, isIdle: transpose >= MOST_SEMITONES },
    ))}
    <div class="field switches">
      ${controls.toggle('toolsKeepPitch', core.preservesPitch, actions.keepPitch)}${controls.toggle('toolsBackwards', rate < 0, actions.reverse)}
    </div>`;
}
