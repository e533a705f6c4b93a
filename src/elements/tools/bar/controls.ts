import { html, type TemplateResult } from 'lit';
import type { MultitrackPlayer } from '../../multitrack-player/multitrack-player.js';
import type { Translate } from '../../strings.js';
import { outlineIcon } from '../../theme/icons.js';
import { actionsFor, type Action } from '../actions.js';
import { STRINGS, type BarString } from './strings.js';

const HOLD_DELAY_MS = 400;
const HOLD_INTERVAL_MS = 70;
const MINUS = 'M7 12h10';
const PLUS = 'M7 12h10m-5-5v10';

export interface Press {
  readonly name: BarString;
  readonly run: () => void;
  /** It keeps the focus, which a disabled button would drop. */
  readonly isIdle?: boolean;
}

/** The kinds of control that the bar's panels are made of. */
export class Controls {
  readonly host: MultitrackPlayer;
  readonly say: Translate<BarString>;
  readonly actions: Record<Action, () => void>;
  #holdTimer: ReturnType<typeof setTimeout> | undefined;
  #hasRepeated = false;

  constructor(host: MultitrackPlayer) {
    this.host = host;
    this.say = host.speaker(STRINGS);
    this.actions = actionsFor(host);
  }

  /** `content` is a text or an icon. */
  button({ name, run, isIdle = false }: Press, content: unknown): TemplateResult {
    const label = this.say(name);
    return html`<button class="chip" title=${label} aria-label=${label} aria-disabled=${isIdle} @click=${() => isIdle || run()}>${content}</button>`;
  }

  toggle(name: BarString, isOn: boolean, run: () => void): TemplateResult {
    return html`<button class="chip" aria-pressed=${isOn} @click=${run}>${this.say(name)}</button>`;
  }

  /** A value between two buttons, which repeat while they are held. */
  stepper(less: Press, value: unknown, more: Press): TemplateResult {
    return html`<div class="stepper" dir="ltr">${this.#step(less, MINUS)}<span class="reading">${value}</span>${this.#step(more, PLUS)}</div>`;
  }

  /** A caption and what it names. */
  field(name: BarString, content: unknown): TemplateResult {
    return html`<div class="field" role="group" aria-label=${this.say(name)}><span class="caption" aria-hidden="true">${this.say(name)}</span>${content}</div>`;
  }

  readonly letGo = (): void => clearTimeout(this.#holdTimer);

  #step({ name, run, isIdle = false }: Press, path: string): TemplateResult {
    const hold = ({ button, currentTarget }: PointerEvent): void => {
      const repeat = (): void => {
        if ((currentTarget as Element).ariaDisabled === 'true') return;
        this.#hasRepeated = true;
        run();
        this.#holdTimer = setTimeout(repeat, HOLD_INTERVAL_MS);
      };
      this.letGo();
      this.#hasRepeated = false;
      if (button === 0) this.#holdTimer = setTimeout(repeat, HOLD_DELAY_MS);
    };
    // The click that ends a hold is not one more step. A click by key has no `detail`.
    const click = ({ detail }: MouseEvent): unknown => isIdle || (detail > 0 && this.#hasRepeated) || run();
    return html`<button title=${this.say(name)} aria-label=${this.say(name)} aria-disabled=${isIdle} @click=${click}
      @pointerdown=${hold} @pointerup=${this.letGo} @pointerleave=${this.letGo}>${outlineIcon(path)}</button>`;
  }
}
