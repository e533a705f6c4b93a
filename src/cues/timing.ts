import type { PlayerModel } from '../core/player-model.js';
import { checkNotation } from '../music/notation.js';
import { TempoMap } from '../music/tempo-map.js';
import { tempoMapOf } from '../music/tempo-of.js';

/** Seconds, or musical notation such as `4n`, `2:0:0` or `@1m`. */
export type Time = number | string;

let withoutTempo: TempoMap | undefined;

/** @internal The map that reads a player's times. Without `bpm`, any will do for plain seconds. */
export function mapOf(model: PlayerModel | undefined): TempoMap {
  return (model && tempoMapOf(model)) ?? (withoutTempo ??= new TempoMap({ bpm: 120 }));
}

/** @internal */
export function checkTime(model: PlayerModel | undefined, name: string, time: Time): Time {
  if (checkNotation(name, time).isMusical && !(model && tempoMapOf(model))) throw new TypeError(`${name} is "${time}", which needs a player with a bpm.`);
  return time;
}

/** @internal A position that follows later changes of tempo, unless it is counted from now. */
export function fixedPosition(model: PlayerModel, name: string, time: Time): Time {
  return checkNotation(name, checkTime(model, name, time)).prefix ? mapOf(model).toSeconds(time, model.transport.currentTime) : time;
}

/** @internal The time of each step from `startSeconds` on, also of a fraction of one. Steps of notes and bars follow the tempo. */
export function stepTimes(map: TempoMap, step: Time, startSeconds: number): (steps: number) => number {
  const { terms, isMusical } = checkNotation('step', step);
  const length = map.lengthOf(step, startSeconds);
  if (!isMusical) return (steps) => startSeconds + steps * length;
  const inBars = terms.every(({ bars, counts, pulses, quarters }) => bars && !counts && !pulses && !quarters);
  const [first, second] = [startSeconds, startSeconds + length].map((seconds) => (inBars ? map.barAt(seconds) : map.beatAt(seconds)));
  return (steps) => (inBars ? map.secondsAtBar(first + steps * (second - first)) : map.secondsAt(first + steps * (second - first)));
}
