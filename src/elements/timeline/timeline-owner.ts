import type { Player } from '../../core/player.js';
import type { VisibleRange } from './time-range.js';

/** What strips and views know of the player element that they belong to. */
export interface TimelineOwner {
  readonly core: Player;
  readonly visibleRange: VisibleRange;
  /** How much the strips enlarge their waveforms. */
  readonly magnification: number;
  readonly noControls: boolean;
  readonly meters: boolean;
  readonly editable: boolean;
  /** Called by a strip that was upgraded after its player. */
  stripsChanged(): void;
}
