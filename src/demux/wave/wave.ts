import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { PlayerError } from '../../errors/player-error.js';
import { textAt, uintAt } from '../byte-fields.js';
import { ByteWindow, headBytesAt } from '../byte-window.js';
import type { CodecConfig, Container, PcmEncoding } from '../container.js';
import { cutOffError } from '../file-faults.js';
import { openMpegPayload } from '../mpeg/mpeg.js';
import { chunksFrom, readChunk, soundChunkSize } from './chunks.js';
import { soundContainer, type SoundData } from './pcm-track.js';

export const RIFF_HEADER_BYTES = 12;
const EXTENSIBLE = 0xfffe;
export const EXTENSIBLE_BYTES = 40;

/** By format tag, then by the bytes that hold a sample. */
const PCM_TYPES: Partial<Record<number, Partial<Record<number, PcmEncoding['type']>>>> = {
  1: { 1: 'uint8', 2: 'int16', 3: 'int24', 4: 'int32' },
  3: { 4: 'float32', 8: 'float64' },
  6: { 1: 'alaw' },
  7: { 1: 'ulaw' },
};

const CODEC_NAMES: Partial<Record<number, string>> = {
  0x02: 'ms-adpcm', 0x11: 'ima-adpcm', 0x22: 'truespeech', 0x31: 'gsm', 0x45: 'g726', 0x50: 'mp2', 0x55: 'mp3', 0x64: 'g726',
  0x160: 'wma', 0x161: 'wma', 0x162: 'wma', 0x270: 'atrac3', 0x28f: 'g722', 0x2000: 'ac-3', 0x2001: 'dts',
};

/** Reads WAV in its RIFF, RIFX, RF64 and BW64 forms. */
export async function openWave(source: ByteSource, start: number, need: Need): Promise<Container> {
  const window = new ByteWindow(source, need);
  const head = await window.from(start, RIFF_HEADER_BYTES, headBytesAt(start));
  const littleEndian = textAt(head, 0, 4) !== 'RIFX';
  const statedEnd = start + 8 + uintAt(head, 4, 4, littleEndian);
  let format: Uint8Array | undefined;
  let data: SoundData | undefined;
  let longDataSize = 0;
  let codedFrameCount = 0;
  for await (const chunk of chunksFrom(window, start + RIFF_HEADER_BYTES, littleEndian)) {
    if (chunk.id === 'fmt ') {
      format = await readChunk(window, chunk, EXTENSIBLE_BYTES);
    } else if (chunk.id === 'fact') {
      codedFrameCount = uintAt((await readChunk(window, chunk, 4)) ?? new Uint8Array(), 0, 4, littleEndian);
    } else if (chunk.id === 'ds64') {
      const sizes = await readChunk(window, chunk, 16);
      longDataSize = sizes ? uintAt(sizes, 8, 8, true) : 0;
    } else if (chunk.id === 'data') {
      const hasLongSize = longDataSize > 0 && Number.isSafeInteger(longDataSize);
      chunk.size = hasLongSize ? longDataSize : await soundChunkSize(window, chunk, source.size, littleEndian);
      data = chunk;
    }
    if (format && data) break;
  }
  if (!format || !data) {
    if (source.size < statedEnd || source.size < start + 44) throw cutOffError(source.name);
    throw new PlayerError('damaged', `${source.name} is a WAV file without a ${format ? 'data' : 'format'} chunk. Export it again.`);
  }

  const config = configOf(format, littleEndian);
  if (config.codec === 'mp3' || config.codec === 'mp2') return openMpegPayload(source, data.start, need, window);
  return soundContainer(source, config, data, codedFrameCount);
}

export function configOf(format: Uint8Array, littleEndian: boolean): CodecConfig {
  const field = (at: number, length: number): number => uintAt(format, at, length, littleEndian);
  const isExtensible = field(0, 2) === EXTENSIBLE && format.length >= EXTENSIBLE_BYTES;
  const tag = isExtensible ? field(24, 4) : field(0, 2);
  const channels = field(2, 2);
  const channelMask = isExtensible ? field(20, 4) : 0;
  const layout = { sampleRate: field(4, 4), channels, ...(channelMask ? { channelMask } : {}) };

  // Valid bits fill their slot from the top, so only the slot's size matters. The block size tells it, unless it is wrong.
  const bits = field(14, 2);
  const slotBytes = field(12, 2) / channels;
  const isSlotPlausible = Number.isInteger(slotBytes) && slotBytes * 8 >= bits && (!bits || (bits > 16 && slotBytes <= 4));
  const type = PCM_TYPES[tag]?.[isSlotPlausible ? slotBytes : Math.ceil(bits / 8)];
  if (type) return { codec: 'pcm', ...layout, pcm: { type, littleEndian } };
  return { codec: CODEC_NAMES[tag] ?? (PCM_TYPES[tag] ? `pcm-${bits}-bit` : `wav-format-0x${tag.toString(16)}`), ...layout };
}
