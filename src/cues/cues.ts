import { checkNumber, checkOrdinal } from '../core/argument-checks.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import { runCue, type CueCall } from './cue-runner.js';
import { occurrencesIn, slotsOf, type Pattern, type Steps } from './pattern.js';
import { checkTime, fixedPosition, mapOf, stepTimes, type Time } from './timing.js';

const USUAL_HUMANIZE_SECONDS = 0.01;
/** Half of how far ahead calls come, so that an early one is still in time. */
const MAX_HUMANIZE_SECONDS = 0.05;
const MIN_STEP_SECONDS = 0.001;
/** An occurrence this close to `end` is at it. */
const SLACK_SECONDS = 1e-7;

/** What any cue can be given. */
export interface CueOptions {
  /** Calls when it is heard, for drawing, rather than ahead of time. */
  readonly draw?: boolean;
  /** The chance of each call, from 0 to 1. */
  readonly probability?: number;
  /** Shifts each call's `contextTime` at random by up to so many seconds, 0.05 at most; `true` is 0.01. */
  readonly humanize?: boolean | number;
  /** In place of `Math.random`, for a result that can be repeated. */
  readonly random?: () => number;
  /** Cancels the cue. */
  readonly signal?: AbortSignal;
}

/** What a cue that repeats can be given. */
export interface RepeatOptions extends CueOptions {
  /** Where it starts; by default the first downbeat, or 0 without `bpm`. */
  readonly start?: Time;
  /** Where it stops; nothing is called there or later. */
  readonly end?: Time;
  /** How many intervals, or rounds of a sequence, it lasts; by default there is no limit. */
  readonly times?: number;
  /** Only every nth occurrence is called, starting with the first. */
  readonly nth?: number;
}

/** A callback that waits for playback. */
export interface Cue {
  /** No call comes after this, and the `signal` of those that are still to sound is aborted. */
  cancel(): void;
}

/** Calls back at places on a player's timeline, each time that playback comes there. */
export class Cues {
  readonly #model: PlayerModel;
  readonly #cues: Set<Cue> = new Set();

  constructor(player: AnyPlayer) {
    this.#model = modelOf(player, 'Cues');
  }

  /** Calls back at one position. */
  at(time: Time, callback: (call: CueCall) => void, options: CueOptions = {}): Cue {
    return this.#add({ slots: [{ at: 0, length: 0, value: undefined }], stepCount: 1, rounds: 1 }, 1, callback, { ...options, start: fixedPosition(this.#model, 'time', time) });
  }

  /** Calls back at an interval. */
  every(interval: Time, callback: (call: CueCall) => void, options: RepeatOptions = {}): Cue {
    return this.#add({ slots: [{ at: 0, length: 1, value: undefined }], stepCount: 1, rounds: roundsOf(options) }, this.#checkStep('interval', interval), callback, options);
  }

  /** Calls back with each of `steps` in turn, round and round. */
  sequence<Value>(steps: Steps<Value>, step: Time, callback: (call: CueCall<Value>) => void, options: RepeatOptions = {}): Cue {
    return this.#add({ slots: slotsOf(steps), stepCount: steps.length, rounds: roundsOf(options) }, this.#checkStep('step', step), callback, options);
  }

  /** Cancels every cue that was made here. */
  cancel(): void {
    for (const cue of this.#cues) cue.cancel();
  }

  #checkStep(name: string, step: Time): Time {
    if (!(mapOf(this.#model).lengthOf(checkTime(this.#model, name, step)) >= MIN_STEP_SECONDS)) throw new RangeError(`${name} must be a millisecond or longer, not ${step}.`);
    return step;
  }

  #add<Value>(pattern: Pattern<Value>, step: Time, callback: (call: CueCall<Value>) => void, options: RepeatOptions): Cue {
    const model = this.#model;
    const { draw = false, humanize, random = Math.random, signal } = options;
    if (typeof callback !== 'function') throw new TypeError('callback must be a function.');
    const [start, end] = (['start', 'end'] as const).map((name) => (options[name] == null ? undefined : fixedPosition(model, name, options[name])));
    const [probability, nth] = [checkNumber('probability', options.probability ?? 1, 0, 1), checkOrdinal('nth', options.nth) ?? 1];
    const spread = checkNumber('humanize', humanize === true ? USUAL_HUMANIZE_SECONDS : humanize || 0, 0, MAX_HUMANIZE_SECONDS);
    const stop = runCue(model, {
      draw,
      call: callback,
      chance: () => (probability < 1 && random() >= probability ? undefined : spread && (2 * random() - 1) * spread),
      find(fromSeconds, toSeconds) {
        const map = mapOf(model);
        const timeOf = stepTimes(map, step, start === undefined ? map.secondsAt(0) : map.toSeconds(start));
        return occurrencesIn(pattern, timeOf, fromSeconds, Math.min(toSeconds, end === undefined ? Infinity : map.toSeconds(end) - SLACK_SECONDS)).filter(({ index }) => index % nth === 0);
      },
    });
    const cancel = (): void => {
      signal?.removeEventListener('abort', cancel);
      if (this.#cues.delete(cue)) stop();
    };
    const cue = { cancel };
    this.#cues.add(cue);
    signal?.addEventListener('abort', cancel);
    if (signal?.aborted) cancel();
    return cue;
  }
}

function roundsOf({ times }: RepeatOptions): number {
  return (times !== Infinity && checkOrdinal('times', times)) || Infinity;
}
