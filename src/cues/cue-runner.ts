import { followPlayback } from '../core/link/follow-playback.js';
import { heardTime } from '../core/link/mixer-clock.js';
import { contextTimeIn, type Passage } from '../core/link/passages.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Occurrence } from './pattern.js';

/** What a cue's callback is told. */
export interface CueCall<Value = undefined> {
  /** The time of the audio context at which it sounds, to give to `start()` or an `AudioParam`. */
  readonly contextTime: number;
  /** Its position on the player's timeline, in seconds. */
  readonly time: number;
  /** Which of the cue's occurrences it is, counted from 0 at the cue's start. */
  readonly index: number;
  /** The sequence's value. */
  readonly value: Value;
  /** The seconds that its step lasts at the present speed. */
  readonly duration: number;
  /** Aborted if playback does not get there after all. A callback that reads it is called again when playback does. */
  readonly signal: AbortSignal;
}

/** @internal */
export interface CueSource<Value> {
  /** What lies between two times, in order. */
  find(fromSeconds: number, toSeconds: number): readonly Occurrence<Value>[];
  /** The seconds by which to shift a call, or `undefined` to leave it out. */
  chance(): number | undefined;
  call(call: CueCall<Value>): void;
  /** Calls wait until they are heard. */
  readonly draw: boolean;
}

interface Told {
  readonly index: number;
  readonly laps: number;
  readonly contextTime: number;
  readonly abort: AbortController;
  /** Whether the call can be taken back. One that cannot is not made twice. */
  isRevocable: boolean;
}

/** Calls are remembered for so long, since a pause takes up again no further back. */
const MEMORY_SECONDS = 1;

/** @internal Makes one cue's calls as playback comes to them, until the result is called. */
export function runCue<Value>(model: PlayerModel, source: CueSource<Value>): () => void {
  let told: Told[] = [];
  let [direction, freshTime, isStopped] = [0, 0, false];

  const revoke = (contextTime: number): void => {
    for (const { contextTime: due, abort } of told) if (due >= contextTime) abort.abort();
    told = told.filter(({ abort, isRevocable }) => !(abort.signal.aborted && isRevocable));
  };
  const forget = (): void => { told = []; };

  const call = (details: CueCall<Value>): void => {
    try {
      if (!isStopped) source.call(details);
    } catch (thrown) {
      reportError(thrown);
    }
  };

  function callWhenHeard(details: CueCall<Value>, signal: AbortSignal): void {
    const context = model.graph?.context;
    const wait = context?.state === 'running' ? details.contextTime - heardTime(context) : 0;
    if (signal.aborted || isStopped) return;
    if (wait > 0) setTimeout(() => callWhenHeard(details, signal), Math.max(1, wait * 1000));
    else call(details);
  }

  function take(passage: Passage, { index, seconds, lengthSeconds, value }: Occurrence<Value>): void {
    const [contextTime, { laps }] = [contextTimeIn(passage, seconds), passage];
    if (contextTime === undefined || told.some((other) => other.index === index && other.laps === laps)) return;
    const entry: Told = { index, laps, contextTime, abort: new AbortController(), isRevocable: source.draw };
    const shift = source.chance();
    told.push(entry);
    if (shift === undefined) return;
    const details = {
      contextTime: Math.max(0, contextTime + shift + (model.graph?.latencySeconds ?? 0)),
      time: seconds,
      index,
      value,
      duration: lengthSeconds / Math.abs(passage.rate),
      get signal(): AbortSignal {
        entry.isRevocable = true;
        return entry.abort.signal;
      },
    };
    if (source.draw) callWhenHeard(details, entry.abort.signal);
    else call(details);
  }

  const unfollow = followPlayback(model, {
    revoke,
    passage(passage) {
      const { from, to, sampleRate, rate } = passage;
      if (Math.sign(rate) !== direction) forget();
      direction = Math.sign(rate);
      const found = source.find((Math.min(from, to) - 1) / sampleRate, (Math.max(from, to) + 1) / sampleRate);
      for (const occurrence of rate > 0 ? found : [...found].reverse()) take(passage, occurrence);
      // The first passages after a pause still need what was told before it, however long ago that was.
      if (passage.isFresh) freshTime = passage.contextTime;
      const isResuming = passage.contextTime < freshTime + MEMORY_SECONDS;
      told = told.filter(({ contextTime, laps }) => contextTime > passage.contextTime - MEMORY_SECONDS || (isResuming && laps >= passage.laps));
    },
  });
  model.player.addEventListener('seeking', forget);
  model.player.addEventListener('emptied', forget);

  return () => {
    isStopped = true;
    unfollow();
    revoke(model.graph?.context.currentTime ?? 0);
    model.player.removeEventListener('seeking', forget);
    model.player.removeEventListener('emptied', forget);
  };
}
