import type { Player } from '../core/player.js';

const SKIP_SECONDS = 10;
/** As on a CD player, "previous" goes back to the start of what is playing, unless that has only just begun. */
const JUST_BEGUN_SECONDS = 2;
/** A seek lands on the nearest sample, which may be a little before the marker. */
const SAME_PLACE_SECONDS = 0.001;

export type Actions = Partial<Record<MediaSessionAction, MediaSessionActionHandler>>;

export function transportActions(player: Player): Actions {
  return {
    // The player shows its own refusals and errors.
    play: () => void player.play().catch(() => undefined),
    pause: () => player.pause(),
    stop() {
      player.pause();
      player.currentTime = 0;
    },
    seekto: ({ seekTime }) => (player.currentTime = seekTime ?? player.currentTime),
    seekbackward: ({ seekOffset }) => (player.currentTime -= seekOffset || SKIP_SECONDS),
    seekforward: ({ seekOffset }) => (player.currentTime += seekOffset || SKIP_SECONDS),
  };
}

export function markerActions(player: Player): Actions {
  return {
    previoustrack() {
      const before = player.currentTime - (player.paused ? SAME_PLACE_SECONDS : JUST_BEGUN_SECONDS);
      player.currentTime = player.markers.findLast(({ start }) => start < before)?.start ?? 0;
    },
    nexttrack() {
      const after = player.currentTime + SAME_PLACE_SECONDS;
      const next = player.markers.find(({ start }) => start > after);
      if (next) player.currentTime = next.start;
    },
  };
}

export function setActions(actions: Actions, isOffered: boolean): void {
  for (const [name, handler] of Object.entries(actions)) {
    try {
      navigator.mediaSession.setActionHandler(name as MediaSessionAction, isOffered ? handler : null);
    } catch {
      // This browser does not know the action.
    }
  }
}
