// How audio of different channel counts goes together.
import type { PcmAudio } from './pcm-audio.js';

export interface AudioShape {
  readonly sampleRate: number;
  readonly channels: number;
}

/** The shape that holds both what came before and `audio`, which messages call `name`. */
export function commonShape(before: AudioShape | undefined, audio: PcmAudio, name: string): AudioShape {
  const own = { sampleRate: audio.sampleRate, channels: audio.channelData.length };
  const { sampleRate, channels } = before ?? own;
  if (own.sampleRate !== sampleRate) throw new RangeError(`${name} is at ${own.sampleRate} Hz, but the rest is at ${sampleRate} Hz. Use resample() first.`);
  if (own.channels !== channels && Math.min(own.channels, channels) > 2) {
    throw new RangeError(`${name} has ${own.channels} channels, but the rest has ${channels}. Use remix() first.`);
  }
  return { sampleRate, channels: Math.max(channels, own.channels) };
}

/** What `audio` gives to a channel of audio that is as wide or wider. Mono goes left and right, as in the player. */
export function samplesFor({ channelData }: PcmAudio, channel: number): Float32Array | undefined {
  return channelData[channelData.length === 1 && channel === 1 ? 0 : channel];
}

/** Writes `audio` over `target` from `atFrame` on. */
export function writeInto(target: PcmAudio, audio: PcmAudio, atFrame: number): void {
  target.channelData.forEach((output, channel) => {
    const samples = samplesFor(audio, channel);
    if (samples) output.set(samples, atFrame);
    else output.fill(0, atFrame, atFrame + audio.channelData[0].length);
  });
}
