import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { ByteWindow } from '../byte-window.js';
import { cursorOver } from '../codecs/batch-cursor.js';
import type { FlacStreamInfo } from '../codecs/flac.js';
import { MediaLength } from '../codecs/media-length.js';
import { type Probe, SeekIndex } from '../codecs/seek-index.js';
import type { CodecConfig, ContainerTrack, Demuxer, Edit, Packet, PacketCursor } from '../container.js';
import { cutOffError, damaged } from '../file-faults.js';
import { type FlacMetadata, readFlacMetadata } from './flac-metadata.js';
import { findFlacPacket, type FlacPacket } from './flac-packets.js';

const OPENING_AHEAD_BYTES = 16 * 1024;
const MAX_JUNK_BYTES = 4 * 1024 * 1024;
const TAIL_BYTES = [32 * 1024, 256 * 1024, MAX_JUNK_BYTES];

/** Gives a packet's position in media frames. */
type Numbering = (packet: FlacPacket) => number;

/** Opens a native FLAC file. */
export const openFlac: Demuxer = async (source, start, need) => {
  const window = new ByteWindow(source, need, OPENING_AHEAD_BYTES);
  const metadata = await readFlacMetadata(window, start);
  const { info, audioStart } = metadata;
  const first = await findFlacPacket(window, info, audioStart, audioStart + MAX_JUNK_BYTES);
  if (!first) throw window.reachesEnd ? cutOffError(source.name) : damaged(source.name, 'no FLAC audio follows its metadata');
  const frameOf = await numberingOf(window, metadata, first);

  // A cut-off file states too much, but checking that is not worth a round trip.
  const last = source.size < Infinity && !(info.frameCount && source.remote) ? await findLastPacket(window, info, first.offset) : undefined;
  const lastEnd = last && frameOf(last) + last.frameCount;
  const length = new MediaLength(source, audioStart, lastEnd && lastEnd > 0 ? lastEnd : info.frameCount || undefined);
  length.reach(frameOf(first) + first.frameCount, first.offset + first.data.length);
  return { tracks: [new FlacTrack(source, metadata, frameOf, length)] };
};

async function numberingOf(window: ByteWindow, { info, audioStart }: FlacMetadata, first: FlacPacket): Promise<Numbering> {
  let framesPerNumber = first.isVariable ? 1 : first.frameCount;
  if (!first.isVariable && info.minBlockFrames !== info.maxBlockFrames) {
    // Before the flag for variable blocks existed, such streams counted frames without it.
    const second = await findFlacPacket(window, info, first.offset + first.data.length, first.offset + MAX_JUNK_BYTES);
    if (second?.number === first.number + first.frameCount) framesPerNumber = 1;
  }
  // A piece cut from a longer stream starts with its first packet, but a file whose first packets are damaged does not.
  const isDamagedAtStart = first.offset > audioStart && first.number * framesPerNumber < info.frameCount;
  const firstNumber = isDamagedAtStart ? 0 : first.number;
  return ({ number }) => (number - firstNumber) * framesPerNumber;
}

async function findLastPacket(window: ByteWindow, info: FlacStreamInfo, audioStart: number): Promise<FlacPacket | undefined> {
  for (const tailBytes of TAIL_BYTES) {
    const from = Math.max(audioStart, window.source.size - tailBytes);
    await window.load(from, tailBytes);
    let last: FlacPacket | undefined;
    for (let packet = await findFlacPacket(window, info, from); packet; packet = await findFlacPacket(window, info, packet.offset + packet.data.length)) last = packet;
    if (last) return last;
  }
  return undefined;
}

class FlacTrack implements ContainerTrack {
  readonly config: CodecConfig;
  readonly edits: readonly Edit[] = [{ start: 0, mediaStart: 0, frameCount: Infinity }];
  private readonly info: FlacStreamInfo;
  private readonly index: SeekIndex;

  constructor(private readonly source: ByteSource, metadata: FlacMetadata, private readonly frameOf: Numbering, private readonly length: MediaLength) {
    const { info, audioStart, seekPoints, channelMask } = metadata;
    this.info = info;
    this.config = channelMask ? { ...info.config, channelMask } : info.config;
    this.index = new SeekIndex({ offset: audioStart, time: 0 }, () => ({ offset: source.size, time: length.knownFrames ?? Infinity }));
    for (const point of seekPoints) if (point.offset < source.size) this.index.add(point);
  }

  get frameCount(): number {
    return this.length.frameCount;
  }

  packetsFrom(mediaFrame: number, need: Need): PacketCursor {
    const window = new ByteWindow(this.source, need, 0);
    return cursorOver(this.batchesFrom(mediaFrame, window), mediaFrame, window, this.length, need);
  }

  private async *batchesFrom(mediaFrame: number, window: ByteWindow): AsyncGenerator<Packet[]> {
    const probe: Probe = async (offset, limit, aheadBytes) => {
      window.aheadBytes = aheadBytes;
      const packet = await findFlacPacket(window, this.info, offset, limit);
      return packet && { offset: packet.offset, time: this.frameOf(packet) };
    };
    let { offset, time: nextFrame } = await this.index.locate(mediaFrame, probe, this.info.maxBlockFrames);
    for (let packet; (packet = await findFlacPacket(window, this.info, offset));) {
      const { data, frameCount } = packet;
      const frame = this.frameOf(packet);
      offset = packet.offset + data.length;
      if (frame < nextFrame) continue;
      nextFrame = frame + frameCount;
      this.index.addPassed({ offset: packet.offset, time: frame });
      this.length.reach(nextFrame, offset);
      yield [{ data, frame, frameCount }];
    }
    this.length.finish();
  }
}
