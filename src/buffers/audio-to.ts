// The ways out of plain audio. A `format` here is float32, little-endian and interleaved unless it says otherwise.
import { bytesPerFrame, printFormat, type PcmFormat } from '../pcm/pcm-format.js';
import { encodeBase64 } from './base64.js';
import { checkOptions, checkSampleCount } from './checks.js';
import { checkAudio, framesIn, type AudioInput, type PcmAudio } from './pcm-audio.js';
import { checkSameShape, wordsOf, writeSamples, type SampleFormat } from './raw-samples.js';
import { wavHeader } from './wav-file.js';

/** The typed arrays that hold samples. */
export type SampleArray = Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

function checkArguments(audio: AudioInput, format: SampleFormat): [PcmAudio, PcmFormat] {
  const [source, words] = [checkAudio('audio', audio), wordsOf(format)];
  const { type = 'float32', littleEndian = true, interleaved = true } = words;
  const channels = source.channelData.length;
  checkSameShape('format', words, channels, source.sampleRate);
  checkSampleCount(channels * framesIn(source));
  return [source, { type, littleEndian, channels, interleaved, sampleRate: source.sampleRate }];
}

/** Raw samples. The result's `buffer` holds them and nothing else. */
export function toBytes(audio: AudioInput, format: SampleFormat = ''): Uint8Array<ArrayBuffer> {
  const [source, target] = checkArguments(audio, format);
  const bytes = new Uint8Array(framesIn(source) * bytesPerFrame(target));
  writeSamples(source.channelData, target, bytes);
  return bytes;
}

/** Raw samples in the array of their type, such as an `Int16Array`. */
export function toTypedArray(audio: AudioInput, format: SampleFormat = ''): SampleArray {
  const { type = 'float32' } = wordsOf(format);
  if (type === 'int24') throw new TypeError('format says int24, for which there is no typed array. Use toBytes().');
  const arrays = {
    uint8: Uint8Array, int8: Int8Array, uint16: Uint16Array, int16: Int16Array, uint32: Uint32Array, int32: Int32Array,
    float32: Float32Array, float64: Float64Array, ulaw: Uint8Array, alaw: Uint8Array,
  };
  return new arrays[type](toBytes(audio, format).buffer);
}

/** A plain array of floats for each channel, as for JSON. */
export function toArrays(audio: AudioInput): number[][] {
  return checkAudio('audio', audio).channelData.map((samples) => Array.from(samples));
}

/** Raw samples as base64. */
export function toBase64(audio: AudioInput, format: SampleFormat = ''): string {
  return encodeBase64(toBytes(audio, format));
}

/** A WAV file. */
export function toWav(audio: AudioInput, format: SampleFormat = ''): Uint8Array<ArrayBuffer> {
  const [source, target] = checkArguments(audio, format);
  const header = wavHeader(target, framesIn(source));
  const dataBytes = framesIn(source) * bytesPerFrame(target);
  const file = new Uint8Array(header.length + dataBytes + (dataBytes % 2));
  file.set(header);
  writeSamples(source.channelData, target, file.subarray(header.length));
  return file;
}

/** A data URI of a WAV file, or with `raw` one of bare samples that names their format. */
export function toDataUri(audio: AudioInput, format: SampleFormat = '', options: { readonly raw?: boolean } = {}): string {
  if (!checkOptions(options, ['raw']).raw) return `data:audio/wav;base64,${encodeBase64(toWav(audio, format))}`;
  const [, target] = checkArguments(audio, format);
  return `data:application/octet-stream;format=${encodeURIComponent(printFormat(target))};base64,${toBase64(audio, format)}`;
}

/** An `AudioBuffer`. Where there is no such class, as in Node, a library's `context` can make it. */
export function toAudioBuffer(audio: AudioInput, context?: Pick<BaseAudioContext, 'createBuffer'>): AudioBuffer {
  const source = checkAudio('audio', audio);
  const [numberOfChannels, length, sampleRate] = [source.channelData.length, framesIn(source), source.sampleRate];
  if (!length) throw new RangeError('audio is empty, and an AudioBuffer needs at least one frame.');
  if (context ? typeof context.createBuffer !== 'function' : typeof AudioBuffer === 'undefined') {
    throw new TypeError('context must be an audio context. It can be left out only where AudioBuffer exists, which is not in Node or in workers.');
  }
  const buffer = context?.createBuffer(numberOfChannels, length, sampleRate) ?? new AudioBuffer({ numberOfChannels, length, sampleRate });
  source.channelData.forEach((samples, channel) => buffer.getChannelData(channel).set(samples));
  return buffer;
}
