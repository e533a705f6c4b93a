import { parseFormat, type FormatWords } from '../pcm/pcm-format.js';
import { bytesOfText, decodeBase64 } from './base64.js';

const MAX_HEADER_LENGTH = 1000;

/** What the media types of raw audio mean, by RFC 2046, 2586, 3190 and 3551. Speech services use audio/pcm. */
const RAW_TYPES: Partial<Record<string, string>> = {
  'audio/l8': 'uint8', 'audio/l16': 'int16 be', 'audio/l24': 'int24 be', 'audio/pcm': 'int16 le',
  'audio/basic': 'ulaw 8000', 'audio/pcmu': 'ulaw 8000', 'audio/pcma': 'alaw 8000',
};

export interface DataUriHeader {
  readonly mediaType: string;
  /** What it says of raw samples. */
  readonly words: FormatWords;
}

export function isDataUri(text: string): boolean {
  return /^\s*data:/i.test(text);
}

function unescapeBytes(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function headerOf(uri: string): string {
  const comma = uri.indexOf(',');
  if (comma < 0 || comma > MAX_HEADER_LENGTH) throw new TypeError(`The data URI has no comma in its first ${MAX_HEADER_LENGTH} characters.`);
  return uri.slice(0, comma);
}

export function readDataUriHeader(uri: string): DataUriHeader {
  const [mediaType, ...parameters] = unescapeBytes(headerOf(uri)).toLowerCase().replace('data:', '').split(';').map((part) => part.trim());
  const stated = new Map(parameters.map((parameter) => parameter.split('=').map((part) => part.replaceAll('"', '').trim()) as [string, string]));
  const ofType = mediaType.startsWith('audio/') ? RAW_TYPES[mediaType] : undefined;
  // Other media types have parameters of these names too, with other meanings.
  const isRaw = ofType || /^(audio\/(x-)?raw|application\/octet-stream|)$/.test(mediaType);
  const own = isRaw ? [stated.get('rate'), stated.has('channels') ? `${stated.get('channels')}-channel` : '', stated.get('format')].join(' ') : '';
  return { mediaType, words: { ...parseFormat(ofType ?? ''), ...parseFormat(own) } };
}

export function readDataUriBytes(uri: string): Uint8Array<ArrayBuffer> {
  const header = headerOf(uri);
  const [body] = uri.slice(header.length + 1).split('#', 1);
  if (/;\s*base64\s*$/i.test(header)) return decodeBase64(unescapeBytes(body));
  // As in any URL, line breaks and white space at the end mean nothing.
  const text = body.trimEnd().replace(/[\t\n\r]/g, '');
  if (/[^ -~]/.test(text)) throw new TypeError('The data URI has characters that are neither base64 nor percent-encoded bytes.');
  return bytesOfText(unescapeBytes(text));
}
