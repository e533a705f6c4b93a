import { ReadWindow } from '../codecs/read-window.js';
import type { Demuxer } from '../container.js';
import { type OggStream, readOggHeaders } from './ogg-headers.js';
import { readOggTail } from './ogg-tail.js';
import { OggTrack } from './ogg-track.js';

const OPENING_AHEAD_BYTES = 4096;

/** Opens an Ogg file. Each audio stream is a track. Of a chained file, only the first link is played. */
export const openOgg: Demuxer = async (source, start, need) => {
  const window = new ReadWindow(source, need, OPENING_AHEAD_BYTES);
  const link = await readOggHeaders(window, start);
  const tail = source.size < Infinity ? await readOggTail(window, link) : undefined;
  const originSeconds = ({ originGranule, codec }: OggStream): number => Math.max(0, originGranule) / codec.config.sampleRate;
  const firstSeconds = Math.min(...link.streams.filter(({ opening }) => opening.length).map(originSeconds));
  return {
    tracks: link.streams.map((stream) => {
      const startFrame = Math.max(0, Math.round((originSeconds(stream) - firstSeconds) * stream.codec.config.sampleRate));
      return new OggTrack(source, link, stream, tail, startFrame);
    }),
  };
};
