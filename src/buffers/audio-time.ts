import { checkFinite, describe } from './checks.js';

/** Seconds, which go to the nearest frame, or an exact number of frames. */
export type AudioTime = number | { readonly frames: number };

/** A part of some audio, by default all of it. A negative time counts from the end. */
export interface AudioRange {
  readonly start?: AudioTime;
  readonly end?: AudioTime;
}

export function toFrames(name: string, time: AudioTime, sampleRate: number): number {
  if (typeof time === 'number') return Math.round(checkFinite(name, time) * sampleRate);
  if (time?.frames === undefined) throw new TypeError(`${name} must be seconds or { frames }, not ${describe(time)}.`);
  if (!Number.isInteger(time.frames)) throw new TypeError(`${name}.frames must be a whole number, not ${describe(time.frames)}.`);
  return time.frames;
}

export function toFrameCount(name: string, time: AudioTime, sampleRate: number): number {
  const frames = toFrames(name, time, sampleRate);
  if (frames < 0) throw new RangeError(`${name} must be 0 or more, not ${typeof time === 'number' ? time : `${frames} frames`}.`);
  return Math.abs(frames);
}

/** As an array's `slice` reads an index: from the end if negative, and never outside. */
export function toPosition(name: string, time: AudioTime, sampleRate: number, frameCount: number): number {
  const frames = time === Infinity ? frameCount : toFrames(name, time, sampleRate);
  return Math.max(0, Math.min(frameCount, frames < 0 ? frameCount + frames : frames));
}

export function toFrameRange({ start = 0, end = Infinity }: AudioRange, sampleRate: number, frameCount: number): [number, number] {
  const startFrame = toPosition('start', start, sampleRate, frameCount);
  return [startFrame, Math.max(startFrame, toPosition('end', end, sampleRate, frameCount))];
}
