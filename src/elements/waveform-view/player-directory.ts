import type { Shortcuts } from '../timeline/shortcuts.js';
import type { TimeScale } from '../timeline/time-scale.js';
import type { TimelineOwner } from '../timeline/timeline-owner.js';

export type ViewedPlayer = Element & TimelineOwner & { readonly shortcuts?: Shortcuts; readonly timeScale?: TimeScale };

/** The player elements that have been upgraded. */
export const knownPlayers = new WeakSet<Element>();
export const playerWatchers = new Set<() => void>();

/** Tells views that a player has arrived, left or changed its id. Cheaper than watching the whole document. */
export function announcePlayer(player: ViewedPlayer): void {
  knownPlayers.add(player);
  for (const watcher of playerWatchers) watcher();
}
