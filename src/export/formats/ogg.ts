// Opus in Ogg: RFC 7845 and RFC 3533.
import { cyclicChecksum } from '../../demux/codecs/checksum.js';
import { bytesOf, littleEndian, text, zeros, type Bytes } from './fields.js';
import type { Content } from './formats.js';
import { opusPackets, PACKET_FRAMES } from './opus-packets.js';

/** The largest packet takes 6 of a page's 255 segments. */
const PACKETS_PER_PAGE = 40;
const FIRST_PAGE = 2;
const LAST_PAGE = 4;
const CHECKSUM_AT = 22;
const VENDOR = 'multitrack-player';

export async function* encode({ sampleRate, frameCount, bitrate, sounds: [{ pieces }] }: Content): AsyncGenerator<Bytes> {
  const checksum = cyclicChecksum(0x04c11db7);
  // Files that are joined end to end must differ in this.
  const serial = crypto.getRandomValues(new Uint32Array(1))[0];
  let [pageCount, framesWritten] = [0, 0];
  const page = (packets: readonly Bytes[], endFrame: number, flags: number = 0): Bytes => {
    const segments = packets.flatMap(({ length }) => [...zeros(Math.floor(length / 255)).fill(255), length % 255]);
    const bytes = bytesOf(text('OggS'), [0, flags], littleEndian(8, endFrame), littleEndian(4, serial, pageCount++, 0), [segments.length], segments, ...packets);
    bytes.set(littleEndian(4, checksum(0, bytes, 0, bytes.length) >>> 0), CHECKSUM_AT);
    return bytes;
  };
  for await (const { preSkipFrames, packets } of opusPackets(pieces, frameCount, bitrate)) {
    const endFrame = preSkipFrames + frameCount;
    const pages = pageCount ? [] : [
      page([bytesOf(text('OpusHead'), [1, 2], littleEndian(2, preSkipFrames), littleEndian(4, sampleRate), zeros(3))], 0, FIRST_PAGE),
      page([bytesOf(text('OpusTags'), littleEndian(4, VENDOR.length), text(VENDOR), zeros(4))], 0),
    ];
    for (let at = 0; at < packets.length; at += PACKETS_PER_PAGE) {
      const some = packets.slice(at, at + PACKETS_PER_PAGE);
      framesWritten += some.length * PACKET_FRAMES;
      pages.push(page(some, Math.min(endFrame, framesWritten), framesWritten >= endFrame ? LAST_PAGE : 0));
    }
    yield bytesOf(...pages);
  }
}
