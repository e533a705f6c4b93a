import type { Pace } from '../timeline/arrangement.js';
import { advance, stretchesOf, type Position, type Route, type Stretch } from '../timeline/route.js';

/** Where the mixer is on its route, and how fast it moves. All lanes read from here, which is what keeps them in lock. */
export class Needle {
  route: Route = { direction: 1, end: 0, endFadeFrames: 0, jumps: [], firstLap: 0 };
  pace: Pace = { speed: 1, pitch: 1 };
  position: Position = { frame: 0, laps: 0 };
  /** How far beyond `position` it is, in parts of a frame. */
  fraction: number = 0;
  /** Every lane asks the same few questions in a quantum, and the audio thread should make little garbage. */
  #answers: { ahead: number; count: number; withoutRepeats: boolean; slot?: number; stretches: readonly Stretch[] }[] = [];
  #lanesDiffer: unknown;

  set(route: Route, pace: Pace, position: Position): void {
    if (position !== this.position || pace.speed === 1) this.fraction = 0;
    [this.route, this.pace, this.position] = [route, pace, position];
    this.#lanesDiffer = route.endSlotFades ?? route.jumps.some((jump) => jump.slotFades);
    this.#answers = [];
  }

  /** The whole timeline frames that it passes while `count` frames are heard. */
  stepFor(count: number): number {
    return Math.floor(this.fraction + count * this.pace.speed);
  }

  move(count: number): void {
    const step = this.stepFor(count);
    this.fraction += count * this.pace.speed - step;
    this.position = advance(this.route, this.position, step);
    this.#answers = [];
  }

  /** What `count` timeline frames are made of, starting `ahead` frames on, for the lane in `slot` or else for any. */
  stretches(ahead: number, count: number, withoutRepeats: boolean, slot?: number): readonly Stretch[] {
    if (!this.#lanesDiffer) slot = undefined;
    for (const answer of this.#answers) {
      if (answer.ahead === ahead && answer.count === count && answer.withoutRepeats === withoutRepeats && answer.slot === slot) return answer.stretches;
    }
    const stretches = stretchesOf(this.route, advance(this.route, this.position, ahead), count, withoutRepeats, slot);
    this.#answers.push({ ahead, count, withoutRepeats, slot, stretches });
    return stretches;
  }
}
