import { ByteWindow } from '../../demux/byte-window.js';
import type { Packet } from '../../demux/container.js';
import { BlockReader } from '../../demux/matroska/block-reader.js';
import { readSegment, type Segment } from '../../demux/matroska/segment.js';
import type { AudioEntry } from '../../demux/matroska/track-entries.js';
import { joinBytes } from '../../bytes/join-bytes.js';
import type { SegmentAudio } from '../segment.js';
import { memorySource } from './memory-source.js';
import type { SegmentReader } from './read-segment.js';

async function audioOf(window: ByteWindow, segment: Segment, { number, codec, name, language, primingFrames }: AudioEntry): Promise<SegmentAudio | undefined> {
  // The length of a Vorbis packet depends on the one before, which lies in another segment.
  const config = codec.overlaps ? { ...codec.config, codec: 'segmented-vorbis' } : codec.config;
  if (codec.overlaps || codec.isOnlyNamed) return { config, name, language, packets: [], startFrame: 0, endFrame: 0, clock: 'none' };
  const reader = new BlockReader(window, segment, [number], segment.firstCluster);
  const packets: Packet[] = [];
  let frame: number | undefined;
  let endFrame = 0;
  for (let block; (block = await reader.next());) {
    // ffmpeg also stamps the priming before zero. Later segments find their place by the grid of packets.
    frame ??= Math.round(Math.max(0, block.seconds) * config.sampleRate) - primingFrames;
    for (const data of block.packets) {
      const frameCount = codec.sizeOf(data) ?? 0;
      if (frameCount) packets.push({ data, frame, frameCount });
      frame += frameCount;
    }
    endFrame = frame - Math.round(block.paddingSeconds * config.sampleRate);
  }
  return packets.length ? { config, name, language, packets, startFrame: Math.max(0, packets[0].frame), endFrame, clock: 'rounded' } : undefined;
}

export function webmReader(init: Uint8Array): SegmentReader {
  return async (bytes, name, need) => {
    const window = new ByteWindow(memorySource(joinBytes([init, bytes]), name), need);
    const segment = await readSegment(window, 0);
    const content: (SegmentAudio | undefined)[] = [];
    for (const entry of segment.audioEntries) content.push(await audioOf(window, segment, entry));
    return content;
  };
}
