import type { Player } from '../../core/player.js';

/** Asks at most one player at a time for waveforms, so that it computes missing peaks only while they can be seen. */
export class WaveformDemand {
  #player: Player | undefined;
  #release: (() => void) | undefined;

  set(player: Player | undefined): void {
    if (player === this.#player) return;
    this.#release?.();
    this.#player = player;
    this.#release = player?.showWaveforms();
  }
}
