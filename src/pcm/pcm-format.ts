import type { PcmEncoding } from '../demux/container.js';
import { bytesPerSample } from './sample-conversion.js';

/** How raw samples are laid out, and how fast they play. */
export interface PcmFormat extends PcmEncoding {
  readonly channels: number;
  readonly sampleRate: number;
  /** Frame after frame, rather than channel after channel. */
  readonly interleaved: boolean;
}

/** What a format string states. It guesses nothing. */
export interface FormatWords extends Partial<PcmFormat> {
  /** The kind of object that holds the samples. */
  readonly container?: (typeof CONTAINERS)[number];
}

const MAX_CHANNELS = 256;
const MIN_SAMPLE_RATE = 1000;
const MAX_SAMPLE_RATE = 768_000;
const MAX_TEXT_LENGTH = 200;
const EXAMPLE = '"int16 le mono 24000"';

const TYPES: readonly PcmEncoding['type'][] = ['uint8', 'int8', 'uint16', 'int16', 'int24', 'uint32', 'int32', 'float32', 'float64', 'ulaw', 'alaw'];
const CONTAINERS = ['array', 'arraybuffer', 'buffer', 'audiobuffer', 'ndarray', 'ndsamples'] as const;
const LAYOUTS: Readonly<Record<string, number>> = { 'mono': 1, 'stereo': 2, '2.1': 3, 'quad': 4, '5.1': 6, '7.1': 8 };

const WORDS: ReadonlyMap<string, FormatWords> = new Map<string, FormatWords>([
  ...TYPES.map((type) => [type, { type }] as const),
  ...CONTAINERS.map((container) => [container, { container }] as const),
  ...Object.entries(LAYOUTS).map(([name, channels]) => [name, { channels }] as const),
  ['uint8_clamped', { type: 'uint8' }],
  ['float', { type: 'float32' }],
  ['mulaw', { type: 'ulaw' }],
  ['le', { littleEndian: true }],
  ['be', { littleEndian: false }],
  ['interleaved', { interleaved: true }],
  ['interleave', { interleaved: true }],
  ['planar', { interleaved: false }],
]);

function formatError(text: string, fault: string): TypeError {
  return new TypeError(`The format "${text}" ${fault}.`);
}

function meaningOf(word: string, text: string): FormatWords {
  const lowered = word.toLowerCase();
  const known = WORDS.get(lowered);
  if (known) return known;
  const [, digits, unit] = /^(\d+(?:\.\d+)?)(|hz|khz|k|-?channels?|ch)$/.exec(lowered) ?? [];
  if (!digits) throw formatError(text, `has the unknown word "${word}". Write a sample type, a byte order, channels and a rate, as in ${EXAMPLE}`);
  const number = Number(unit.startsWith('k') ? `${digits}e3` : digits);
  const isWithin = (min: number, max: number): boolean => Number.isInteger(number) && number >= min && number <= max;
  if (unit.includes('ch')) {
    if (isWithin(1, MAX_CHANNELS)) return { channels: number };
    throw formatError(text, `has "${word}", but there can be 1 to ${MAX_CHANNELS} channels`);
  }
  if (isWithin(MIN_SAMPLE_RATE, MAX_SAMPLE_RATE)) return { sampleRate: number };
  throw formatError(text, `has "${word}", but a rate is a whole number from ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE}, and a channel count is written "2-channel"`);
}

/** Reads a string such as `"int16 le mono 24000"`, in any order and case. Throws a `TypeError` that names a wrong word. */
export function parseFormat(text: string): FormatWords {
  if (typeof text !== 'string') throw new TypeError(`A format must be a string such as ${EXAMPLE}.`);
  if (text.length > MAX_TEXT_LENGTH) throw formatError(`${text.slice(0, 40)}…`, `is longer than ${MAX_TEXT_LENGTH} characters`);
  const stated: Record<string, unknown> = {};
  const statedBy: Record<string, string> = {};
  for (const word of text.replace(/(\d)\s+(?=(k?hz|channels?)\b)/gi, '$1').match(/[^\s,;]+/g) ?? []) {
    const [[field, value]] = Object.entries(meaningOf(word, text));
    if (field in stated && stated[field] !== value) throw formatError(text, `has both "${statedBy[field]}" and "${word}"`);
    [stated[field], statedBy[field]] = [value, word];
  }
  return stated;
}

/** Prints what `format` states and `defaults` does not, so that `parseFormat` reads it back. */
export function printFormat(format: FormatWords, defaults: FormatWords = {}): string {
  const wordFor = <Field extends keyof FormatWords>(field: Field, print: (value: NonNullable<FormatWords[Field]>) => string = String): string[] => {
    const value = format[field];
    return value === undefined || value === defaults[field] ? [] : [print(value)];
  };
  return [
    wordFor('container'),
    wordFor('type'),
    wordFor('littleEndian', (little) => (little ? 'le' : 'be')),
    wordFor('channels', (count) => Object.keys(LAYOUTS).find((name) => LAYOUTS[name] === count) ?? `${count}-channel`),
    wordFor('interleaved', (interleaved) => (interleaved ? 'interleaved' : 'planar')),
    wordFor('sampleRate'),
  ].flat().join(' ');
}

/** The whole format of raw bytes. The sample type and the rate cannot be guessed; the rest is little-endian, mono and interleaved. */
export function completeFormat(text: string, defaults: FormatWords = {}): PcmFormat {
  const { type, sampleRate, littleEndian = true, channels = 1, interleaved = true } = { ...defaults, ...parseFormat(text) };
  if (!type || !sampleRate) throw formatError(text, `lacks a sample ${type ? 'rate' : 'type'}. Write it as in ${EXAMPLE}`);
  return { type, littleEndian, channels, sampleRate, interleaved };
}

/** The size of one sample of every channel. */
export function bytesPerFrame({ type, channels }: Pick<PcmFormat, 'type' | 'channels'>): number {
  return bytesPerSample(type) * channels;
}
