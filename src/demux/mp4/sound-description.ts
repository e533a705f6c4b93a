import { parseAacConfig } from '../codecs/aac-config.js';
import { parseStreamInfo } from '../codecs/flac.js';
import { parseOpusHead } from '../codecs/opus.js';
import type { CodecConfig } from '../container.js';
import { bodyIn, boxesIn, VERSION_BYTES, viewOf } from './boxes.js';
import { parseStreamDescriptor } from './esds.js';
import { BYTES_PER_SAMPLE, pcmEncodingOf, type PcmFields } from './pcm-description.js';

/** Where the boxes inside a sound description start, by its version. */
const EXTENSIONS_OFFSETS = [28, 44, 64];
const ALAC_CONFIG_BYTES = 24;
const MAX_SAMPLE_RATE = 1 << 22;
const MAX_CHANNELS = 255;
const AAC_OBJECT_TYPES = [0x40, 0x66, 0x67, 0x68];
const AAC_CHANNELS = [0, 1, 2, 3, 4, 5, 6, 8, 0, 0, 0, 7, 8, 24, 8];
const CODECS_BY_OBJECT_TYPE: Partial<Record<number, string>> = { 0x69: 'mp3', 0x6b: 'mp3', 0xa5: 'ac-3', 0xa6: 'e-ac-3', 0xa9: 'dts', 0xdd: 'vorbis', 0xe1: 'qcelp' };
const CODECS_BY_FORMAT: Partial<Record<string, string>> = {
  '.mp3': 'mp3', 'ms\0U': 'mp3', '.mp2': 'mp2', 'enca': 'encrypted', 'drms': 'encrypted', 'aavd': 'encrypted', 'ec-3': 'e-ac-3', 'sac3': 'ac-3',
  'dtsc': 'dts', 'dtsh': 'dts', 'dtsl': 'dts', 'dtse': 'dts', 'dtsx': 'dts', 'mlpa': 'truehd', 'samr': 'amr-nb', 'sawb': 'amr-wb',
  'ima4': 'ima-adpcm', 'ms\0\x11': 'ima-adpcm', 'ms\0\x02': 'ms-adpcm', 'mha1': 'mpeg-h', 'mhm1': 'mpeg-h', 'agsm': 'gsm',
};

/** What a track's sound description says of its packets. */
export interface SoundDescription {
  readonly config: CodecConfig;
  /** The frames in a full packet, or 0 if the codec's configuration does not tell. */
  readonly packetFrames: number;
  /** 0 unless the track is PCM. */
  readonly pcmFrameBytes: number;
  /** The last packet decodes to its declared length, and not to that of the others. */
  readonly isLossless?: boolean;
  readonly preSkipFrames?: number;
}

interface Entry extends PcmFields {
  readonly sampleRate: number;
  readonly channels: number;
}

function parseEntry(format: string, body: Uint8Array, isIso: boolean, timescale: number): Entry {
  const view = viewOf(body);
  const version = view.getUint16(8);
  // ISO's version 1 has none of the fields that QuickTime's adds.
  const extensions = body.subarray(isIso && version === 1 ? EXTENSIONS_OFFSETS[0] : EXTENSIONS_OFFSETS[version] ?? body.length);
  if (version === 2) {
    return { format, extensions, sampleRate: Math.round(view.getFloat64(32)), channels: view.getUint32(40), bits: view.getUint32(48), lpcmFlags: view.getUint32(52) };
  }
  // The field has 16 bits, so for a higher rate muxers write zero, the low bits, or a whole fraction of it.
  const shortRate = view.getUint16(24);
  const srat = bodyIn(extensions, 'srat');
  const hasOverflowed = shortRate <= 1 || (timescale > 0xffff && (timescale & 0xffff) === shortRate);
  const sampleRate = srat ? viewOf(srat).getUint32(VERSION_BYTES) : hasOverflowed ? timescale : shortRate;
  return { format, extensions, sampleRate, channels: view.getUint16(16), bits: view.getUint16(18), lpcmFlags: 0 };
}

/** QuickTime wraps a codec's box in `wave`. */
function extension({ extensions }: Entry, type: string): Uint8Array | undefined {
  return bodyIn(extensions, type) ?? bodyIn(bodyIn(extensions, 'wave'), type);
}

function describeByName(codec: string, { sampleRate, channels }: Entry): SoundDescription {
  const packetFrames = codec === 'mp3' ? (sampleRate < 32000 ? 576 : 1152) : 0;
  return { config: { codec, sampleRate, channels: channels || 2 }, packetFrames, pcmFrameBytes: 0 };
}

function describeAac(entry: Entry, description: Uint8Array | undefined): SoundDescription {
  if (!description?.length) return { ...describeByName('aac', entry), packetFrames: 1024 };
  const { coreType, coreRate, sbrRate, channelConfiguration, hasShortPackets } = parseAacConfig(description);
  if (coreType >= 32 && coreType <= 34) return describeByName(`mp${coreType - 31}`, entry);
  // Counting at the decoded rate keeps an edit that falls between two core frames exact.
  const sampleRate = sbrRate === 2 * coreRate ? sbrRate : coreRate || entry.sampleRate;
  // The durations of the low-delay and unified kinds are believed.
  const coreFrames = coreType > 4 ? 0 : hasShortPackets ? 960 : 1024;
  return {
    config: { codec: 'aac', sampleRate, channels: AAC_CHANNELS[channelConfiguration] || entry.channels || 2, description },
    packetFrames: coreFrames * (sampleRate === 2 * coreRate ? 2 : 1),
    pcmFrameBytes: 0,
  };
}

function describeMpeg4(entry: Entry): SoundDescription {
  const esds = extension(entry, 'esds');
  const { objectType, specificInfo } = (esds && parseStreamDescriptor(esds)) ?? { objectType: AAC_OBJECT_TYPES[0] };
  if (AAC_OBJECT_TYPES.includes(objectType)) return describeAac(entry, specificInfo);
  return describeByName(CODECS_BY_OBJECT_TYPE[objectType] ?? `mp4a.${objectType.toString(16)}`, entry);
}

/** dOps holds the fields of an OpusHead, but big-endian and with another version. */
function describeOpus(dOps: Uint8Array): SoundDescription | undefined {
  const swapped = [3, 2, 7, 6, 5, 4, 9, 8].map((at) => dOps[at]);
  const head = parseOpusHead(Uint8Array.of(...new TextEncoder().encode('OpusHead'), 1, dOps[1], ...swapped, ...dOps.subarray(10, 13 + MAX_CHANNELS)));
  return head && { ...head, packetFrames: 0, pcmFrameBytes: 0 };
}

function describeFlac(dfLa: Uint8Array): SoundDescription | undefined {
  const info = parseStreamInfo(dfLa.subarray(VERSION_BYTES + 4));
  return info && { config: info.config, packetFrames: info.minBlockFrames === info.maxBlockFrames ? info.maxBlockFrames : 0, pcmFrameBytes: 0, isLossless: true };
}

function describeAlac(alac: Uint8Array, entry: Entry): SoundDescription {
  const description = alac.slice(VERSION_BYTES, VERSION_BYTES + ALAC_CONFIG_BYTES);
  const view = viewOf(description);
  const config = { codec: 'alac', sampleRate: view.getUint32(20) || entry.sampleRate, channels: description[9] || entry.channels, description };
  return { config, packetFrames: view.getUint32(0), pcmFrameBytes: 0, isLossless: true };
}

function describe(entry: Entry): SoundDescription | undefined {
  const { format, sampleRate, channels } = entry;
  const pcm = pcmEncodingOf(entry);
  if (pcm) return { config: { codec: 'pcm', sampleRate, channels, pcm }, packetFrames: 0, pcmFrameBytes: channels * BYTES_PER_SAMPLE[pcm.type] };
  if (format === 'mp4a') return describeMpeg4(entry);
  const [dOps, dfLa, alac] = ['dOps', 'dfLa', 'alac'].map((type) => extension(entry, type));
  if (format === 'Opus') return dOps && describeOpus(dOps);
  if (format === 'fLaC') return dfLa && describeFlac(dfLa);
  if (format === 'alac') return alac && describeAlac(alac, entry);
  return describeByName(CODECS_BY_FORMAT[format] ?? (format.replace(/[^\w.-]/g, '').toLowerCase() || 'unknown'), entry);
}

/** Reads the first entry of an stsd box. Gives nothing if it makes no sense. */
export function parseSoundDescription(stsd: Uint8Array, timescale: number): SoundDescription | undefined {
  const entries = boxesIn(stsd.subarray(VERSION_BYTES + 4));
  const first = entries.next();
  if (first.done) return undefined;
  const entry = parseEntry(...first.value, stsd[0] === 1, timescale);
  // A protected stream may open with some seconds in the clear, under an entry of their own.
  const isProtected = [...entries].some(([format]) => format === 'enca');
  const sound = isProtected ? describeByName('encrypted', entry) : describe(entry);
  if (!sound) return undefined;
  const { sampleRate, channels } = sound.config;
  return sampleRate >= 1 && sampleRate <= MAX_SAMPLE_RATE && channels >= 1 && channels <= MAX_CHANNELS ? sound : undefined;
}
