const [NOTE_OFF, NOTE_ON, CONTROL] = [8, 9, 11];
const [SUSTAIN, ALL_SOUND_OFF, ALL_NOTES_OFF] = [64, 120, 123];

export interface KeyListener {
  down(key: number, velocity: number, time: number): void;
  up(key: number, time: number): void;
}

/** Turns one channel's MIDI messages into keys that start and stop sounding, with the sustain pedal taken in. */
export class Keys {
  readonly #listener: KeyListener;
  /** Those that sound, each with whether a finger is still on it. */
  readonly #sounding: Map<number, boolean> = new Map();
  #isPedalDown: boolean = false;

  constructor(listener: KeyListener) {
    this.#listener = listener;
  }

  take(status: number, first: number, second: number, time: number): void {
    const kind = status >> 4;
    if (kind === NOTE_ON && second) {
      this.#stop(first, time);
      this.#sounding.set(first, true);
      this.#listener.down(first, second / 127, time);
    } else if (kind === NOTE_ON || kind === NOTE_OFF) {
      if (this.#isPedalDown && this.#sounding.has(first)) this.#sounding.set(first, false);
      else this.#stop(first, time);
    } else if (kind === CONTROL && first === SUSTAIN) {
      this.#isPedalDown = second >= 64;
      for (const [key, isHeld] of this.#sounding) if (!isHeld && !this.#isPedalDown) this.#stop(key, time);
    } else if (kind === CONTROL && (first === ALL_SOUND_OFF || first === ALL_NOTES_OFF)) this.stopAll(time);
  }

  stopAll(time: number): void {
    for (const key of this.#sounding.keys()) this.#stop(key, time);
  }

  #stop(key: number, time: number): void {
    if (this.#sounding.delete(key)) this.#listener.up(key, time);
  }
}
