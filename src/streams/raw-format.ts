import type { CodecConfig, PcmEncoding } from '../demux/container.js';
import { describeThrown, PlayerError } from '../errors/player-error.js';
import { completeFormat, type PcmFormat } from '../pcm/pcm-format.js';

/** Reads the `format` that the page gave for a source. */
export function rawFormatOf(text: string, name: string): PcmFormat {
  try {
    const format = completeFormat(text);
    return { ...format, interleaved: format.interleaved || format.channels === 1 };
  } catch (thrown) {
    throw new PlayerError('unknown-format', `${name} cannot be played. ${describeThrown(thrown)}`);
  }
}

export function configOfRaw({ type, littleEndian, sampleRate, channels }: PcmFormat): CodecConfig & { pcm: PcmEncoding } {
  return { codec: 'pcm', sampleRate, channels, pcm: { type, littleEndian } };
}

/** Weaves the channels' bytes into frames, and converts nothing. */
export function weavePlanes(planes: readonly Uint8Array[], sampleBytes: number): Uint8Array<ArrayBuffer> {
  const woven = new Uint8Array(planes[0].length * planes.length);
  planes.forEach((plane, channel) => {
    for (let from = 0, to = channel * sampleBytes; from < plane.length; from += sampleBytes, to += sampleBytes * planes.length) {
      for (let byte = 0; byte < sampleBytes; byte++) woven[to + byte] = plane[from + byte];
    }
  });
  return woven;
}
