import type { TimelineOwner } from '../timeline/timeline-owner.js';

const players = new WeakMap<Element, TimelineOwner>();
const watchers = new Set<() => void>();

/** Tells views that a player has arrived, left or changed its id. Cheaper than watching the whole document. */
export function announcePlayer(player: Element & TimelineOwner): void {
  players.set(player, player);
  for (const watcher of watchers) watcher();
}

export function watchPlayers(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

/** The player with this id in the same document or shadow root as `view`. */
export function findPlayer(view: Element, id: string): TimelineOwner | undefined {
  const found = view.isConnected ? (view.getRootNode() as Document | ShadowRoot).getElementById(id) : null;
  return found ? players.get(found) : undefined;
}
