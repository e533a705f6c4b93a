import type { PlayerModel } from '../core/player-model.js';

/** A video that takes longer than this may never come. */
const MAX_HOLD_MS = 8000;

/** Makes the sound wait for the picture, but not for ever. */
export class SoundHold {
  /** While set, the sound goes on and the picture has to catch up with it. */
  isWaived: boolean = false;
  readonly #model: PlayerModel;
  #sinceMs: number = 0;

  constructor(model: PlayerModel) {
    this.#model = model;
  }

  set(isWanted: boolean): void {
    const { transport } = this.#model;
    if (transport.held && isWanted && performance.now() - this.#sinceMs > MAX_HOLD_MS) this.isWaived = true;
    const held = isWanted && !this.isWaived;
    if (held === transport.held) return;
    transport.held = held;
    if (held) {
      this.#sinceMs = performance.now();
      transport.hearMixer(false);
      transport.recue();
    }
    this.#model.changed();
  }
}
