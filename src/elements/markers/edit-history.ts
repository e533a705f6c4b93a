import { historyOf, type History } from '../../edit/history.js';
import { type Edge, type Edited, withMove } from '../../markers/marker-edits.js';
import type { Marker } from '../../markers/marker.js';
import type { MarkerView } from './marker-view.js';

/** Makes the listener's edits, as steps of the player's one history, and takes steps back. */
export class EditHistory {
  isLinked: boolean = false;
  readonly #view: MarkerView;
  /** Which marker an edit of each list began with, to be selected again by the undo that brings the list back. */
  readonly #selectedIn: WeakMap<readonly Marker[], number> = new WeakMap();
  /** The list that the last edit left. */
  #latest: readonly Marker[] | undefined;

  constructor(view: MarkerView) {
    this.#view = view;
  }

  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  get #history(): History {
    return historyOf(this.#view.host.core.model);
  }

  /** The player's list with one marker moved. */
  moved(at: number, edge: Edge, seconds: number): Edited {
    const { markers, duration } = this.#view.host.core;
    return withMove(markers, at, { edge, seconds, duration, isLinked: this.isLinked });
  }

  /** `joinsLast` makes one step of a key that is held down. */
  commit({ markers, at }: Edited, joinsLast: boolean = false, selectedBefore: number = this.#view.selected): void {
    const { host } = this.#view;
    const gesture = this.#history.begin(joinsLast && this.#latest === host.core.markers);
    this.#selectedIn.set(host.core.markers, selectedBefore);
    try {
      host.markers = markers;
    } finally {
      gesture.commit();
    }
    this.#latest = host.core.markers;
    this.#view.select(at);
  }

  undo(): void {
    const { core } = this.#view.host;
    const before = core.markers;
    this.#history.undo();
    if (core.markers !== before) this.#view.select(this.#selectedIn.get(core.markers) ?? Math.min(this.#view.selected, core.markers.length - 1));
  }
}
