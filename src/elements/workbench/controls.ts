// The kinds of control that the modules share, so that their bar reads as one.
import { html, nothing, type TemplateResult } from 'lit';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { outlineIcon } from '../theme/icons.js';

export interface ButtonOptions {
  readonly label: string;
  /** An outline path on a 24-pixel grid. Without it, the label is shown. */
  readonly icon?: string;
  readonly part?: string;
  /** It keeps the focus, which a disabled button would drop. */
  readonly isIdle?: boolean;
  /** Given only for a button that stays on. */
  readonly isOn?: boolean;
  run(event: MouseEvent): void;
}

const openPanels = new WeakMap<MultitrackPlayer, string | undefined>();

export function benchButton({ label, icon, part, isIdle = false, isOn, run }: ButtonOptions): TemplateResult {
  return html`<button class="chip" part=${part ?? nothing} title=${icon ? label : nothing} aria-label=${icon ? label : nothing} aria-disabled=${isIdle}
    aria-pressed=${isOn ?? nothing} @click=${(event: MouseEvent) => isIdle || run(event)}>${icon ? outlineIcon(icon) : label}</button>`;
}

export function isPanelOpen(host: MultitrackPlayer, name: string): boolean {
  return openPanels.get(host) === name;
}

/** One panel is open at a time. Without a name, none is. */
export function openPanel(host: MultitrackPlayer, name: string | undefined): void {
  openPanels.set(host, name);
  host.requestUpdate();
}

/** The button in the bar that opens and closes a panel. */
export function panelButton(host: MultitrackPlayer, name: string, label: string): TemplateResult {
  const isOpen = isPanelOpen(host, name);
  return html`<button class="chip opener" part="${name}-button" aria-expanded=${isOpen} @click=${() => openPanel(host, isOpen ? undefined : name)}>${label}</button>`;
}

/** A caption and the input that it names. */
export function benchField(caption: string, input: unknown): TemplateResult {
  return html`<label class="field"><span class="caption">${caption}</span>${input}</label>`;
}
