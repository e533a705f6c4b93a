import type { ByteSource } from '../bytes/byte-source.js';
import type { Container } from '../demux/container.js';
import { soundContainer } from '../demux/wave/pcm-track.js';
import { PlayerError } from '../errors/player-error.js';
import { bytesPerFrame, type PcmFormat } from '../pcm/pcm-format.js';
import { bytesPerSample } from '../pcm/sample-conversion.js';
import { configOfRaw, rawFormatOf, weavePlanes } from './raw-format.js';

export function planarError(name: string): PlayerError {
  return new PlayerError('unknown-format', `${name} is planar, but its length is unknown, so its channels cannot be told apart. Interleave it, or append it to an AudioFeed.`);
}

/** A file that holds one whole channel after another, as if it were interleaved. Reads are of whole frames. */
function asInterleaved(source: ByteSource, format: PcmFormat): ByteSource {
  if (source.size === Infinity) throw planarError(source.name);
  const { channels } = format;
  const planeBytes = Math.floor(source.size / bytesPerFrame(format)) * bytesPerSample(format.type);
  return {
    name: source.name,
    remote: source.remote,
    size: planeBytes * channels,
    async read(start, length, need) {
      const reads = Array.from({ length: channels }, (_, channel) => source.read(channel * planeBytes + start / channels, length / channels, need));
      return weavePlanes(await Promise.all(reads), bytesPerSample(format.type));
    },
    mark: () => source.mark(),
    holdsReadsSince: (mark) => source.holdsReadsSince(mark),
    close: () => source.close(),
  };
}

/** Opens a file of samples without a header. */
export function openRawFile(source: ByteSource, formatText: string): Container {
  const format = rawFormatOf(formatText, source.name);
  if (source.size < bytesPerFrame(format)) throw new PlayerError('empty', `${source.name} is empty. Upload or export it again.`);
  return soundContainer(format.interleaved ? source : asInterleaved(source, format), configOfRaw(format), { start: 0, size: Infinity }, 0);
}
