// WAV files that are whole in memory. The player's demuxer reads by range, and so cannot answer at once.
import { textAt, uintAt } from '../demux/byte-fields.js';
import { bytesPerFrame, type PcmFormat } from '../pcm/pcm-format.js';
import { bytesPerSample } from '../pcm/sample-conversion.js';
import { checkChannelCount, checkSampleRate } from './checks.js';

const INTEGER_PCM = 1;
const EXTENSIBLE = 0xfffe;
const FORMAT_TAGS: Partial<Record<PcmFormat['type'], number>> = { uint8: 1, int16: 1, int24: 1, int32: 1, float32: 3, float64: 3, alaw: 6, ulaw: 7 };
const MAX_CHUNKS = 4096;
const MAX_DATA_BYTES = 0xffff0000;

export function isWav(bytes: Uint8Array): boolean {
  return /^(RIF[FX]|RF64|BW64)$/.test(textAt(bytes, 0, 4)) && textAt(bytes, 8, 4) === 'WAVE';
}

/** The format of a WAV file and its whole frames, also if it is cut off or its writer never filled in the sizes. */
export function readWav(bytes: Uint8Array): { format: PcmFormat; data: Uint8Array } {
  const littleEndian = textAt(bytes, 0, 4) !== 'RIFX';
  const isChunkAt = (at: number): boolean => /^\w[ -~]{3}$/.test(textAt(bytes, at, 4)) && at + 8 + uintAt(bytes, at + 4, 4, littleEndian) <= bytes.length;
  const chunks = new Map<string, Uint8Array>();
  for (let at = 12, count = 0; at + 8 <= bytes.length && count < MAX_CHUNKS; count++) {
    const [id, start, longSizes] = [textAt(bytes, at, 4), at + 8, chunks.get('ds64')];
    let size = uintAt(bytes, at + 4, 4, littleEndian);
    if (id === 'data') size = (longSizes && uintAt(longSizes, 8, 8, true)) || size || (isChunkAt(start) ? 0 : Infinity);
    if (!chunks.has(id)) chunks.set(id, bytes.subarray(start, start + size));
    // Some writers leave out the byte that pads an odd size.
    at = start + size + (size % 2 && (!bytes[start + size] || isChunkAt(start + size + 1)) ? 1 : 0);
  }
  const [header, data] = [chunks.get('fmt '), chunks.get('data')];
  if (!header || !data) throw new TypeError(`The WAV file has no ${header ? 'data' : 'format'} chunk. It is cut off or damaged.`);
  const format = formatOf(header, littleEndian);
  return { format, data: data.subarray(0, data.length - (data.length % bytesPerFrame(format))) };
}

function formatOf(header: Uint8Array, littleEndian: boolean): PcmFormat {
  const [ownTag, channels, blockBytes, bits] = [0, 2, 12, 14].map((at) => uintAt(header, at, 2, littleEndian));
  const tag = ownTag === EXTENSIBLE ? uintAt(header, 24, 4, littleEndian) : ownTag;
  checkChannelCount('The channel count of the WAV file', channels);
  // 20 or 24 bits may fill the top of 4 bytes.
  const sampleBytes = bits > 16 && bits < 32 && blockBytes === 4 * channels ? 4 : Math.ceil(bits / 8);
  const type = (Object.keys(FORMAT_TAGS) as PcmFormat['type'][]).find((known) => FORMAT_TAGS[known] === tag && bytesPerSample(known) === sampleBytes);
  if (!type) throw new TypeError(`The WAV file holds audio of format 0x${tag.toString(16)}${bits ? ` in ${bits} bits` : ''}, but only PCM, floats and G.711 can be read.`);
  return { type, littleEndian, channels, interleaved: true, sampleRate: checkSampleRate('The sample rate of the WAV file', uintAt(header, 4, 4, littleEndian)) };
}

/** All that comes before the samples. An odd number of their bytes must be followed by one more. */
export function wavHeader(format: PcmFormat, frameCount: number): Uint8Array<ArrayBuffer> {
  const { type, channels, sampleRate, littleEndian, interleaved } = format;
  const tag = FORMAT_TAGS[type];
  if (!tag || !littleEndian || !interleaved) throw new TypeError(`The format of a WAV file must be interleaved, le, and one of ${Object.keys(FORMAT_TAGS).join(', ')}.`);
  const frameBytes = bytesPerFrame(format);
  const dataBytes = frameCount * frameBytes;
  if (dataBytes > MAX_DATA_BYTES) throw new RangeError(`The WAV file would have ${dataBytes} bytes, and the limit is 4 GB.`);
  const text = (id: string): number[] => [...id].map((letter) => letter.charCodeAt(0));
  const uint16 = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];
  const uint32 = (value: number): number[] => [...uint16(value), ...uint16(value >>> 16)];
  const chunk = (id: string, body: number[]): number[] => [...text(id), ...uint32(body.length), ...body];
  const fields = [uint16(tag), uint16(channels), uint32(sampleRate), uint32(sampleRate * frameBytes), uint16(frameBytes), uint16(8 * bytesPerSample(type))].flat();
  // Every format but integer PCM must state the size of its extension, and its length.
  const chunks = tag === INTEGER_PCM ? chunk('fmt ', fields) : [...chunk('fmt ', [...fields, 0, 0]), ...chunk('fact', uint32(frameCount))];
  const body = [...text('WAVE'), ...chunks, ...text('data'), ...uint32(dataBytes)];
  return Uint8Array.from([...text('RIFF'), ...uint32(body.length + dataBytes + (dataBytes % 2)), ...body]);
}
