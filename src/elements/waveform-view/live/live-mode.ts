/**
 * @featureOf waveform-view
 * @csspart scope - The trace in `scope` mode, which is drawn in this part's `color`.
 * @csspart spectrum - The curve in `spectrum` mode, which is drawn in this part's `color`.
 */
import { css, html, nothing, type CSSResult } from 'lit';
import type { ElementFeature } from '../../features/element-features.js';
import { setAnimating } from '../../meters/frame-loop.js';
import { playingNode } from '../../meters/tap.js';
import { fitCanvas } from '../fit-canvas.js';
import { frequencyMarks, placeFrequencies, renderFrequencies, type FrequencyMark } from '../frequency-labels/frequency-labels.js';
import type { ViewPlace } from '../view-features.js';
import type { WaveformView } from '../waveform-view.js';
import { paintScope, paintSpectrum, SPECTRUM_AXIS } from './live-painters.js';
import { LiveSignal } from './live-signal.js';

const LABEL_SPACING_PIXELS = 56;
const LINE_PIXELS = 1.5;
const SILENCE = new Float32Array(2);

const liveStyles = css`
  .live { position: absolute; inset: 0; contain: strict; border-radius: 8px; background: var(--_fill); color: var(--_soft); font-size: 0.79em; }
  .live .frequencies span { position: absolute; inset-block: 0; left: var(--_at); padding: 3px 4px; border-left: 1px solid var(--_line); white-space: nowrap; }
`;

/** `mode="scope"` and `mode="spectrum"`. */
class LiveMode implements ElementFeature<ViewPlace> {
  readonly styles: CSSResult = liveStyles;
  readonly #host: WaveformView;
  #signal: LiveSignal | undefined;
  #marks: FrequencyMark[] = [];
  #color = '';
  #colorKey = '';

  constructor(host: WaveformView) {
    this.#host = host;
  }

  render(place: ViewPlace): unknown {
    const { frame, mode } = this.#host;
    if (place !== 'picture' || !frame) return nothing;
    // A label lies to the right of its line, and the last one must end within the view.
    const { cssWidth } = frame.size;
    const marks = mode === 'spectrum' ? frequencyMarks(SPECTRUM_AXIS, cssWidth, LABEL_SPACING_PIXELS) : [];
    this.#marks = marks.filter(({ fraction }) => (1 - fraction) * cssWidth > LABEL_SPACING_PIXELS * 0.8);
    return html`<div class="live">${renderFrequencies(this.#host, this.#marks)}<canvas part=${mode}></canvas></div>`;
  }

  update(): void {
    const { frame, track } = this.#host;
    if (!frame) return;
    placeFrequencies(this.#host, this.#marks);
    const isWanted = frame.onScreen && (!track || frame.single);
    this.#listenTo(isWanted ? playingNode(frame.player(), frame.single) : undefined);
    if (frame.onScreen && !this.#signal) this.#draw(0);
  }

  close(): void {
    this.#listenTo(undefined);
  }

  #listenTo(source: AudioNode | undefined): void {
    if (source === this.#signal?.source) return;
    this.#signal?.leave();
    this.#signal = source && LiveSignal.join(source);
    setAnimating(this.#draw, Boolean(source));
  }

  readonly #draw = (frameMs: number): void => {
    const [{ frame, mode, renderRoot }, signal] = [this.#host, this.#signal];
    const canvas = renderRoot.querySelector('canvas');
    const context = frame && canvas && fitCanvas(canvas, frame.size);
    if (!context) return;
    // Reading a colour forces a style pass.
    const colorKey = [frame.colorRevision, mode, this.#host.for, !signal].join();
    if (colorKey !== this.#colorKey) [this.#color, this.#colorKey] = [getComputedStyle(canvas).color, colorKey];
    context.strokeStyle = context.fillStyle = this.#color;
    context.lineWidth = (LINE_PIXELS * canvas.width) / frame.size.cssWidth;
    if (mode === 'spectrum') paintSpectrum(context, signal?.amplitudesAt(frameMs) ?? SILENCE, signal?.hertzPerBin ?? 1);
    else paintScope(context, signal?.traceAt(frameMs) ?? SILENCE, (frame.single && frame.owner?.magnification) || 1);
  };
}

export function open(host: WaveformView): ElementFeature<ViewPlace> {
  return new LiveMode(host);
}
