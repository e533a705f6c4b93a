import { type TimedCodec, untimedCodec } from '../codecs/packet-timing.js';
import type { Children } from './ebml.js';
import * as ID from './element-ids.js';
import { codecOf } from './matroska-codecs.js';

/** The description of one audio track. */
export interface AudioEntry {
  readonly number: number;
  /** What tags know the track by, rounded to a double. */
  readonly uid?: number;
  readonly codec: TimedCodec;
  readonly name?: string;
  readonly language?: string;
  /** Frames at the start that are not heard. */
  readonly primingFrames: number;
  /** The bytes that the muxer took off the front of every packet. */
  readonly strippedHeader?: Uint8Array;
}

const AUDIO_TRACK_TYPE = 2;
const HEADER_STRIPPING = 3;
const MAX_STRIPPED_BYTES = 256;
const MAX_SAMPLE_RATE = 3_072_000;

/** Reads a `TrackEntry`, if it is audio. */
export function audioEntryOf(entry: Children): AudioEntry | undefined {
  const number = entry.uint(ID.TRACK_NUMBER);
  if (!number || entry.uint(ID.TRACK_TYPE) !== AUDIO_TRACK_TYPE) return undefined;
  const audio = entry.child(ID.AUDIO);
  const statedRate = Math.round(audio.float(ID.SAMPLING_FREQUENCY) ?? 0);
  const sampleRate = statedRate > 0 && statedRate <= MAX_SAMPLE_RATE ? statedRate : 8000;
  const channels = Math.min(audio.uint(ID.CHANNELS) || 1, 255);
  let codec = codecOf({
    id: entry.text(ID.CODEC_ID) ?? '',
    privateData: entry.bytes(ID.CODEC_PRIVATE)?.slice() ?? new Uint8Array(0),
    sampleRate,
    channels,
    bitDepth: audio.uint(ID.BIT_DEPTH) ?? 16,
  });

  let strippedHeader: Uint8Array | undefined;
  for (const encoding of entry.child(ID.CONTENT_ENCODINGS).all(ID.CONTENT_ENCODING)) {
    const compression = encoding.child(ID.COMPRESSION);
    const settings = compression.bytes(ID.COMPRESSION_SETTINGS);
    if (encoding.uint(ID.ENCODING_TYPE)) {
      codec = untimedCodec('encrypted', sampleRate, channels);
      break;
    }
    const stripsPackets = compression.uint(ID.COMPRESSION_ALGORITHM) === HEADER_STRIPPING && (encoding.uint(ID.ENCODING_SCOPE) ?? 1) === 1;
    if (stripsPackets && (settings?.length ?? 0) <= MAX_STRIPPED_BYTES) strippedHeader = settings?.slice();
    else codec = untimedCodec(`compressed ${codec.config.codec}`, sampleRate, channels);
  }

  // The default language is English, but muxers that leave it out mean that they do not know.
  const language = entry.text(ID.LANGUAGE_BCP47) ?? entry.text(ID.LANGUAGE);
  const delayFrames = Math.round(((entry.uint(ID.CODEC_DELAY) ?? 0) / 1e9) * codec.config.sampleRate);
  return {
    number,
    uid: entry.uint(ID.TRACK_UID),
    codec,
    name: entry.text(ID.NAME),
    language: language === 'und' ? undefined : language,
    primingFrames: codec.primingFrames ?? delayFrames,
    strippedHeader,
  };
}
