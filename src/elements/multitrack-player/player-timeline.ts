import { html, type TemplateResult } from 'lit';
import { BoxSize } from '../drawing/box-size.js';
import { setStyle } from '../drawing/set-style.js';
import { Playhead, type TimelineView } from '../timeline/playhead.js';
import { rulerMarks, type RulerMarks } from '../timeline/ruler-marks.js';
import { SeekSlider } from '../timeline/seek-slider.js';
import { fractionAt } from '../timeline/time-range.js';
import type { MultitrackPlayer } from './multitrack-player.js';

/** What lies over all of a player's lanes: the ruler, the played and buffered ranges, the playhead and the seek slider. */
export class PlayerTimeline {
  readonly playhead: Playhead;
  readonly size: BoxSize;

  readonly #host: MultitrackPlayer;
  readonly #slider: SeekSlider;

  constructor(host: MultitrackPlayer) {
    this.#host = host;
    this.size = new BoxSize(host, () => this.#find('.seek'));
    const view: TimelineView = {
      size: this.size,
      player: () => host.core,
      range: () => host.visibleRange,
      scale: () => host.timeScale,
      tick: () => host.view.keepUp?.(),
    };
    this.playhead = new Playhead(host, view, (seconds, cssPixels) => this.#show(seconds, cssPixels));
    this.#slider = new SeekSlider(view, this.playhead, host.say);
  }

  render(): TemplateResult {
    const { labels } = this.#marks();
    return this.#slider.render(this.#host.say('seek'), html`
      <div class="ruler" part="ruler" aria-hidden="true">${labels.map((label) => html`<span>${this.#host.language.numerals(label)}</span>`)}</div>
      <div class="ranges" part="buffered"></div>
      <div class="played" part="played"></div>
      <div class="ahead"><div class="veil"></div></div>
      <div class="playhead" part="playhead"></div>
      <div class="pointer"></div>`);
  }

  updated(): void {
    const { core: { buffered }, visibleRange } = this.#host;
    const { firstPixels, spacingPixels } = this.#marks();
    setStyle(this.#find('.ruler'), '--_first', `${firstPixels}px`);
    setStyle(this.#find('.ruler'), '--_spacing', `${spacingPixels}px`);
    const at = (seconds: number): string => `${Math.round(fractionAt(visibleRange, seconds) * this.size.cssWidth)}px`;
    const stops = Array.from({ length: buffered.length }, (_, index) => `transparent 0 ${at(buffered.start(index))},currentColor 0 ${at(buffered.end(index))},`);
    setStyle(this.#find('.ranges'), 'background-image', stops.length > 0 ? `linear-gradient(90deg,${stops.join('')}transparent 0)` : 'none');
  }

  #marks(): RulerMarks {
    return rulerMarks(this.#host.visibleRange, this.size.cssWidth, this.#host.timeScale);
  }

  #find(selector: string): HTMLElement | null {
    return this.#host.renderRoot.querySelector(selector);
  }

  #show(seconds: number, cssPixels: number): void {
    setStyle(this.#find('.playhead'), 'left', `${cssPixels}px`);
    setStyle(this.#find('.played'), 'width', `${cssPixels}px`);
    // Before anything has been played, all waveforms keep their full colour.
    setStyle(this.#find('.veil'), 'width', seconds > 0 ? `${this.size.cssWidth - cssPixels}px` : '0');
    const [now, seek] = [this.#find('.now'), this.#find('.seek')];
    const text = this.#host.formatTime(seconds);
    if (now && now.textContent !== text) now.textContent = text;
    if (seek) this.#slider.describe(seek);
  }
}
