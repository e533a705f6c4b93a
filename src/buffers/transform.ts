// Operations that change samples and keep the length.
import { toFrameCount, toFrameRange, type AudioRange, type AudioTime } from './audio-time.js';
import { checkChannelCount, checkFinite, checkFunction, checkOptions, checkSampleRate } from './checks.js';
import { peakOf } from './measure.js';
import { checkAudio, copyOf, framesIn, silence, viewOf, type AudioInput, type PcmAudio } from './pcm-audio.js';

/** Copies `audio`, and lets `change` write to the copy's `range`. */
function changeRange(audio: AudioInput, range: AudioRange, change: (part: PcmAudio, startFrame: number) => void): PcmAudio {
  const source = checkAudio('audio', audio);
  const [startFrame, endFrame] = toFrameRange(checkOptions(range, ['start', 'end']), source.sampleRate, framesIn(source));
  const copy = copyOf(source);
  change(viewOf(copy, startFrame, endFrame), startFrame);
  return copy;
}

/** New audio: silence, or what `sampleAt` gives. It is mono by default, and both indices count from 0. */
export function createAudio(
  options: { readonly duration: AudioTime; readonly sampleRate: number; readonly channels?: number },
  sampleAt?: (frame: number, channel: number) => number,
): PcmAudio {
  const { duration, sampleRate, channels = 1 } = checkOptions(options, ['duration', 'sampleRate', 'channels']);
  const audio = silence(checkSampleRate('sampleRate', sampleRate), checkChannelCount('channels', channels), toFrameCount('duration', duration, sampleRate));
  if (sampleAt === undefined) return audio;
  checkFunction('sampleAt', sampleAt);
  audio.channelData.forEach((samples, channel) => {
    for (let frame = 0; frame < samples.length; frame++) samples[frame] = sampleAt(frame, channel);
  });
  return audio;
}

/** Replaces each sample by what `change` gives. Both indices count from 0, at the start of `audio`. */
export function mapSamples(audio: AudioInput, change: (sample: number, frame: number, channel: number) => number, range: AudioRange = {}): PcmAudio {
  checkFunction('change', change);
  return changeRange(audio, range, ({ channelData }, startFrame) => channelData.forEach((samples, channel) => {
    for (let i = 0; i < samples.length; i++) samples[i] = change(samples[i], startFrame + i, channel);
  }));
}

/** The audio backwards. */
export function reverse(audio: AudioInput, range: AudioRange = {}): PcmAudio {
  return changeRange(audio, range, ({ channelData }) => channelData.forEach((samples) => samples.reverse()));
}

/** The audio with the opposite polarity. */
export function invert(audio: AudioInput, range: AudioRange = {}): PcmAudio {
  return mapSamples(audio, (sample) => 0 - sample, range);
}

/** Scales all channels alike, so that the largest magnitude is `peak`: 1 by default. Silence stays silence. */
export function normalize(audio: AudioInput, options: AudioRange & { readonly peak?: number } = {}): PcmAudio {
  const { peak = 1, ...range } = checkOptions(options, ['peak', 'start', 'end']);
  checkFinite('peak', peak, 0);
  return changeRange(audio, range, (part) => {
    const largest = peakOf(part) || 1;
    for (const samples of part.channelData) {
      for (let i = 0; i < samples.length; i++) samples[i] = (samples[i] / largest) * peak;
    }
  });
}

/** Subtracts each channel's mean from it. */
export function removeDcOffset(audio: AudioInput, range: AudioRange = {}): PcmAudio {
  return changeRange(audio, range, ({ channelData }) => channelData.forEach((samples) => {
    const mean = samples.reduce((sum, sample) => (Number.isFinite(sample) ? sum + sample : sum), 0) / samples.length;
    for (let i = 0; i < samples.length; i++) samples[i] -= mean;
  }));
}
