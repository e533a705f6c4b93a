/**
 * @featureOf waveform-view
 * @csspart frequencies - The frequency labels of a spectrogram or a spectrum.
 */
import { html, type TemplateResult } from 'lit';
import { fractionOfHertz, type FrequencyAxis } from '../../../analysis/frequency-axis.js';
import { setStyle } from '../../drawing/set-style.js';
import type { WaveformView } from '../waveform-view.js';
import { STRINGS } from './strings.js';

/** The roundest come first, and get a place before the others. */
const CURVED_HERTZ = [1000, 10_000, 100, 100_000, 5000, 500, 50, 50_000, 2000, 200, 20_000];
const LINEAR_STEPS_HERTZ = [100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000];

export interface FrequencyMark {
  readonly hertz: number;
  readonly fraction: number;
}

/** Round frequencies along an axis, at least `spacingPixels` apart and half of that from its ends. */
export function frequencyMarks(axis: FrequencyAxis, lengthPixels: number, spacingPixels: number): FrequencyMark[] {
  const spacing = spacingPixels / lengthPixels;
  const step = LINEAR_STEPS_HERTZ.find((hertz) => hertz / axis.highestHertz > spacing) ?? Infinity;
  const candidates = axis.scale === 'linear' ? Array.from({ length: axis.highestHertz / step }, (_, index) => (index + 1) * step) : CURVED_HERTZ;
  const marks: FrequencyMark[] = [];
  for (const hertz of candidates) {
    const fraction = fractionOfHertz(axis, hertz);
    const isInside = fraction >= spacing / 2 && fraction <= 1 - spacing / 2;
    if (isInside && marks.every((mark) => Math.abs(mark.fraction - fraction) >= spacing)) marks.push({ hertz, fraction });
  }
  return marks.sort((a, b) => a.hertz - b.hertz);
}

export function renderFrequencies(host: WaveformView, marks: readonly FrequencyMark[]): TemplateResult {
  const say = host.speaker(STRINGS);
  const labels = marks.map(({ hertz }) => html`<span>${hertz < 1000 ? say('viewHertz', hertz) : say('viewKilohertz', hertz / 1000)}</span>`);
  return html`<div class="frequencies" part="frequencies" aria-hidden="true">${labels}</div>`;
}

/** Gives each rendered label its place as `--_at`. */
export function placeFrequencies(host: WaveformView, marks: readonly FrequencyMark[]): void {
  host.renderRoot.querySelectorAll<HTMLElement>('.frequencies span').forEach((label, index) => setStyle(label, '--_at', `${marks[index].fraction * 100}%`));
}
