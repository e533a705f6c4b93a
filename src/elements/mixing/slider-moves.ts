import { holdHistory } from '../../edit/history.js';
import { AutomationWriter } from '../../effects/automation/automation-writer.js';
import { groupsOf } from '../../effects/groups.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { Control } from './mix-fields.js';

export type WriteMode = 'read' | 'touch' | 'latch';

type Curve = NonNullable<Control['curve']>;

const keyOf = ({ track, group, target }: Curve): string => JSON.stringify([track?.id, group, target]);

/** Makes one undo step of each move of a slider, or writes it to a curve while the player plays. */
export class SliderMoves {
  readonly #host: MultitrackPlayer;
  readonly #passes: Map<string, { readonly writer: AutomationWriter; value: number }> = new Map();
  #mode: WriteMode = 'read';
  #grip: { readonly ending: AbortController; commit?: () => void; writer?: AutomationWriter } | undefined;

  constructor(host: MultitrackPlayer) {
    this.#host = host;
  }

  get mode(): WriteMode {
    return this.#mode;
  }

  set mode(mode: WriteMode) {
    this.finish();
    this.#mode = mode;
  }

  /** Ends all passes, latched ones too. */
  finish(): void {
    this.#release();
    for (const { writer } of this.#passes.values()) writer.finish();
    this.#passes.clear();
  }

  /** Makes one step of what the repeats of a held key change. */
  holdKey(event: KeyboardEvent): void {
    this.grip(event, { value: 0 });
  }

  /** Where a slider stands while it writes. */
  writtenBy({ curve }: Pick<Control, 'curve'>): number | undefined {
    const pass = curve && this.#passes.get(keyOf(curve));
    return pass?.writer.writing ? pass.value : undefined;
  }

  /** A pointer or a key has gone down on a slider, which is held until it comes up. */
  grip(event: Event, control: Omit<Control, 'apply'>): void {
    const isKey = event.type === 'keydown';
    if (isKey ? this.#grip || !/^(Arrow|Page|Home|End)/.test((event as KeyboardEvent).key) : (event as PointerEvent).button !== 0) return;
    this.#release();
    const { signal } = (this.#grip = { ending: new AbortController() }).ending;
    const page = this.#host.ownerDocument;
    const release = (): void => this.#release();
    // Firefox may tell of a slider's last value after the pointer has gone up.
    const releaseSoon = (): void => void setTimeout(() => signal.aborted || release());
    for (const type of isKey ? ['keyup'] : ['pointerup', 'pointercancel']) page.addEventListener(type, isKey ? release : releaseSoon, { capture: true, signal });
    page.defaultView?.addEventListener('blur', release, { signal });
    // Now, since holding the history redraws the slider, which would take back a value that its owner has not read yet.
    this.move(control, this.writtenBy(control) ?? control.value);
  }

  /** Whether the value went to a curve. If not, the caller sets it. */
  move({ curve }: Pick<Control, 'curve'>, value: number): boolean {
    const [{ core }, grip, mode] = [this.#host, this.#grip, this.#mode];
    const known = curve && this.#passes.get(keyOf(curve));
    if (!curve || mode === 'read' || (core.paused && !known?.writer.writing)) {
      if (grip) grip.commit ??= holdHistory(core.model);
      return false;
    }
    const writer = known?.writer.writing ? known.writer : new AutomationWriter(core, { ...curve, mode });
    this.#passes.set(keyOf(curve), { writer, value });
    writer.write(this.#onTopOfSetting(curve, value));
    if (grip) grip.writer = writer;
    else writer.end();
    return true;
  }

  /** Curves of gain and pan come on top of the setting, and what is heard must be what the slider shows. */
  #onTopOfSetting({ track, group, target }: Curve, value: number): number {
    const { gain = 1, pan = 0 } = track ?? groupsOf(this.#host.core).find(({ name }) => name === group) ?? {};
    return target === 'gain' ? value / (Math.abs(gain) || 1) : target === 'pan' ? value - pan : value;
  }

  #release(): void {
    const grip = this.#grip;
    this.#grip = undefined;
    grip?.ending.abort();
    grip?.writer?.end();
    grip?.commit?.();
  }
}
