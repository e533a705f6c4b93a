import type { ExportFormat, ExportOptions } from '../export-options.js';
import type { Stereo } from '../worker/lane-reader.js';
import type { Bytes } from './fields.js';

/** What goes into one file. All but an MP4 have one sound. */
export interface Content {
  readonly sampleRate: number;
  readonly frameCount: number;
  readonly bitrate: number;
  readonly sounds: readonly { readonly name: string; readonly pieces: AsyncGenerator<Stereo> }[];
}

/** Gives a file from its first byte to its last, so that it can go to any stream. */
export type Encode = (content: Content) => AsyncGenerator<Bytes>;

export interface Format {
  readonly extension: string;
  readonly type: string;
  /** Only of PCM. */
  readonly frameBytes?: number;
  readonly sampleRates?: readonly number[];
  readonly bitrates?: { includes(bitrate: number): boolean; toString(): string };
  load(): Promise<Encode>;
}

export const DEFAULT_BITRATE = 192_000;
/** In the order of their index in a frame's header, from 1. */
export const MP3_BITRATES: readonly number[] = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320].map((kilobits) => kilobits * 1000);

const OPUS = { sampleRates: [48_000], bitrates: { includes: (bitrate: number) => Number.isInteger(bitrate) && bitrate >= 6000 && bitrate <= 510_000, toString: () => 'from 6000 to 510000' } };

function wav(sampleType: 'int16' | 'int24' | 'float32', frameBytes: number): Format {
  return { extension: 'wav', type: 'audio/wav', frameBytes, load: async () => (await import('./wav.js')).wavEncoder(sampleType) };
}

export const FORMATS: Readonly<Record<ExportFormat, Format>> = {
  'wav': wav('int16', 4),
  'wav24': wav('int24', 6),
  'wav-float': wav('float32', 8),
  'mp3': { extension: 'mp3', type: 'audio/mpeg', sampleRates: [32_000, 44_100, 48_000], bitrates: MP3_BITRATES, load: async () => (await import('./mp3.js')).encode },
  'opus': { extension: 'opus', type: 'audio/ogg', ...OPUS, load: async () => (await import('./ogg.js')).encode },
  'mp4': { extension: 'mp4', type: 'audio/mp4', ...OPUS, load: async () => (await import('./mp4.js')).encode },
};

/** The format that `options` name, if the rest of them suit it. */
export function formatFor({ format, sampleRate, bitrate, stems }: ExportOptions): Format {
  const name = String(format ?? 'wav').trim().toLowerCase();
  if (!Object.hasOwn(FORMATS, name)) throw new TypeError(`The export's format must be one of ${Object.keys(FORMATS).join(', ')}, not "${name}".`);
  const found = FORMATS[name as ExportFormat];
  const { sampleRates, bitrates } = found;
  if (sampleRate && sampleRates && !sampleRates.includes(sampleRate)) throw new RangeError(`The export's sampleRate for ${name} must be ${sampleRates.join(' or ')}, not ${sampleRate}.`);
  if (bitrate != null && bitrates && !bitrates.includes(bitrate)) throw new RangeError(`The export's bitrate for ${name} is in bits a second and must be ${Array.isArray(bitrates) ? `one of ${bitrates.join(', ')}` : bitrates}, not ${bitrate}.`);
  if (stems && name === 'mp4') throw new TypeError('An mp4 holds its tracks apart already, so it cannot be exported as stems.');
  return found;
}

/** About how large one sound is in `format`. */
export function byteCountOf({ frameBytes }: Format, seconds: number, sampleRate: number, bitrate: number = DEFAULT_BITRATE): number {
  return seconds * (frameBytes ? frameBytes * sampleRate : bitrate / 8);
}
