import type { FormatWords } from '../pcm/pcm-format.js';
import { bytesPerSample, zeroNonFinite } from '../pcm/sample-conversion.js';
import { decodeBase64 } from './base64.js';
import { checkChannelCount, checkSampleCount, checkSampleRate, describe, isIterable } from './checks.js';
import { concat } from './combine.js';
import { isDataUri, readDataUriBytes, readDataUriHeader } from './data-uri.js';
import { isNdsamples, readNdsamples, type Ndsamples } from './ndsamples.js';
import { checkAudio, copyOf, isAudioInput, silence, type AudioInput, type PcmAudio } from './pcm-audio.js';
import { bytesOf, frameCountIn, isBinary, isBytes, layoutOf, readSamples, wordsOf, type Layout, type SampleFormat } from './raw-samples.js';
import { isWav, readWav } from './wav-file.js';

/** An object that holds audio: audio itself, a list of it, ndsamples, bytes, samples, or an array of channels. */
export type AudioObject = AudioInput | Iterable<AudioInput> | Ndsamples | ArrayBufferLike | ArrayBufferView | readonly number[] | readonly ArrayLike<number>[];

/** The rate of samples that are only on their way into audio with a rate of its own. */
const ANY_RATE = 48_000;

/**
 * Copies the audio of `source`, which may also be base64 or a data URI. `format` describes raw samples, and must
 * state their rate. Samples that are not finite become 0.
 */
export function audioFrom(source: AudioObject | string, format: SampleFormat = ''): PcmAudio {
  const words = wordsOf(format);
  if (typeof source === 'string') return fromText(source, words);
  if (isBinary(source)) return fromBinary(source, words);
  if (isNdsamples(source)) {
    const sampleRate = source.format?.sampleRate === undefined ? rateOf(words) : checkSampleRate('source.format.sampleRate', source.format.sampleRate);
    return readNdsamples(source, channelFrom('source.data', source.data, words), sampleRate);
  }
  if (isAudioInput(source)) return cleaned(copyOf(checkAudio('source', source)));
  if (Array.isArray(source) && !isAudioInput(source[0])) {
    return typeof source[0] === 'object' ? fromChannels(source, words) : fromNumbers('source', source, words);
  }
  if (isIterable(source)) return cleaned(concat(source as Iterable<AudioInput>));
  throw new TypeError(`source must be an AudioBuffer, an AudioList, ndsamples, samples, bytes, base64 or a data URI, not ${describe(source)}.`);
}

function cleaned(audio: PcmAudio): PcmAudio {
  for (const samples of audio.channelData) zeroNonFinite(samples);
  return audio;
}

function rateOf({ sampleRate }: FormatWords): number {
  if (!sampleRate) throw new TypeError('format must state the sample rate of raw samples, as in "stereo 44100".');
  return sampleRate;
}

function decode(bytes: Uint8Array, layout: Layout, sampleRate: number): PcmAudio {
  const audio = silence(sampleRate, layout.channels, frameCountIn(bytes, layout));
  readSamples(bytes, layout, audio.channelData);
  return audio;
}

function fromBinary(data: ArrayBufferLike | ArrayBufferView, words: FormatWords): PcmAudio {
  const bytes = bytesOf(data);
  if (!isBytes(data) || !isWav(bytes)) return decode(bytes, layoutOf(data, words, 'format'), rateOf(words));
  const wav = readWav(bytes);
  return decode(wav.data, wav.format, wav.format.sampleRate);
}

function fromText(text: string, words: FormatWords): PcmAudio {
  if (!isDataUri(text)) return fromBinary(decodeBase64(text).buffer, words);
  const [header, bytes] = [readDataUriHeader(text), readDataUriBytes(text)];
  if (!isWav(bytes) && !header.words.type && /^(audio|video)\/(?!(x-)?raw$)/.test(header.mediaType)) {
    throw new TypeError(`The data URI says ${header.mediaType}, and holds neither raw PCM nor a WAV file. Decode it first, as with decodeAudioData().`);
  }
  return fromBinary(bytes.buffer, { ...header.words, ...words });
}

/** Numbers are floats, unless the format says that they are on an integer type's scale. */
function fromNumbers(name: string, numbers: readonly unknown[], words: FormatWords): PcmAudio {
  checkSampleCount(numbers.length);
  const wrong = numbers.findIndex((value) => typeof value !== 'number');
  if (wrong >= 0) throw new TypeError(`${name}[${wrong}] must be a number, not ${describe(numbers[wrong])}.`);
  const { type = 'float64', channels = 1 } = words;
  if (numbers.length % channels) throw new RangeError(`${name} has ${numbers.length} samples, which ${channels} channels cannot share. Check the format.`);
  if (type.endsWith('law')) return fromBinary(Uint8Array.from(numbers as number[]), words);
  const fullScale = type.startsWith('float') ? 1 : 2 ** (8 * bytesPerSample(type) - 1);
  const zero = type.startsWith('uint') ? fullScale : 0;
  const floats = new Float32Array(numbers.length);
  for (let i = 0; i < floats.length; i++) floats[i] = ((numbers[i] as number) - zero) / fullScale;
  return fromBinary(floats, { ...words, type: 'float32', littleEndian: true });
}

function channelFrom(name: string, samples: unknown, words: FormatWords): Float32Array {
  const mono = { ...words, channels: 1, sampleRate: ANY_RATE };
  if (!isBinary(samples) && !Array.isArray(samples)) throw new TypeError(`${name} must be an array or a typed array of samples, not ${describe(samples)}.`);
  return (isBinary(samples) ? fromBinary(samples, mono) : fromNumbers(name, samples, mono)).channelData[0];
}

function fromChannels(channels: readonly unknown[], words: FormatWords): PcmAudio {
  const count = checkChannelCount('The number of channels in source', channels.length);
  if ((words.channels ?? count) !== count) throw new RangeError(`format says ${words.channels}-channel, but source is ${count}-channel.`);
  checkSampleCount(count * ((channels[0] as Partial<ArrayLike<number>> | null)?.length ?? 0));
  return checkAudio('source', { sampleRate: rateOf(words), channelData: Array.from(channels, (samples, index) => channelFrom(`source[${index}]`, samples, words)) });
}
