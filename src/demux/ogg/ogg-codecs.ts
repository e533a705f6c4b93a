import { textAt } from '../byte-fields.js';
import { parseStreamInfo } from '../codecs/flac.js';
import { type TimedCodec, timedFlac, timedOpus, timedVorbis, untimedCodec } from '../codecs/packet-timing.js';
import { parseVorbisHeaders } from '../codecs/vorbis.js';

/** How a codec is stored in Ogg. */
export interface OggMapping {
  readonly signature: string;
  /** How many packets come before the audio. FLAC may have more, which do not pass for audio. */
  readonly headerCount: number;
  /** Where the comments start in the second packet. */
  readonly commentsAt: number;
  codecOf(headers: Uint8Array[]): TimedCodec | undefined;
}

const MAPPINGS: readonly OggMapping[] = [
  { signature: 'OpusHead', headerCount: 2, commentsAt: 8, codecOf: ([head]) => timedOpus(head) },
  { signature: '\x01vorbis', headerCount: 3, commentsAt: 7, codecOf: ([identification, , setup]) => timedVorbis(parseVorbisHeaders(identification, setup)) },
  { signature: '\x7fFLAC', headerCount: 2, commentsAt: 4, codecOf: ([head]) => timedFlac(parseStreamInfo(head.subarray(17))) },
  namedOnly('Speex   ', 'speex'),
  namedOnly('CELT    ', 'celt'),
  namedOnly('PCM     ', 'ogg-pcm'),
  namedOnly('fLaC', 'ogg-flac-1.0'),
];

function namedOnly(signature: string, codec: string): OggMapping {
  return { signature, headerCount: 1, commentsAt: 0, codecOf: () => untimedCodec(codec, 48000, 1) };
}

/** The mapping of the stream that starts with these bytes, if it is audio. */
export function mappingOf(firstPacket: Uint8Array): OggMapping | undefined {
  const start = textAt(firstPacket, 0, 8);
  return MAPPINGS.find(({ signature }) => start.startsWith(signature));
}

const MAX_COMMENT_BYTES = 1024;

/** The short comments, by their names in upper case. */
export function parseComments(bytes: Uint8Array): Map<string, string> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const comments = new Map<string, string>();
  const decoder = new TextDecoder();
  // The vendor's name and the number of comments come first.
  let at = bytes.length < 4 ? Infinity : view.getUint32(0, true) + 8;
  for (let length; at + 4 <= bytes.length && (length = view.getUint32(at, true)); at += 4 + length) {
    const match = length <= MAX_COMMENT_BYTES && /^([^=]+)=(.+)/s.exec(decoder.decode(bytes.subarray(at + 4, at + 4 + length)));
    if (match) comments.set(match[1].toUpperCase(), match[2]);
  }
  return comments;
}
