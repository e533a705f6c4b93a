import { textAt, uintAt } from '../byte-fields.js';
import { isSignedByFaac } from '../codecs/faac.js';
import type { FrameSyntax } from './frame-syntax.js';

/** The samples by which an MP3 decoder's output lags. Encoders leave them out of the delay that they state. */
const DECODER_DELAY = 529;
const VBRI_OFFSET = 36;
const LAME_DELAYS_OFFSET = 21;
const XING_FIELDS = { frames: 1, bytes: 2, seekTable: 4, quality: 8 };

/** What an encoder wrote about its stream. Counts are 0 where it did not tell. */
export interface EncoderNotes {
  /** The frames of sound, without the one that holds the notes. */
  readonly frames: number;
  /** The bytes of all frames, with the one that holds the notes. */
  readonly bytes: number;
  /** The encoder says that the bit rate is constant. */
  readonly isConstant: boolean;
  /** Decoded samples before the recording's first, and after its last. */
  readonly leadSamples: number;
  readonly trailSamples: number;
}

export const NO_NOTES: EncoderNotes = { frames: 0, bytes: 0, isConstant: false, leadSamples: 0, trailSamples: 0 };

/** Reads the Xing, Info or VBRI header, if `frame` is one. */
export function readHeaderFrame(frame: Uint8Array, { config, samplesPerFrame }: FrameSyntax): EncoderNotes | undefined {
  if (config.codec !== 'mp3') return undefined;
  const isMono = config.channels === 1;
  const sideInfoBytes = samplesPerFrame === 1152 ? (isMono ? 17 : 32) : (isMono ? 9 : 17);
  return readXing(frame, 4 + sideInfoBytes) ?? readVbri(frame);
}

function readXing(frame: Uint8Array, start: number): EncoderNotes | undefined {
  const isConstant = textAt(frame, start, 4) === 'Info';
  if (!isConstant && textAt(frame, start, 4) !== 'Xing') return undefined;
  const flags = uintAt(frame, start + 4, 4);
  let at = start + 8;
  const take = (flag: number, length: number): number => {
    if (!(flags & flag)) return 0;
    at += length;
    return uintAt(frame, at - length, 4);
  };
  const frames = take(XING_FIELDS.frames, 4);
  const bytes = take(XING_FIELDS.bytes, 4);
  take(XING_FIELDS.seekTable, 100);
  take(XING_FIELDS.quality, 4);
  // Like ffmpeg, believe the delays only from the encoders that are known to fill them in.
  if (!/^(LAME|Lavf|Lavc)/.test(textAt(frame, at, 4))) return { ...NO_NOTES, frames, bytes, isConstant };
  const delays = uintAt(frame, at + LAME_DELAYS_OFFSET, 3);
  return { frames, bytes, isConstant, leadSamples: (delays >> 12) + DECODER_DELAY, trailSamples: Math.max(0, (delays & 0xfff) - DECODER_DELAY) };
}

/** A VBRI header states a delay too, which ffmpeg does not apply. */
function readVbri(frame: Uint8Array): EncoderNotes | undefined {
  if (textAt(frame, VBRI_OFFSET, 4) !== 'VBRI' || uintAt(frame, VBRI_OFFSET + 4, 2) !== 1) return undefined;
  return { ...NO_NOTES, bytes: uintAt(frame, VBRI_OFFSET + 10, 4), frames: uintAt(frame, VBRI_OFFSET + 14, 4) };
}

/** The priming of an ADTS stream, if FAAC wrote it. */
export function readFaacSignature(head: Uint8Array, syntax: FrameSyntax): EncoderNotes {
  return isSignedByFaac(head.subarray(0, syntax.sizeAt(head, 0))) ? { ...NO_NOTES, leadSamples: syntax.samplesPerFrame } : NO_NOTES;
}

/** Reads iTunes' gapless comment from ID3 tags. ffmpeg does not apply its delay to MP3, so only the end is trimmed. */
export function readItunesComment(tags: Uint8Array, samplesPerFrame: number): EncoderNotes | undefined {
  // Without zeros and byte-order marks, the comment reads the same in each of ID3's encodings.
  const text = new TextDecoder('latin1').decode(tags.filter((byte) => byte > 0 && byte < 0xfe));
  const fields = /iTunSMPB ?[\da-f]{8} ([\da-f]{8}) ([\da-f]{8}) ([\da-f]{16})/i.exec(text);
  if (!fields) return undefined;
  const [delay, padding, samples] = fields.slice(1).map((field) => parseInt(field, 16));
  const frames = (delay + padding + samples) / samplesPerFrame;
  if (!samples || !Number.isSafeInteger(frames)) return undefined;
  return { ...NO_NOTES, frames, trailSamples: Math.max(0, padding - DECODER_DELAY) };
}
