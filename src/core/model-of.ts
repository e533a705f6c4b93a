import type { PlayerModel } from './player-model.js';
import type { Player } from './player.js';

/** A `Player`, or a `<multitrack-player>` element. */
export type AnyPlayer = Pick<Player, 'tracks' | 'currentTime' | 'play' | 'pause'>;

/** @internal What is behind a player that the page has handed to `taker`, with any strips that it has just inserted. */
export function modelOf(player: AnyPlayer, taker: string): PlayerModel {
  const given = player as { currentCore?(): Player; model?: PlayerModel } | null | undefined;
  const model = (given?.currentCore?.() ?? given)?.model;
  if (!model) throw new TypeError(`${taker} takes a Player, or a <multitrack-player> whose script has loaded.`);
  return model;
}
