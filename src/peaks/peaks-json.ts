import { decodeText } from '../text/decode-text.js';
import { fromWaveformData, isCount, MAX_CHANNELS, type Create, type PeaksFile } from './peaks-file.js';
import { PEAK_SCALE, Waveform } from './waveform.js';

/** Scripts round numbers into text, and scaling a silent track to its peak gives NaN, which most write as null. */
function toLevel(value: unknown): number {
  const level = typeof value === 'string' && value.trim() ? Number(value) : (value ?? 0);
  if (Number.isFinite(level)) return level as number;
  throw new Error(`it holds no list of numbers: one value is ${typeof value === 'object' ? 'a list or an object' : `"${String(value).slice(0, 20)}"`}`);
}

/** One list per channel. */
function listsIn(data: unknown): number[][] {
  if (!Array.isArray(data) || !data.length) throw new Error('it holds no list of numbers');
  const arePairs = data.length > 2 && data.every((pair) => Array.isArray(pair) && pair.length === 2);
  const lists: unknown[] = arePairs ? [data.flat()] : Array.isArray(data[0]) ? data : [data];
  if (lists.length > MAX_CHANNELS) throw new Error(`it has more than ${MAX_CHANNELS} channels`);
  return lists.map((list) => {
    if (!Array.isArray(list) || !list.length) throw new Error('it holds no list of numbers for one of its channels');
    return list.map(toLevel);
  });
}

/** One list of numbers per channel, as levels or as minima and maxima in turn, spread evenly over the audio. */
function readBareArrays(lists: readonly number[][]): PeaksFile {
  const largest = lists.flat().reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  // Floats may overshoot a little. Integers are on the smallest usual scale that holds them.
  const fullScale = largest <= 2 ? 1 : ([128, 256, PEAK_SCALE].find((scale) => largest <= scale) ?? largest);
  const { length } = lists[0];
  const points = new Int16Array(length * lists.length * 2);
  const isSigned = lists.some((list) => list.some((value) => value < 0));
  lists.forEach((list, channel) => {
    for (let point = 0; point < length; point++) {
      // A signed value is one side of the outline, and its neighbour in the pair the other.
      const [value, other] = [list[point] ?? 0, isSigned ? (list[point ^ 1] ?? 0) : -(list[point] ?? 0)];
      const at = (point * lists.length + channel) * 2;
      points[at] = Math.max(-1, Math.min(value, other, 0) / fullScale) * PEAK_SCALE;
      points[at + 1] = Math.min(PEAK_SCALE - 1, (Math.max(value, other, 0) / fullScale) * PEAK_SCALE);
    }
  });
  let fitted: { audioDuration: number; waveform: Waveform } | undefined;
  return {
    waveformFor(audioDuration) {
      if (audioDuration > 0 && fitted?.audioDuration !== audioDuration) {
        fitted = { audioDuration, waveform: new Waveform(lists.length, length / audioDuration, 1) };
        fitted.waveform.merge({ firstPoint: 0, points });
      }
      return fitted?.waveform;
    },
  };
}

/** Reads audiowaveform's JSON, or bare arrays of numbers. */
export function readJson(bytes: Uint8Array, create: Create): PeaksFile {
  const text = decodeText(bytes);
  if (!text.trim()) throw new Error('it is empty');
  if (!/^\s*[[{]/.test(text)) throw new Error(/^\s*</.test(text) ? 'it is a web page' : 'it is neither an audiowaveform .dat file nor JSON');
  // Python writes these words, which JSON lacks.
  const json = JSON.parse(text.replace(/\bNaN\b|-?\bInfinity\b/g, 'null')) as Record<string, unknown>;
  const lists = listsIn(Array.isArray(json) ? json : (json.data ?? json.peaks));
  if (json.samples_per_pixel === undefined) return readBareArrays(lists);

  const [sample_rate, samples_per_pixel, channels, bits] = [json.sample_rate, json.samples_per_pixel, 'channels' in json ? json.channels : 1, json.bits].map(Number);
  if (!isCount(sample_rate) || !isCount(samples_per_pixel) || !isCount(channels, MAX_CHANNELS + 1)) {
    throw new Error('sample_rate, samples_per_pixel and channels must be whole numbers above 0');
  }
  const [values] = lists;
  const length = values.length / channels / 2;
  if (!isCount(length)) throw new Error('data must hold a minimum and a maximum for each channel');
  // A widespread recipe scales audiowaveform's numbers to fractions, and leaves the header as it was.
  const areFractions = !values.every(Number.isInteger);
  const is8Bit = !areFractions && bits !== 16 && values.every((value) => value >= -128 && value < 128);
  const scaled = values.map((value) => Math.max(-PEAK_SCALE, Math.min(PEAK_SCALE - 1, areFractions ? value * PEAK_SCALE : value)));
  return fromWaveformData(create({ version: 2, channels, sample_rate, samples_per_pixel, bits: is8Bit ? 8 : 16, length, data: scaled }));
}
