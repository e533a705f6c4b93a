import type { Player } from '../../core/player.js';

export function togglePlayback(player: Player): void {
  // A refusal is also in the player's state, which is what the elements show.
  if (player.paused) player.play().catch(() => undefined);
  else player.pause();
}
