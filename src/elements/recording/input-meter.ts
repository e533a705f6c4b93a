import { html, type TemplateResult } from 'lit';
import type { Recorder } from '../../record/recorder.js';
import { setStyle } from '../drawing/set-style.js';
import { Ballistics } from '../meters/ballistics.js';
import { setAnimating } from '../meters/frame-loop.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { STRINGS } from './strings.js';

/** The input's level, which moves without a Lit update. */
export class InputMeter {
  readonly #host: MultitrackPlayer;
  readonly #recorder: Recorder;
  #ballistics: Ballistics = new Ballistics();
  #isMoving: boolean = false;

  constructor(host: MultitrackPlayer, recorder: Recorder) {
    this.#host = host;
    this.#recorder = recorder;
  }

  render(): TemplateResult {
    return html`<div class="input-level" part="input-meter" role="img"><i></i><i class="peak"></i></div>`;
  }

  update(): void {
    const isMoving = this.#recorder.state !== 'idle';
    if (!isMoving) this.#ballistics = new Ballistics();
    if (isMoving !== this.#isMoving) setAnimating(this.#draw, (this.#isMoving = isMoving));
    this.#show();
  }

  close(): void {
    setAnimating(this.#draw, false);
  }

  readonly #draw = (frameMs: number): void => {
    this.#ballistics.hear(this.#recorder.level, frameMs);
    this.#show();
  };

  #show(): void {
    const element = this.#host.renderRoot.querySelector<HTMLElement>('.input-level');
    if (!element) return;
    const { level, held, clipped } = this.#ballistics;
    setStyle(element, '--_level', `${Math.round(level * 100)}%`);
    setStyle(element, '--_peak', `${Math.round(held * 100)}%`);
    element.classList.toggle('over', clipped);
    const label = this.#host.speaker(STRINGS)(clipped ? 'recordLevelClipped' : 'recordLevel');
    if (element.getAttribute('aria-label') !== label) element.setAttribute('aria-label', label);
  }
}
