// Operations that change where audio starts and ends.
import { toFrameCount, toFrameRange, toFrames, type AudioTime } from './audio-time.js';
import { checkFinite, checkOptions, checkRepeatCount, describe } from './checks.js';
import { checkAudio, copyOf, framesIn, viewOf, type AudioInput, type PcmAudio } from './pcm-audio.js';

/** As `slice`, but the result shares the samples of `audio`. */
export function sliceView(audio: AudioInput, start?: AudioTime, end?: AudioTime): PcmAudio {
  const source = checkAudio('audio', audio);
  return viewOf(source, ...toFrameRange({ start, end }, source.sampleRate, framesIn(source)));
}

/** A copy from `start` up to `end`. A negative time counts from the end. */
export function slice(audio: AudioInput, start?: AudioTime, end?: AudioTime): PcmAudio {
  return copyOf(sliceView(audio, start, end));
}

/** Cuts the end, or adds silence there, to give this `duration`. */
export function resize(audio: AudioInput, duration: AudioTime): PcmAudio {
  const source = checkAudio('audio', audio);
  return copyOf(source, toFrameCount('duration', duration, source.sampleRate));
}

/** Adds silence, or samples of `value`, before and after. */
export function pad(audio: AudioInput, options: { readonly before?: AudioTime; readonly after?: AudioTime; readonly value?: number }): PcmAudio {
  const source = checkAudio('audio', audio);
  const { before = 0, after = 0, value = 0 } = checkOptions(options, ['before', 'after', 'value']);
  checkFinite('value', value);
  const startFrame = toFrameCount('before', before, source.sampleRate);
  const endFrame = startFrame + framesIn(source);
  const padded = copyOf(source, endFrame + toFrameCount('after', after, source.sampleRate), startFrame);
  for (const samples of padded.channelData) samples.fill(value, 0, startFrame).fill(value, endFrame);
  return padded;
}

/** Cuts the frames at the ends in which no channel exceeds `threshold`, a linear level. */
export function trimSilence(audio: AudioInput, options: { readonly threshold?: number; readonly side?: 'start' | 'end' | 'both' } = {}): PcmAudio {
  const source = checkAudio('audio', audio);
  const { threshold = 0, side = 'both' } = checkOptions(options, ['threshold', 'side']);
  // Rounded as the samples are, so that a sample of 0.1 does not exceed a threshold of 0.1.
  const level = Math.fround(checkFinite('threshold', threshold, 0));
  if (!['start', 'end', 'both'].includes(side)) throw new TypeError(`side must be start, end or both, not ${describe(side)}.`);
  const isSilent = (frame: number): boolean => !source.channelData.some((samples) => Math.abs(samples[frame]) > level);
  let [startFrame, endFrame] = [0, framesIn(source)];
  while (side !== 'end' && startFrame < endFrame && isSilent(startFrame)) startFrame++;
  while (side !== 'start' && startFrame < endFrame && isSilent(endFrame - 1)) endFrame--;
  return copyOf(viewOf(source, startFrame, endFrame));
}

/** The audio `count` times in a row. */
export function repeat(audio: AudioInput, count: number): PcmAudio {
  const source = checkAudio('audio', audio);
  const repeated = copyOf(source, framesIn(source) * checkRepeatCount(count));
  for (const samples of repeated.channelData) {
    for (let filled = framesIn(source); filled < samples.length; filled *= 2) samples.copyWithin(filled, 0, filled);
  }
  return repeated;
}

/** Moves the sound later by `offset`, or earlier if that is negative, within the same length. Silence comes in. */
export function shift(audio: AudioInput, offset: AudioTime): PcmAudio {
  const source = checkAudio('audio', audio);
  return copyOf(source, framesIn(source), toFrames('offset', offset, source.sampleRate));
}

/** As `shift`, but what leaves at one end comes in at the other. */
export function rotate(audio: AudioInput, offset: AudioTime): PcmAudio {
  const source = checkAudio('audio', audio);
  const frameCount = framesIn(source);
  const frames = ((toFrames('offset', offset, source.sampleRate) % frameCount) + frameCount) % frameCount || 0;
  const rotated = copyOf(source, frameCount, frames);
  rotated.channelData.forEach((samples, channel) => samples.set(source.channelData[channel].subarray(frameCount - frames)));
  return rotated;
}
