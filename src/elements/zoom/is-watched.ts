import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';

/** Whether anyone may be looking at a player's timeline, in the player or in a view that is bound to it. */
export function isWatched(host: MultitrackPlayer): boolean {
  if (host.timeline.playhead.onScreen) return true;
  return !document.hidden && Boolean(host.id) && [...(host.getRootNode() as ParentNode).querySelectorAll('waveform-view')].some((view) => view.for === host.id);
}
