import { checkChannelCount, checkWhole } from './checks.js';
import { checkAudio, framesIn, silence, type AudioInput, type PcmAudio } from './pcm-audio.js';

/** An ndsamples object, or any ndarray whose shape is `[frames, channels]`. Without `stride` it is interleaved. */
export interface Ndsamples {
  readonly data: ArrayLike<number>;
  readonly shape: readonly number[];
  readonly stride?: readonly number[];
  readonly offset?: number;
  readonly format?: { readonly sampleRate?: number };
}

export function isNdsamples(value: unknown): value is Ndsamples {
  return Array.isArray((value as Ndsamples | null)?.shape) && 'data' in (value as object);
}

/** `samples` is the source's `data` as floats. */
export function readNdsamples({ shape, stride, offset = 0 }: Ndsamples, samples: Float32Array, sampleRate: number): PcmAudio {
  if (shape.length < 1 || shape.length > 2) throw new RangeError(`source.shape must be [frames, channels], but it has ${shape.length} dimensions.`);
  const frameCount = checkWhole('source.shape[0]', shape[0], 0, Number.MAX_SAFE_INTEGER);
  const channels = checkChannelCount('source.shape[1]', shape[1] ?? 1);
  const [frameStep, channelStep = 0] = stride ?? [channels, 1];
  const corners = [0, frameCount - 1].flatMap((frame) => [0, channels - 1].map((channel) => offset + frame * frameStep + channel * channelStep));
  if (frameCount && ![offset, frameStep, channelStep].every(Number.isInteger)) throw new TypeError('source.stride and source.offset must be whole numbers.');
  if (frameCount && corners.some((index) => index < 0 || index >= samples.length)) {
    throw new RangeError(`source.shape is [${shape.join(', ')}], which reaches outside the ${samples.length} samples of source.data.`);
  }
  const audio = silence(sampleRate, channels, frameCount);
  audio.channelData.forEach((output, channel) => {
    for (let frame = 0; frame < frameCount; frame++) output[frame] = samples[offset + frame * frameStep + channel * channelStep];
  });
  return audio;
}

/** Interleaved floats with their shape, as plain data that the `ndsamples` and `ndarray` packages take. */
export function toNdsamples(audio: AudioInput): { data: Float32Array; shape: [number, number]; stride: [number, number]; offset: number; format: { sampleRate: number } } {
  const source = checkAudio('audio', audio);
  const [frameCount, channels] = [framesIn(source), source.channelData.length];
  const [data] = silence(source.sampleRate, 1, frameCount * channels).channelData;
  source.channelData.forEach((samples, channel) => {
    for (let frame = 0; frame < frameCount; frame++) data[frame * channels + channel] = samples[frame];
  });
  return { data, shape: [frameCount, channels], stride: [channels, 1], offset: 0, format: { sampleRate: source.sampleRate } };
}
