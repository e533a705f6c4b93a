import { checkFinite, checkOptions } from './checks.js';
import { checkAudio, framesIn, type AudioInput } from './pcm-audio.js';

/** The number of samples in each channel. */
export function frameCountOf(audio: AudioInput): number {
  return framesIn(checkAudio('audio', audio));
}

/** The length in seconds. */
export function durationOf(audio: AudioInput): number {
  return frameCountOf(audio) / audio.sampleRate;
}

/** The largest magnitude of any finite sample. */
export function peakOf(audio: AudioInput): number {
  let peak = 0;
  for (const samples of checkAudio('audio', audio).channelData) {
    for (let i = 0; i < samples.length; i++) {
      const magnitude = Math.abs(samples[i]);
      if (magnitude > peak && magnitude < Infinity) peak = magnitude;
    }
  }
  return peak;
}

/** Whether both have the same rate, channels and length, and no samples that differ by more than `tolerance`. */
export function isSameAudio(a: AudioInput, b: AudioInput, options: { readonly tolerance?: number } = {}): boolean {
  const [first, second] = [checkAudio('a', a), checkAudio('b', b)];
  const tolerance = checkFinite('tolerance', checkOptions(options, ['tolerance']).tolerance ?? 0, 0);
  if (first.sampleRate !== second.sampleRate || first.channelData.length !== second.channelData.length || framesIn(first) !== framesIn(second)) return false;
  return first.channelData.every((samples, channel) => {
    const others = second.channelData[channel];
    return samples.every((sample, i) => Math.abs(sample - others[i]) <= tolerance || Object.is(sample, others[i]));
  });
}
