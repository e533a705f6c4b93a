import type { Player } from '../../core/player.js';
import type { Track } from '../../core/track.js';
import type { Outline } from '../drawing/outline.js';
import type { Look } from '../drawing/waveform-painter.js';
import type { VisibleRange } from './time-range.js';

/** What strips and views know of the player element that they belong to. */
export interface TimelineOwner extends Look {
  readonly core: Player;
  readonly visibleRange: VisibleRange;
  /** How much the strips enlarge their waveforms. */
  readonly magnification: number;
  readonly noControls: boolean;
  /** Whether the listener has pointed at the player or put the focus in it. */
  readonly touched: boolean;
  readonly meters: boolean;
  readonly editable: boolean;
  readonly features: { readonly open: ReadonlyMap<string, unknown> };
  /** The finest outline that there is of a track for the visible range. */
  waveformOf?(track: Track): Outline | null;
  /** A time as the player's `timeFormat` writes it. */
  formatTime(seconds: number): string;
  /** Called by a strip that was upgraded after its player. */
  stripsChanged(): void;
}
