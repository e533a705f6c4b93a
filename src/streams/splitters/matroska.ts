import { frameCountAfter } from '../../demux/codecs/packet-timing.js';
import { BlockReader } from '../../demux/matroska/block-reader.js';
import { readSegment } from '../../demux/matroska/segment.js';
import { sizedPacketsOf } from '../../demux/matroska/track-timing.js';
import type { Splitter } from './splitter.js';

/** Splits WebM and Matroska. */
export const split: Splitter = async (window, start, arrival) => {
  const segment = await readSegment(window, start);
  const lanes = new Map(segment.audioEntries.map((entry) => {
    const track = Object.assign(arrival.addTrack(entry.codec.config, entry.primingFrames), { name: entry.name, language: entry.language });
    return [entry.number, { entry, track, previousSize: 0 }];
  }));
  return {
    statesLength: !segment.isLive && segment.durationSeconds !== undefined,
    async run() {
      const reader = new BlockReader(window, segment, [...lanes.keys()], segment.firstCluster);
      for (let block; (block = await reader.next());) {
        const lane = lanes.get(block.trackNumber);
        if (!lane) continue;
        const { entry: { codec }, track } = lane;
        let frame = (block.seconds - reader.firstSeconds) * codec.config.sampleRate;
        for (const { data, size } of sizedPacketsOf(block, lane.entry)) {
          const frameCount = frameCountAfter(codec, lane.previousSize, size);
          track.addStamped(data, frameCount, frame);
          frame += frameCount;
          lane.previousSize = size;
        }
        if (block.paddingSeconds) track.trimEnd(Math.min(lane.previousSize, Math.round(block.paddingSeconds * codec.config.sampleRate)));
      }
    },
  };
};
