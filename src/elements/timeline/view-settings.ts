import type { VisibleRange } from './time-range.js';

/** Holds a player's `zoom` and `visibleStart`. It only stores them until the code for zooming has loaded and taken its place. */
export interface ViewSettings {
  zoom: number;
  visibleStart: number;
  readonly range?: VisibleRange;
  /** Scrolls along with playback. */
  keepUp?(): void;
}
