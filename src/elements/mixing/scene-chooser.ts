import { html, nothing } from 'lit';
import type { WaitingChange } from '../../cues/waiting-change.js';
import { scenesOf } from '../../effects/groups.js';
import { folded } from '../../effects/read/quantities.js';
import { announce } from '../tools/announce.js';
import { benchButton } from '../workbench/controls.js';
import { CROSS_ICON, renderChoice } from './mix-fields.js';
import type { MixView } from './mix-view.js';

/** The list of scenes, and the change that waits for the next bar. */
export class SceneChooser {
  readonly #view: MixView;
  #waitsForBar: boolean = false;
  #queued: { readonly name: string | null; waiting?: WaitingChange } | undefined;

  constructor(view: MixView) {
    this.#view = view;
  }

  render(): unknown {
    const { host, say } = this.#view;
    const names = scenesOf(host.core).map(({ name }) => name);
    if (!names.length) return nothing;
    const queued = this.#queued;
    const toggle = (): void => this.#view.attempt(() => { this.#waitsForBar = !this.#waitsForBar; });
    const cancel = (): void => {
      this.cancel();
      this.#view.focusSoon('.mix-scenes select');
    };
    return html`<div class="group mix-scenes" part="scenes">
      ${renderChoice<string | null>(this.#view, say('mixScene'), [[null, say('mixNoScene')], ...names.map((name) => [name, name] as const)], queued ? queued.name : this.#current, (name) => void this.#choose(name))}
      ${host.bpm ? benchButton({ label: say('mixOnNextBar'), isOn: this.#waitsForBar, run: toggle }) : nothing}
      ${queued ? html`<span class="mix-queued" part="scene-queued"><bdi>${this.#textOf(queued.name)}</bdi>${benchButton({ label: say('mixCancelQueued'), icon: CROSS_ICON, run: cancel })}</span>` : nothing}
    </div>`;
  }

  cancel(): void {
    this.#queued?.waiting?.cancel();
    this.#queued = undefined;
    this.#view.host.requestUpdate();
  }

  get #current(): string | null {
    const { core } = this.#view.host;
    return scenesOf(core).find(({ name }) => core.scene && folded(name) === folded(core.scene))?.name ?? null;
  }

  #textOf(name: string | null): string {
    return this.#view.say('mixQueued', name ?? this.#view.say('mixNoScene'));
  }

  async #choose(name: string | null): Promise<void> {
    const { host, host: { core } } = this.#view;
    const change = (): void => { core.scene = name; };
    this.cancel();
    if (!this.#waitsForBar || !host.bpm || core.paused || name === this.#current) return change();
    const queued: { name: string | null; waiting?: WaitingChange } = (this.#queued = { name });
    announce(host, this.#textOf(name));
    try {
      const { onNext } = await import('../../cues/on-next.js');
      if (this.#queued !== queued) return;
      queued.waiting = onNext(core, 'bar', change);
      await queued.waiting.done;
    } catch {
      // Without a usable tempo, or without the code, there is no bar to wait for.
      if (this.#queued === queued) change();
    }
    if (this.#queued === queued) this.cancel();
  }
}
