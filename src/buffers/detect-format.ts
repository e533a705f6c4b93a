import type { FormatWords } from '../pcm/pcm-format.js';
import type { AudioObject } from './audio-from.js';
import { decodeBase64 } from './base64.js';
import type { AudioShape } from './common-shape.js';
import { isDataUri, readDataUriBytes, readDataUriHeader } from './data-uri.js';
import { isNdsamples } from './ndsamples.js';
import { checkAudio, isAudioInput } from './pcm-audio.js';
import { bytesOf, isBinary, isBytes, sampleTypeOf } from './raw-samples.js';
import { isWav, readWav } from './wav-file.js';

/** What `source` tells of its own format, without guesses. */
export function detectFormat(source: AudioObject | string): FormatWords {
  return Object.fromEntries(Object.entries(cluesIn(source)).filter(([, value]) => value !== undefined));
}

function wavFormatOf(bytes: Uint8Array): FormatWords | undefined {
  return isWav(bytes) ? readWav(bytes).format : undefined;
}

function cluesIn(source: unknown): FormatWords {
  if (typeof source === 'string') {
    return isDataUri(source) ? (wavFormatOf(readDataUriBytes(source)) ?? readDataUriHeader(source).words) : (wavFormatOf(decodeBase64(source)) ?? {});
  }
  if (isBinary(source)) {
    const wav = isBytes(source) ? wavFormatOf(bytesOf(source)) : undefined;
    return wav ?? (ArrayBuffer.isView(source) ? { type: sampleTypeOf(source) } : { container: 'arraybuffer' });
  }
  if (isNdsamples(source)) {
    const { data, shape, stride = [], format } = source;
    const interleaved = !(Math.abs(stride[1]) > Math.abs(stride[0]));
    return { container: format ? 'ndsamples' : 'ndarray', type: sampleTypeOf(data), channels: shape[1] ?? 1, interleaved, sampleRate: format?.sampleRate };
  }
  if (isAudioInput(source)) {
    const { sampleRate, channelData } = checkAudio('source', source);
    return { container: 'getChannelData' in source ? 'audiobuffer' : undefined, type: 'float32', channels: channelData.length, interleaved: false, sampleRate };
  }
  if (Array.isArray(source)) {
    const holdsChannels = Array.isArray(source[0]) || isBinary(source[0]);
    return { container: 'array', ...(holdsChannels && { type: sampleTypeOf(source[0]), channels: source.length, interleaved: false }) };
  }
  const { sampleRate, channels } = (source ?? {}) as Partial<AudioShape>;
  return sampleRate && channels ? { type: 'float32', channels, interleaved: false, sampleRate } : {};
}
