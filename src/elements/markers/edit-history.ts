import { type Edge, type Edited, withMove } from '../../markers/marker-edits.js';
import type { Marker } from '../../markers/marker.js';
import type { MarkerView } from './marker-view.js';

const MAX_UNDO_STEPS = 100;

/** Makes the listener's edits, and takes them back. */
export class EditHistory {
  isLinked: boolean = false;
  readonly #view: MarkerView;
  #steps: Edited[] = [];
  /** The list that the last edit left. The steps mean nothing once the page has set another. */
  #latest: readonly Marker[] | undefined;

  constructor(view: MarkerView) {
    this.#view = view;
  }

  get canUndo(): boolean {
    return this.#steps.length > 0 && this.#latest === this.#view.host.core.markers;
  }

  /** The player's list with one marker moved. */
  moved(at: number, edge: Edge, seconds: number): Edited {
    const { markers, duration } = this.#view.host.core;
    return withMove(markers, at, { edge, seconds, duration, isLinked: this.isLinked });
  }

  /** `joinsLast` makes one step of a key that is held down. */
  commit(edited: Edited, joinsLast: boolean = false, selectedBefore: number = this.#view.selected): void {
    const earlier = this.canUndo ? this.#steps : [];
    this.#steps = joinsLast && earlier.length ? earlier : [...earlier.slice(1 - MAX_UNDO_STEPS), { markers: this.#view.host.core.markers, at: selectedBefore }];
    this.#show(edited);
  }

  undo(): void {
    const step = this.canUndo && this.#steps.pop();
    if (step) this.#show(step);
  }

  #show({ markers, at }: Edited): void {
    const { host } = this.#view;
    host.markers = markers;
    this.#latest = host.core.markers;
    this.#view.select(at);
  }
}
