// ISO/IEC 14496-12, and "Encapsulation of Opus in ISO Base Media File Format".
import { OPUS_SAMPLE_RATE } from '../../demux/codecs/opus.js';
import { bigEndian, bytesOf, text, zeros, type Bytes } from './fields.js';
import { PACKET_FRAMES } from './opus-packets.js';

export interface WrittenTrack {
  readonly name: string;
  preSkipFrames: number;
  readonly packetSizes: number[];
  /** `at` counts from the first byte of media. */
  readonly chunks: { readonly at: number; readonly packetCount: number }[];
}

const UNITY_MATRIX = bigEndian(4, 0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000);
const ENABLED_IN_MOVIE = 3;
const UNDETERMINED_LANGUAGE = 0x55c4;
/** Minus four packets, the 80 ms that a decoder needs after a seek. */
const ROLL_DISTANCE = 0x10000 - 4;
const MEDIA_HEADER_BYTES = 16;

const words = (...values: number[]): number[] => bigEndian(4, ...values);

function box(type: string, ...fields: ArrayLike<number>[]): Bytes {
  return bytesOf(words(fields.reduce((sum, { length }) => sum + length, 8)), text(type), ...fields);
}

/** A box with a version and flags of 0, `lead`, a count, and that many rows of 32-bit words. */
function table(type: string, values: readonly number[], wordsPerRow: number, lead: number[] = []): Bytes {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, i) => view.setUint32(4 * i, value));
  return box(type, words(0), lead, words(values.length / wordsPerRow), new Uint8Array(view.buffer));
}

function sampleTable({ preSkipFrames, packetSizes, chunks }: WrittenTrack, frameCount: number, mediaAt: number): Bytes {
  const wholePackets = packetSizes.length - 1;
  const description = box('Opus', zeros(6), bigEndian(2, 1), zeros(8), bigEndian(2, 2, 16, 0, 0, OPUS_SAMPLE_RATE, 0),
    box('dOps', [0, 2], bigEndian(2, preSkipFrames), words(OPUS_SAMPLE_RATE), zeros(3)));
  return box('stbl',
    box('stsd', words(0, 1), description),
    table('stts', [...wholePackets ? [wholePackets, PACKET_FRAMES] : [], 1, preSkipFrames + frameCount - wholePackets * PACKET_FRAMES], 2),
    table('stsc', chunks.flatMap(({ packetCount }, i) => (packetCount === chunks[i - 1]?.packetCount ? [] : [i + 1, packetCount, 1])), 3),
    table('stsz', packetSizes, 1, words(0)),
    table('co64', chunks.flatMap(({ at }) => [Math.floor((mediaAt + at) / 2 ** 32), (mediaAt + at) % 2 ** 32]), 2),
    box('sgpd', [1, 0, 0, 0], text('roll'), words(2, 1), bigEndian(2, ROLL_DISTANCE)),
    table('sbgp', [packetSizes.length, 1], 2, text('roll')));
}

function trackBox(track: WrittenTrack, id: number, frameCount: number, mediaAt: number): Bytes {
  const { name, preSkipFrames } = track;
  return box('trak',
    box('tkhd', words(ENABLED_IN_MOVIE, 0, 0, id, 0, frameCount), zeros(12), bigEndian(2, 0x100, 0), UNITY_MATRIX, zeros(8)),
    box('edts', table('elst', [frameCount, preSkipFrames, 0x10000], 3)),
    box('mdia',
      box('mdhd', words(0, 0, 0, OPUS_SAMPLE_RATE, preSkipFrames + frameCount), bigEndian(2, UNDETERMINED_LANGUAGE, 0)),
      box('hdlr', words(0, 0), text('soun'), zeros(12), text(`${name}\0`)),
      box('minf', box('smhd', zeros(8)), box('dinf', box('dref', words(0, 1), box('url ', words(1)))), sampleTable(track, frameCount, mediaAt))),
    // Some programs read a track's name here, and others in its handler.
    box('udta', box('name', text(name))));
}

/** All that comes before the media. The movie's clock counts samples, so that the edits are exact. */
export function mp4Header(tracks: readonly WrittenTrack[], frameCount: number, mediaBytes: number): Bytes {
  const headerFor = (mediaAt: number): Bytes => bytesOf(
    box('ftyp', text('isom'), words(0x200), text('isomiso2mp41Opus')),
    box('moov',
      box('mvhd', words(0, 0, 0, OPUS_SAMPLE_RATE, frameCount, 0x10000), bigEndian(2, 0x100), zeros(10), UNITY_MATRIX, zeros(24), words(tracks.length + 1)),
      ...tracks.map((track, index) => trackBox(track, index + 1, frameCount, mediaAt))),
    words(1), text('mdat'), bigEndian(8, MEDIA_HEADER_BYTES + mediaBytes),
  );
  return headerFor(headerFor(0).length);
}
