import { PlayerError } from '../errors/player-error.js';
import { textAt } from './byte-fields.js';

const CONVERT = 'Convert it to MP3, M4A, WAV, FLAC or Ogg.';
const CHECK = 'Check that the right file is named.';
const UNPACK = 'Unpack it and use the audio inside.';
const TRANSPORT_PACKET_BYTES = 188;
const SAMPLE_BYTES = 512;

type Kind = readonly [signature: RegExp, description: string, remedy: string];

/* eslint-disable no-control-regex -- signatures are binary */
/** Some of these hold MP3 frames among other data, so they must be ruled out before frames are searched for. */
const BINARY_KINDS: readonly Kind[] = [
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*|BM.{4}\0{4})/s, 'an image', CHECK],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive', UNPACK],
  [/^(\x1f\x8b\x08|Rar!|7z\xbc\xaf|.{257}ustar)/s, 'an archive', UNPACK],
  [/^\W*(EXTM3U.*#EXT-X-|(xml.*<)?MPD)/s, 'an HLS or DASH manifest', 'Only a player can open one, as its src.'],
  [/^%PDF-/, 'a PDF document', CHECK],
  [/^(MThd|RIFF.{4}RMID)/s, 'a MIDI file, which holds notes and no sound', 'Render it to audio first.'],
  [/^\x30\x26\xb2\x75/, 'a Windows Media (WMA) file', CONVERT],
  [/^caff/, 'a Core Audio (CAF) file', CONVERT],
  [/^RIFF.{4}AVI /s, 'an AVI file', CONVERT],
  [/^riff\x2e\x91/, 'a Wave64 file', CONVERT],
  [/^FLV\x01/, 'a Flash video (FLV) file', CONVERT],
  [/^\0\0\x01\xba/, 'an MPEG program stream', CONVERT],
  [/^\.snd/, 'a Sun audio (AU) file', CONVERT],
  [/^#!AMR/, 'an AMR file', CONVERT],
  [/^MAC /, "a Monkey's Audio (APE) file", CONVERT],
  [/^wvpk/, 'a WavPack file', CONVERT],
  [/^(DSD |FRM8)/, 'a DSD file', CONVERT],
  [/^(\.RMF|\.ra\xfd)/, 'a RealMedia file', CONVERT],
  [/^(MPCK|MP\+)/, 'a Musepack file', CONVERT],
  [/^\x0b\x77/, 'a Dolby Digital (AC-3) stream', CONVERT],
  [/^\x7f\xfe\x80\x01/, 'a DTS stream', CONVERT],
];
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x1a\x1c-\x1f]/;
/* eslint-enable no-control-regex */

const TEXT_KINDS: readonly Kind[] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Run "git lfs pull" and publish the real file.'],
  [/^(#EXTM3U|\[playlist\])/i, 'a playlist', 'Name an audio file instead.'],
  [/<svg/, 'an image', CHECK],
  [/^<\?xml(?!.*<html)/is, 'an XML document', 'The server may have sent an error in its place; check the address.'],
  [/^</, 'a web page', 'The server may have sent an error or login page in its place; check the address.'],
  [/^[[{]/, 'JSON', 'Check the address; peaks belong in the peaks attribute.'],
  [/^/, 'text', CHECK],
];

function errorFor(fileName: string, [, description, remedy]: Kind): PlayerError {
  return new PlayerError('unknown-format', `${fileName} cannot be played: it seems to be ${description}. ${remedy}`);
}

/** The error for a file whose signature is that of something we do not play, if it is. */
export function foreignFormatError(fileName: string, head: Uint8Array): PlayerError | undefined {
  const isTransportStream = [0, 1, 2, 3].every((packet) => head[packet * TRANSPORT_PACKET_BYTES] === 0x47);
  if (isTransportStream) return errorFor(fileName, [/^/, 'an MPEG transport stream', CONVERT]);
  const sample = textAt(head, 0, SAMPLE_BYTES);
  const kind = BINARY_KINDS.find(([signature]) => signature.test(sample));
  return kind && errorFor(fileName, kind);
}

/** The error for a file that is some kind of text, if it is. */
export function textFormatError(fileName: string, head: Uint8Array): PlayerError | undefined {
  const mark = textAt(head, 0, 2);
  const encoding = mark === '\xff\xfe' ? 'utf-16le' : mark === '\xfe\xff' ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(head.subarray(0, SAMPLE_BYTES)).trimStart();
  const isText = !CONTROL_CHARACTER.test(text) && text.split('\ufffd').length - 1 <= text.length / 8;
  const kind = isText ? TEXT_KINDS.find(([signature]) => signature.test(text)) : undefined;
  return kind && errorFor(fileName, kind);
}

/** The error for a file about which nothing can be told. */
export function unknownFormatError(fileName: string): PlayerError {
  return new PlayerError('unknown-format', `${fileName} is not in a known audio format. ${CONVERT}`);
}
