import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { PlayerError } from '../../errors/player-error.js';
import { textAt, uintAt } from '../byte-fields.js';
import { ByteWindow, headBytesAt } from '../byte-window.js';
import type { CodecConfig, Container, PcmEncoding } from '../container.js';
import { cutOffError } from '../file-faults.js';
import { chunksFrom, readChunk, soundChunkSize } from './chunks.js';
import { soundContainer, type SoundData } from './pcm-track.js';

const FORM_HEADER_BYTES = 12;
const COMMON_BYTES = 22;
const SOUND_HEADER_BYTES = 8;
const IMA_PACKET_FRAMES = 64;

const INTEGER_TYPES: readonly (PcmEncoding['type'] | undefined)[] = [undefined, 'int8', 'int16', 'int24', 'int32'];
/** Compression types, in lower case, whose sample size is the one that the file states. */
const PLAIN = ['', 'none', 'twos', 'sowt'];
const LITTLE_ENDIAN = ['sowt', '42ni', '23ni'];
const FIXED_TYPES: Partial<Record<string, PcmEncoding['type']>> = {
  'raw ': 'uint8', 'in24': 'int24', '42ni': 'int24', 'in32': 'int32', '23ni': 'int32',
  'fl32': 'float32', 'fl64': 'float64', 'ulaw': 'ulaw', 'alaw': 'alaw',
};
const CODEC_NAMES: Partial<Record<string, string>> = { 'ima4': 'ima-adpcm', 'mac3': 'mace', 'mac6': 'mace', 'gsm ': 'gsm' };

/** Reads AIFF and AIFF-C. */
export async function openAiff(source: ByteSource, start: number, need: Need): Promise<Container> {
  const window = new ByteWindow(source, need);
  const head = await window.from(start, FORM_HEADER_BYTES, headBytesAt(start));
  let common: Uint8Array | undefined;
  let data: SoundData | undefined;
  for await (const chunk of chunksFrom(window, start + FORM_HEADER_BYTES, false)) {
    if (chunk.id === 'COMM') {
      common = await readChunk(window, chunk, COMMON_BYTES);
    } else if (chunk.id === 'SSND') {
      chunk.size = await soundChunkSize(window, chunk, source.size, false);
      const lead = SOUND_HEADER_BYTES + uintAt(await window.from(chunk.start, SOUND_HEADER_BYTES), 0, 4);
      data = { start: chunk.start + lead, size: chunk.size - lead };
    }
    if (common && data) break;
  }
  if (!common || !data) {
    if (source.size < start + Math.max(8 + uintAt(head, 4, 4), 54)) throw cutOffError(source.name);
    throw new PlayerError('damaged', `${source.name} is an AIFF file without a ${common ? 'sound' : 'format'} chunk. Export it again.`);
  }
  const config = configOf(common, textAt(head, 8, 4) === 'AIFC');
  return soundContainer(source, config, data, uintAt(common, 2, 4) * (config.codec === 'ima-adpcm' ? IMA_PACKET_FRAMES : 1));
}

function configOf(common: Uint8Array, isCompressed: boolean): CodecConfig {
  const layout = { channels: uintAt(common, 0, 2), sampleRate: Math.round(extendedFloatAt(common, 8)) };
  const bits = uintAt(common, 6, 2);
  const compression = isCompressed ? textAt(common, 18, 4).toLowerCase() : '';
  const isPlain = PLAIN.includes(compression);
  const type = isPlain ? INTEGER_TYPES[Math.ceil(bits / 8)] : FIXED_TYPES[compression];
  if (type) return { codec: 'pcm', ...layout, pcm: { type, littleEndian: LITTLE_ENDIAN.includes(compression) } };
  return { codec: CODEC_NAMES[compression] ?? (isPlain ? `pcm-${bits}-bit` : `aifc-${compression.replace(/\W/g, '')}`), ...layout };
}

/** An 80-bit float: a biased exponent, then a mantissa whose first bit is the units. */
function extendedFloatAt(bytes: Uint8Array, at: number): number {
  return uintAt(bytes, at + 2, 8) * 2 ** (uintAt(bytes, at, 2) - 16383 - 63);
}
