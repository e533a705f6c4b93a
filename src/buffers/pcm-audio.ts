import { checkChannelCount, checkSampleCount, checkSampleRate, describe, kindOf } from './checks.js';

/** Audio as plain data, which survives `postMessage` and IndexedDB. */
export interface PcmAudio {
  readonly sampleRate: number;
  /** One array for each channel, all of one length. Full scale is from -1 to 1. */
  readonly channelData: readonly Float32Array[];
}

/** What is read of an `AudioBuffer`, so that its stand-ins for Node do as well. */
export interface AudioBufferLike {
  readonly sampleRate: number;
  readonly numberOfChannels: number;
  getChannelData(channel: number): Float32Array;
}

/** What the buffer functions work on. */
export type AudioInput = PcmAudio | AudioBufferLike;

export function isAudioInput(value: unknown): value is AudioInput {
  return typeof value === 'object' && value !== null && ('channelData' in value || 'getChannelData' in value);
}

/** Checks an argument, and gives it as plain audio that shares its samples. */
export function checkAudio(name: string, value: unknown): PcmAudio {
  if (!isAudioInput(value)) throw new TypeError(`${name} must be { sampleRate, channelData } or an AudioBuffer, not ${describe(value)}. audioFrom() converts other sources.`);
  const channelData = 'getChannelData' in value
    ? Array.from({ length: checkChannelCount(`${name}.numberOfChannels`, value.numberOfChannels) }, (_, channel) => value.getChannelData(channel))
    : value.channelData;
  if (!Array.isArray(channelData) || [...channelData].some((samples) => kindOf(samples) !== 'Float32Array')) {
    throw new TypeError(`${name}.channelData must be an array with a Float32Array for each channel.`);
  }
  checkChannelCount(`${name}.channelData.length`, channelData.length);
  const odd = channelData.find(({ length }) => length !== channelData[0].length);
  if (odd) throw new RangeError(`The channels of ${name} must be of one length, not ${channelData[0].length} and ${odd.length} samples.`);
  return { sampleRate: checkSampleRate(`${name}.sampleRate`, value.sampleRate), channelData: [...channelData] };
}

export function framesIn(audio: PcmAudio): number {
  return audio.channelData[0].length;
}

/** The one place where audio is allocated, and so where its size is limited. */
export function silence(sampleRate: number, channels: number, frameCount: number): PcmAudio {
  checkSampleCount(channels * frameCount);
  return { sampleRate, channelData: Array.from({ length: channels }, () => new Float32Array(frameCount)) };
}

export function viewOf({ sampleRate, channelData }: PcmAudio, startFrame: number, endFrame?: number): PcmAudio {
  return { sampleRate, channelData: channelData.map((samples) => samples.subarray(startFrame, endFrame)) };
}

/** A copy that is `frameCount` long and has `audio` from `atFrame` on. What falls outside is cut. */
export function copyOf(audio: PcmAudio, frameCount: number = framesIn(audio), atFrame: number = 0): PcmAudio {
  const copy = silence(audio.sampleRate, audio.channelData.length, frameCount);
  if (atFrame >= frameCount) return copy;
  const kept = viewOf(audio, Math.max(0, -atFrame), frameCount - atFrame);
  copy.channelData.forEach((samples, channel) => samples.set(kept.channelData[channel], Math.max(0, atFrame)));
  return copy;
}
