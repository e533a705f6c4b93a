import { html, type TemplateResult } from 'lit';
import type { Player } from '../../core/player.js';
import { MidiKeyboard } from '../../notes/midi-keyboard.js';
import { icon, outlineIcon } from '../theme/icons.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import { STRINGS } from './strings.js';

const PIANO = 'M4 5h16v14H4zM9.3 19v-6M14.7 19v-6M9.3 5v7M14.7 5v7';

/** Arms a strip for MIDI keyboards: they play it, and are recorded whenever the player plays. */
export class KeyboardButton {
  readonly #strip: TrackStrip;
  #armed: AbortController | undefined;
  #isRefused: boolean = false;

  constructor(strip: TrackStrip) {
    this.#strip = strip;
  }

  renderButton(core: Player): TemplateResult {
    const label = this.#strip.speaker(STRINGS)('notesKeyboard', this.#strip.label);
    return html`<button class="keyboard" part="keyboard" title=${label} aria-label=${label} aria-pressed=${this.#armed !== undefined}
      @click=${() => (this.#armed ? this.disarm() : this.#arm(core))}>${outlineIcon(PIANO)}</button>`;
  }

  renderRefusal(): TemplateResult | undefined {
    return this.#isRefused ? html`<div class="error" role="alert">${icon('warning')}<bdi class="message">${this.#strip.speaker(STRINGS)('notesNoKeyboard')}</bdi></div>` : undefined;
  }

  disarm(): void {
    this.#armed?.abort();
    this.#armed = undefined;
    this.#isRefused = false;
    this.#strip.requestUpdate();
  }

  #arm(core: Player): void {
    const keyboard = new MidiKeyboard(core, this.#strip.model);
    const { signal } = (this.#armed = new AbortController());
    const record = (): void => void (core.paused || signal.aborted || keyboard.record().catch(() => undefined));
    signal.addEventListener('abort', () => keyboard.close());
    core.addEventListener('play', record, { signal });
    void keyboard.open().then(record, () => { this.#isRefused = !signal.aborted; }).then(() => this.#strip.requestUpdate());
    this.#strip.requestUpdate();
  }
}
