import type { ClickSound } from '../timeline/arrangement.js';
import { soundsOf } from './click-runs.js';
import type { TempoMap } from './tempo-map.js';

export interface CountInClick extends ClickSound {
  /** Frames of the context before the start. */
  readonly before: number;
  /** Which beat of its bar it is, from 1. */
  readonly number: number;
}

export interface CountInOptions {
  readonly bars: number;
  readonly startSeconds: number;
  readonly sampleRate: number;
  readonly speed: number;
  readonly gain: number;
}

/** The beats that would have led up to the start, had its tempo and meter held all along. */
export function countInOf(map: TempoMap, { bars, startSeconds, sampleRate, speed, gain }: CountInOptions): CountInClick[] {
  const startFrame = Math.round(startSeconds * sampleRate);
  const justAfter = (startFrame + 0.5001) / sampleRate;
  const meter = map.bars.runAt(map.beatAt(justAfter));
  const countBeats = 4 / meter.unit;
  const exact = (map.beatAt(startFrame / sampleRate) - meter.beat) / countBeats;
  const nearest = Math.round(exact);
  const nearestSeconds = map.secondsAt(meter.beat + nearest * countBeats);
  const isOnBeat = Math.round(nearestSeconds * sampleRate) === startFrame;
  // A start just ahead of a change of tempo is counted in the tempo that comes.
  const bpm = map.bpmAt(Math.max(nearestSeconds + 1e-9, isOnBeat ? -Infinity : justAfter));
  const [start, countFrames] = [isOnBeat ? nearest : exact, (countBeats * 60 * sampleRate) / bpm / speed];
  const [first, sounds] = [nearest - Math.max(1, Math.round(bars * meter.count)), soundsOf(meter, gain)];
  return Array.from({ length: Math.ceil(start) - first }, (_, index) => {
    const count = (((first + index) % meter.count) + meter.count) % meter.count;
    return { ...sounds[count], before: Math.round((start - first - index) * countFrames), number: count + 1 };
  });
}
