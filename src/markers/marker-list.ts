import type { Marker } from './marker.js';

const NONE: readonly Marker[] = Object.freeze([]);

/** A player's markers. A list from the page counts at once; files and chapters are read by the markers feature. */
export class MarkerList {
  /** Sorted by start, frozen, and replaced on every change. */
  all: readonly Marker[] = NONE;
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  set(markers: readonly Marker[] = NONE): void {
    if (markers === this.all || markers.length + this.all.length === 0) return;
    this.all = markers;
    this.#changed();
  }
}
