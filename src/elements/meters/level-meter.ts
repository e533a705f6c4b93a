import { html, nothing, type CSSResult } from 'lit';
import type { SettingsElement } from '../attributes/settings-element.js';
import { setStyle } from '../drawing/set-style.js';
import type { ElementFeature } from '../features/element-features.js';
import { Ballistics } from './ballistics.js';
import { setAnimating } from './frame-loop.js';
import { meterStyles } from './level-meter.styles.js';
import { PeakReader } from './peak-reader.js';
import { STRINGS } from './strings.js';

export interface MeterOptions<Place> {
  readonly place: Place;
  readonly name: 'meterLevel' | 'meterOutput';
  readonly part: string;
  /** The node to measure, while it plays. */
  source(): AudioNode | undefined;
}

/** A stereo meter. It listens only while it is in the viewport, and moves without a Lit update. */
export class LevelMeter<Place extends string> implements ElementFeature<Place> {
  readonly styles: CSSResult = meterStyles;
  readonly #host: SettingsElement;
  readonly #options: MeterOptions<Place>;
  readonly #observer = new IntersectionObserver((entries) => {
    this.#isInView = entries[entries.length - 1].isIntersecting;
    this.update();
  });
  #sides = [new Ballistics(), new Ballistics()];
  #element: Element | null = null;
  #reader: PeakReader | undefined;
  #isInView = true;

  constructor(host: SettingsElement, options: MeterOptions<Place>) {
    this.#host = host;
    this.#options = options;
  }

  /** To a screen reader it is a picture whose name tells of clipping: there when looked for, and never announced. */
  render(place: Place): unknown {
    if (place !== this.#options.place) return nothing;
    const side = html`<div class="side"><i class="level"></i><i class="held"></i><i class="clip"></i></div>`;
    return html`<div class="meter" part=${this.#options.part} role="img">${side}${side}</div>`;
  }

  update(): void {
    const element = this.#host.renderRoot.querySelector('.meter');
    if (element !== this.#element) {
      this.#element = element;
      this.#observer.disconnect();
      if (element) this.#observer.observe(element);
    }
    this.#listenTo(element && this.#isInView ? this.#options.source() : undefined);
    this.#show();
  }

  close(): void {
    this.#observer.disconnect();
    this.#listenTo(undefined);
  }

  #listenTo(source: AudioNode | undefined): void {
    if (source === this.#reader?.source) return;
    // What sounded since the last frame may have clipped.
    this.#hear(performance.now());
    this.#reader?.close();
    this.#reader = source && new PeakReader(source);
    if (source) this.#sides = [new Ballistics(), new Ballistics()];
    for (const side of this.#sides) side.rest();
    setAnimating(this.#draw, Boolean(source));
  }

  #hear(nowMs: number): void {
    this.#reader?.read().forEach((peak, side) => this.#sides[side].hear(peak, nowMs));
  }

  readonly #draw = (frameMs: number): void => {
    this.#hear(frameMs);
    this.#show();
  };

  #show(): void {
    const element = this.#element;
    if (!element) return;
    this.#sides.forEach(({ level, held, clipped }, index) => {
      const side = element.children[index];
      side.classList.toggle('clipped', clipped);
      [level, held].forEach((height, mark) => setStyle(side.children[mark] as HTMLElement, '--_at', `${Math.round(height * 100)}%`));
    });
    const { name } = this.#options;
    const label = this.#host.speaker(STRINGS)(this.#sides.some(({ clipped }) => clipped) ? `${name}Clipped` : name);
    if (element.getAttribute('aria-label') !== label) element.setAttribute('aria-label', label);
  }
}
