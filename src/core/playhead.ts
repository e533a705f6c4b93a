/** A point of playback. */
export interface Place {
  readonly seconds: number;
  /** How often playback has gone round a loop since the last seek. */
  readonly laps: number;
}

/** Tells where a running mixer is. */
export interface PlayClock {
  /** The place at the speakers. */
  readonly heard: Place;
  /** The place up to which sound is already on its way to the speakers. */
  readonly rendered: Place;
}

/** Where playback is: at the last cue, or wherever the mixer has taken it since. */
export class Playhead implements PlayClock {
  /** Counts the cues. */
  epoch: number = 0;
  cue: Place = { seconds: 0, laps: 0 };
  /** Set once the mixer has started from this cue. */
  clock: PlayClock | undefined;

  get heard(): Place {
    return this.clock?.heard ?? this.cue;
  }

  get rendered(): Place {
    return this.clock?.rendered ?? this.cue;
  }

  moveTo(place: Place): void {
    this.epoch++;
    this.cue = place;
    this.clock = undefined;
  }
}
