// Samples with no header, whose layout a format states.
import { bytesPerFrame, parseFormat, printFormat, type FormatWords, type PcmFormat } from '../pcm/pcm-format.js';
import { bytesPerSample, deinterleave, type Plane } from '../pcm/sample-conversion.js';
import { interleave } from '../pcm/sample-encoding.js';
import { checkOptions, checkSampleCount, describe, kindOf } from './checks.js';

/** A string such as `"int16 le stereo 44100"`, or what `parseFormat` makes of one. */
export type SampleFormat = string | FormatWords;

export type Layout = Omit<PcmFormat, 'sampleRate'>;

const TYPES_OF_ARRAYS: Partial<Record<string, PcmFormat['type']>> = {
  Uint8Array: 'uint8', Uint8ClampedArray: 'uint8', Int8Array: 'int8', Uint16Array: 'uint16', Int16Array: 'int16',
  Uint32Array: 'uint32', Int32Array: 'int32', Float32Array: 'float32', Float64Array: 'float64',
};
const CONVERTED_AT_ONCE = 0x10000;

/** An object goes through its string, so that one set of checks serves both. */
export function wordsOf(format: SampleFormat): FormatWords {
  if (kindOf(format) !== 'Object') return parseFormat(format as string);
  return parseFormat(printFormat(checkOptions(format as FormatWords, ['type', 'littleEndian', 'channels', 'interleaved', 'sampleRate', 'container'])));
}

export function isBinary(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return ArrayBuffer.isView(value) || kindOf(value).endsWith('ArrayBuffer');
}

export function bytesOf(data: ArrayBufferLike | ArrayBufferView): Uint8Array {
  // A buffer that was transferred away cannot be viewed.
  if (!data.byteLength) return new Uint8Array();
  return ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data);
}

export function sampleTypeOf(data: unknown): PcmFormat['type'] | undefined {
  return TYPES_OF_ARRAYS[kindOf(data)];
}

/** Whether `data` may be the bytes of anything, where an array of wider numbers can only be samples. */
export function isBytes(data: unknown): boolean {
  return isBinary(data) && ((data as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1) === 1;
}

/** The layout of `data`. A typed array tells its own sample type. */
export function layoutOf(data: ArrayBufferLike | ArrayBufferView, words: FormatWords, name: string): Layout {
  const ownType = sampleTypeOf(data);
  const { type = ownType, littleEndian = true, channels = 1, interleaved = true } = words;
  if (!type) throw new TypeError(`${name} must state the sample type of raw bytes, as in "int16 le mono 24000".`);
  if (type !== ownType && !isBytes(data)) throw new TypeError(`${name} says ${type}, but the samples are in a ${kindOf(data)}. To read its bytes as ${type}, pass them as a Uint8Array.`);
  return { type, littleEndian, channels, interleaved };
}

export function frameCountIn(bytes: Uint8Array, layout: Layout): number {
  const frameBytes = bytesPerFrame(layout);
  if (bytes.length % frameBytes === 0) return bytes.length / frameBytes;
  const frames = printFormat({ type: layout.type, channels: layout.channels });
  throw new RangeError(`${bytes.length} bytes are no whole number of ${frames} frames, which have ${frameBytes} bytes each. Check the format.`);
}

/** Pairs `planes` with the bytes that hold them from `frame` on: all at once if interleaved, else one by one. */
function runsOf(bytes: Uint8Array, layout: Layout, planes: readonly Plane[], frame: number): [Uint8Array, readonly Plane[]][] {
  if (layout.interleaved) return [[bytes.subarray(frame * bytesPerFrame(layout)), planes]];
  return planes.map((plane, channel) => [bytes.subarray((channel * bytes.length) / planes.length + frame * bytesPerSample(layout.type)), [plane]]);
}

export function readSamples(bytes: Uint8Array, layout: Layout, planes: readonly Plane[], frame: number = 0): void {
  for (const [run, own] of runsOf(bytes, layout, planes, frame)) deinterleave(run, layout, own);
}

export function writeSamples(planes: readonly Plane[], layout: Layout, bytes: Uint8Array, frame: number = 0): void {
  for (const [run, own] of runsOf(bytes, layout, planes, frame)) interleave(own, layout, run);
}

/** Refuses a format that asks for more than another way of storing the same frames. */
export function checkSameShape(name: string, words: FormatWords, channels: number, sampleRate: number | undefined): void {
  if ((words.channels ?? channels) !== channels) throw new RangeError(`${name} says ${words.channels}-channel, but the audio is ${channels}-channel. Use remix() first.`);
  if (sampleRate && (words.sampleRate ?? sampleRate) !== sampleRate) {
    throw new RangeError(`${name} says ${words.sampleRate} Hz, but the audio is at ${sampleRate} Hz. Use resample() first.`);
  }
}

/**
 * Changes the sample type, byte order or interleaving of raw samples. What `to` leaves out stays as it is.
 * It works in doubles, so 32-bit integers lose nothing on the way.
 */
export function convertSamples(data: ArrayBufferLike | ArrayBufferView, from: SampleFormat, to: SampleFormat): Uint8Array<ArrayBuffer> {
  if (!isBinary(data)) throw new TypeError(`data must be a typed array or an ArrayBuffer, not ${describe(data)}.`);
  const [bytes, fromWords, toWords] = [bytesOf(data), wordsOf(from), wordsOf(to)];
  const source = layoutOf(data, fromWords, 'from');
  checkSameShape('to', toWords, source.channels, fromWords.sampleRate);
  const target = { ...source, ...toWords };
  const frameCount = frameCountIn(bytes, source);
  const converted = new Uint8Array(checkSampleCount(frameCount * source.channels) * bytesPerSample(target.type));
  const step = Math.min(frameCount, Math.ceil(CONVERTED_AT_ONCE / source.channels));
  const scratch = Array.from({ length: source.channels }, () => new Float64Array(step));
  for (let frame = 0; frame < frameCount; frame += step) {
    const planes = scratch.map((plane) => plane.subarray(0, frameCount - frame));
    readSamples(bytes, source, planes, frame);
    writeSamples(planes, target, converted, frame);
  }
  return converted;
}
