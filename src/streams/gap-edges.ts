import type { DecodedTrack } from '../decode/decoded-track.js';
import type { GrowingTrack } from './growing-track.js';

const EDGE_SECONDS = 0.004;

/**
 * Takes the clicks out of a feed's gaps. The audio before a gap may have been heard before the gap is known, so its
 * last sample dies away inside the gap. The audio after it fades in.
 */
export function smoothGaps(decoded: DecodedTrack, track: GrowingTrack): DecodedTrack {
  const edgeFrames = Math.round(EDGE_SECONDS * decoded.sampleRate);
  return {
    sampleRate: decoded.sampleRate,
    channels: decoded.channels,
    get frameCount() {
      return decoded.frameCount;
    },
    pcmFrom(frame, need) {
      const cursor = decoded.pcmFrom(frame, need);
      /** By channel: the last sample that was read, and the last one before the latest gap. */
      const [latest, beforeGap] = [new Float32Array(decoded.channels), new Float32Array(decoded.channels)];
      let start = frame;
      return {
        close: () => cursor.close(),
        async read(frameCount) {
          const planes = await cursor.read(frameCount);
          if (!planes) return undefined;
          const end = start + planes[0].length;
          for (const { from, to } of track.gapsBetween(start - edgeFrames, end)) {
            const fadeOutFrames = Math.min(edgeFrames, to - from);
            planes.forEach((plane, channel) => {
              if (from >= start) beforeGap[channel] = from > start ? plane[from - start - 1] : latest[channel];
              for (let at = Math.max(from, start); at < Math.min(from + fadeOutFrames, end); at++) plane[at - start] = beforeGap[channel] * (1 - (at - from + 1) / fadeOutFrames);
              for (let at = Math.max(to, start); at < Math.min(to + edgeFrames, end); at++) plane[at - start] *= (at - to) / edgeFrames;
            });
          }
          planes.forEach((plane, channel) => { latest[channel] = plane[plane.length - 1]; });
          start = end;
          return planes;
        },
      };
    },
  };
}
