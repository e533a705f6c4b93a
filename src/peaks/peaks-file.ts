import type { WaveformData } from 'waveform-data';
import { PlayerError } from '../errors/player-error.js';
import { Waveform } from './waveform.js';

export const MAX_PEAKS_BYTES = 64 * 2 ** 20;
export const MAX_CHANNELS = 256;

export interface PeaksFile {
  /** The length that the file states. A bare array states none. */
  readonly duration?: number;
  /** The outline, for audio of `audioDuration` seconds, which only a bare array needs. */
  waveformFor(audioDuration: number): Waveform | undefined;
}

/** waveform-data's reader, passed in because it is a file of its own that loads beside the peaks. */
export type Create = (typeof WaveformData)['create'];

export function isCount(value: unknown, max: number = 2 ** 31): value is number {
  return Number.isInteger(value) && (value as number) > 0 && (value as number) < max;
}

export function fromWaveformData(data: WaveformData): PeaksFile {
  const { channels, length } = data;
  const buffer = data.toArrayBuffer();
  // The library's accessors take three calls for each value, and fine peaks have millions.
  const stored = new (data.bits === 8 ? Int8Array : Int16Array)(buffer, 16 + 4 * new Uint8Array(buffer)[0], length * channels * 2);
  const points = new Int16Array(stored);
  if (data.bits === 8) for (let i = 0; i < points.length; i++) points[i] <<= 8;
  const waveform = new Waveform(channels, data.sample_rate, data.scale);
  waveform.merge({ firstPoint: 0, points });
  return { duration: waveform.duration, waveformFor: () => waveform };
}

function readDat(bytes: Uint8Array, create: Create): PeaksFile {
  const { buffer } = bytes.slice();
  const [version, flags, sampleRate, framesPerPoint, length, stated] = new Int32Array(buffer, 0, Math.min(6, bytes.length >> 2));
  const channels = version === 1 ? 1 : stated;
  if (!isCount(sampleRate) || !isCount(framesPerPoint) || !isCount(channels, MAX_CHANNELS + 1)) throw new Error('its header is cut off or damaged');
  if (!isCount(length)) throw new Error('it holds no points');
  if (16 + version * 4 + length * channels * (flags ? 2 : 4) > bytes.length) throw new Error('it is shorter than its header says');
  return fromWaveformData(create(buffer));
}

/** Reads audiowaveform's `.dat` or JSON, or bare arrays of numbers, telling which from the bytes. */
export async function readPeaksFile(bytes: Uint8Array, fileName: string, create: Create): Promise<PeaksFile> {
  try {
    const isDat = (bytes[0] === 1 || bytes[0] === 2) && !bytes[1] && !bytes[2] && !bytes[3];
    return isDat ? readDat(bytes, create) : (await import('./peaks-json.js')).readJson(bytes, create);
  } catch (thrown) {
    const cause = thrown instanceof SyntaxError ? `it is not valid JSON (${thrown.message.replace(/\s+/g, ' ')})` : (thrown as Error).message;
    throw new PlayerError('bad-peaks', `${fileName} cannot be read as peaks: ${cause}.`);
  }
}
