import { textAt, uintAt } from '../byte-fields.js';
import { AAC_SAMPLE_RATES, parseAacConfig, plainAacConfig } from '../codecs/aac-config.js';
import { parseStreamInfo } from '../codecs/flac.js';
import { type TimedCodec, timedFlac, timedOpus, timedVorbis, untimedCodec } from '../codecs/packet-timing.js';
import { parseVorbisHeaders } from '../codecs/vorbis.js';
import type { PcmEncoding } from '../container.js';
import { unlace, XIPH_LACING } from './lacing.js';

/** What a track entry says about its codec. */
export interface CodecFields {
  readonly id: string;
  readonly privateData: Uint8Array;
  readonly sampleRate: number;
  readonly channels: number;
  readonly bitDepth: number;
}

const USUAL_NAMES: Partial<Record<string, string>> = { 'A_AC3': 'ac-3', 'A_EAC3': 'e-ac-3', 'A_MPEG/L2': 'mp2', 'A_MPEG/L1': 'mp1', 'A_TTA1': 'tta', 'A_WAVPACK4': 'wavpack' };
const INTEGER_TYPES: Partial<Record<number, PcmEncoding['type']>> = { 8: 'uint8', 16: 'int16', 24: 'int24', 32: 'int32' };
const FLOAT_TYPES: Partial<Record<number, PcmEncoding['type']>> = { 32: 'float32', 64: 'float64' };
const WAVE_FORMAT_NAMES: Partial<Record<number, string>> = { 0x02: 'ms-adpcm', 0x11: 'ima-adpcm', 0x160: 'wma', 0x161: 'wma' };
const ALAC_CONFIG_BYTES = 24;

/** The track's codec. One that we cannot time, or whose setup is not valid, is only named. */
export function codecOf(fields: CodecFields): TimedCodec {
  const { id, sampleRate, channels } = fields;
  const name = USUAL_NAMES[id] ?? (id.replace(/^A_/, '').replaceAll('/', '-').toLowerCase().slice(0, 32) || 'unknown');
  const timed = timedCodecOf(fields);
  if (timed) return timed;
  const named = untimedCodec(name, sampleRate, channels);
  const hasBadSetup = ['opus', 'vorbis', 'flac', 'alac', 'aac'].includes(name);
  return hasBadSetup ? { ...named, config: { ...named.config, isDamaged: true } } : named;
}

function timedCodecOf(fields: CodecFields): TimedCodec | undefined {
  const { id, privateData, sampleRate, channels, bitDepth } = fields;
  if (id.startsWith('A_AAC')) return timedAac(fields);
  switch (id) {
    case 'A_OPUS':
      return timedOpus(privateData);
    case 'A_VORBIS': {
      const headers = unlace(privateData, XIPH_LACING);
      return headers.length === 3 ? timedVorbis(parseVorbisHeaders(headers[0], headers[2])) : undefined;
    }
    case 'A_FLAC':
      return timedFlac(parseStreamInfo(privateData.subarray(8)));
    case 'A_ALAC':
      return timedAlac(privateData.subarray(textAt(privateData, 4, 4) === 'alac' ? 12 : 0));
    case 'A_MPEG/L3':
      return { config: { codec: 'mp3', sampleRate, channels }, sizeOf: () => (sampleRate < 32000 ? 576 : 1152) };
    case 'A_MPEG/L2':
      return { config: { codec: 'mp2', sampleRate, channels }, sizeOf: () => 1152 };
    case 'A_PCM/INT/LIT':
    case 'A_PCM/INT/BIG':
      return timedPcm(fields, INTEGER_TYPES[bitDepth], id.endsWith('LIT'));
    case 'A_PCM/FLOAT/IEEE':
      return timedPcm(fields, FLOAT_TYPES[bitDepth], true);
    case 'A_MS/ACM':
      return timedWaveFormat(fields);
    default:
      return undefined;
  }
}

function timedPcm({ sampleRate, channels, bitDepth }: CodecFields, type: PcmEncoding['type'] | undefined, littleEndian: boolean): TimedCodec | undefined {
  const frameBytes = (channels * bitDepth) / 8;
  return type && { config: { codec: 'pcm', sampleRate, channels, pcm: { type, littleEndian } }, sizeOf: ({ length }) => Math.floor(length / frameBytes) || undefined };
}

/** The private data is a `WAVEFORMATEX`. */
function timedWaveFormat(fields: CodecFields): TimedCodec | undefined {
  const tag = uintAt(fields.privateData, 0, 2, true);
  if (tag === 6 || tag === 7) return timedPcm({ ...fields, bitDepth: 8 }, tag === 6 ? 'alaw' : 'ulaw', true);
  if (tag === 1 || tag === 3) return timedPcm(fields, (tag === 1 ? INTEGER_TYPES : FLOAT_TYPES)[fields.bitDepth], true);
  return untimedCodec(WAVE_FORMAT_NAMES[tag] ?? `wave-0x${tag.toString(16)}`, fields.sampleRate, fields.channels);
}

function timedAac({ id, privateData, sampleRate, channels }: CodecFields): TimedCodec | undefined {
  let description: Uint8Array = privateData;
  if (description.length < 2) {
    // Old files name the profile in the codec ID instead.
    const objectType = ['MAIN', 'LC', 'SSR', 'LTP'].findIndex((profile) => id.includes(profile)) + 1 || 2;
    const rateIndex = AAC_SAMPLE_RATES.indexOf(sampleRate);
    if (rateIndex < 0) return undefined;
    description = plainAacConfig(objectType, rateIndex, Math.min(channels, 7));
  }
  const { coreRate, coreType, hasShortPackets } = parseAacConfig(description);
  if (!coreRate) return undefined;
  const isLowDelay = coreType === 23 || coreType === 39;
  const frameCount = (hasShortPackets ? 960 : 1024) / (isLowDelay ? 2 : 1);
  return { config: { codec: 'aac', sampleRate: coreRate, channels, description }, sizeOf: () => frameCount };
}

function timedAlac(cookie: Uint8Array): TimedCodec | undefined {
  const [fullFrameCount, channels, sampleRate] = [uintAt(cookie, 0, 4), cookie[9], uintAt(cookie, 20, 4)];
  if (cookie.length < ALAC_CONFIG_BYTES || !fullFrameCount || !channels || !sampleRate) return undefined;
  return {
    config: { codec: 'alac', sampleRate, channels, description: cookie.subarray(0, ALAC_CONFIG_BYTES) },
    // Bit 19 flags a shorter packet, whose length follows from bit 23 on.
    sizeOf: (packet) => (packet[2] & 0x10 ? Math.min(Math.floor(uintAt(packet, 2, 5) / 2) % 2 ** 32, fullFrameCount) || undefined : fullFrameCount),
  };
}
