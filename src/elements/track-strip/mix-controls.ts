import { html, type TemplateResult } from 'lit';
import type { Track } from '../../core/track.js';
import { showSlider } from '../drawing/show-slider.js';
import type { StringName } from '../strings.js';
import { clamp } from '../timeline/time-range.js';
import type { TrackStrip } from './track-strip.js';

/** The bottom of the gain slider stands for silence. */
const LOWEST_DB = -36;
const HIGHEST_DB = 12;

function decibelsOf(gain: number): number {
  return Math.round(200 * Math.log10(Math.abs(gain))) / 10;
}

function numberIn(event: Event): number {
  return (event.target as HTMLInputElement).valueAsNumber;
}

/** A track's mute or solo button. */
export function renderSwitch({ model: track, say }: TrackStrip, name: 'mute' | 'solo'): TemplateResult {
  const property = name === 'mute' ? 'muted' : name;
  return html`<button class="switch ${name}" part="${name}${track[property] ? ' pressed' : ''}" title=${say(name)}
    aria-label=${say('ofTrack', say(name), track.label)} aria-pressed=${track[property]}
    @click=${() => { track[property] = !track[property]; }}>${say(`${name}Letter`)}</button>`;
}

/** A track's gain, pan and offset. */
export function renderSettings({ model: track, say, language }: TrackStrip): TemplateResult {
  const named = (name: StringName): string => say('ofTrack', say(name), track.label);
  const decibels = decibelsOf(track.gain);
  const gainText = say('decibels', language.numerals(`${decibels > 0 ? '+' : decibels < 0 ? '−' : ''}${track.gain ? Math.abs(decibels) : '∞'}`));
  const pan = Math.round(track.pan * 100);
  const side = pan < 0 ? 'panLeft' : pan > 0 ? 'panRight' : 'panCentre';
  const onGain = (event: Event): void => {
    track.gain = numberIn(event) > LOWEST_DB ? 10 ** (numberIn(event) / 20) : 0;
  };
  const onOffset = (event: Event): void => {
    track.offset = numberIn(event) || 0;
    (event.target as HTMLInputElement).valueAsNumber = track.offset;
  };
  // With step="any" the browser steps by whole seconds, and any other step would call finer offsets invalid.
  const onOffsetKey = (event: KeyboardEvent): void => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    track.offset = Number(((numberIn(event) || 0) + direction * (event.shiftKey ? 0.001 : 0.01)).toFixed(6));
  };
  return html`<div class="settings" part="settings" id="settings">
    <label part="gain">
      <span class="caption">${say('gain')}<bdi class="value">${gainText}</bdi></span>
      <input id="gain" type="range" min=${LOWEST_DB} max=${HIGHEST_DB} step="0.5" aria-label=${named('gain')} aria-valuetext=${gainText}
        @input=${onGain} @dblclick=${() => { track.gain = 1; }}>
    </label>
    <label part="pan">
      <span class="caption">${say('pan')}<bdi class="value">${say(side, Math.abs(pan))}</bdi></span>
      <input id="pan" type="range" min="-100" max="100" step="5" aria-label=${named('pan')} aria-valuetext=${say(`${side}Spoken`, Math.abs(pan))}
        @input=${(event: Event) => { track.pan = numberIn(event) / 100; }} @dblclick=${() => { track.pan = 0; }}>
    </label>
    <label part="offset">
      <span class="caption">${say('offset')}</span>
      <input type="number" step="any" aria-label=${named('offsetSpoken')} .value=${String(track.offset)} @change=${onOffset} @keydown=${onOffsetKey}>
    </label>
  </div>`;
}

/** Moves the gain and pan sliders to the track's values. */
export function fillSliders(root: ParentNode, track: Track): void {
  const decibels = clamp(decibelsOf(track.gain), LOWEST_DB, HIGHEST_DB);
  showSlider(root.querySelector('#gain'), decibels, (decibels - LOWEST_DB) / (HIGHEST_DB - LOWEST_DB));
  showSlider(root.querySelector('#pan'), track.pan * 100, (track.pan + 1) / 2, 0.5);
}
