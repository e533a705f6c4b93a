import type { Player } from '../../core/player.js';
import type { Track } from '../../core/track.js';

/** The node that carries a track, or the mix, while the player plays. Unlike `player.output`, this makes no context and keeps none awake. */
export function playingNode(player: Player | undefined, track?: Track): AudioNode | undefined {
  const graph = player && !player.paused ? player.model.graph : undefined;
  if (!track) return graph?.output;
  return player?.tracks.includes(track) ? graph?.stripOf(track).output : undefined;
}

/** A connection that listens in on a node. */
export class Tap {
  readonly #source: AudioNode;
  readonly #listener: AudioNode;

  constructor(source: AudioNode, listener: AudioNode) {
    this.#source = source;
    this.#listener = source.connect(listener);
  }

  close(): void {
    try {
      this.#source.disconnect(this.#listener);
    } catch {
      // The page, or the removal of the track, has cut all of the source's connections.
    }
  }
}
