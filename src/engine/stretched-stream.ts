import { SpanReader } from '../analysis/span-reader.js';
import type { DecodedTrack } from '../decode/decoded-track.js';
import { OverlapStretch } from '../pcm/overlap-stretch.js';
import type { Stream } from './stream.js';

/** The same stream, `stretch` times as long at the same pitch. */
export function stretched(stream: Stream, stretch: number): Stream {
  const { sampleRate, channels } = stream.decoded;
  const stretcher = new OverlapStretch(stretch, sampleRate);
  const decoded: DecodedTrack = {
    sampleRate,
    channels,
    get frameCount() {
      return Math.round(stream.decoded.frameCount * stretch);
    },
    pcmFrom(frame, need) {
      const spans = new SpanReader({ ...stream, channel: undefined }, stretcher.spanFrames, need);
      return {
        async read() {
          if (frame >= decoded.frameCount) return undefined;
          const segment = Math.floor(frame / stretcher.segmentFrames);
          const first = segment * stretcher.segmentFrames;
          const output = stretcher.render(segment, await spans.read(stretcher.spanStart(segment))).map((samples) => samples.subarray(frame - first));
          frame = first + stretcher.segmentFrames;
          return output;
        },
        close: () => spans.close(),
      };
    },
  };
  return { ...stream, decoded, stretch, openInBulk: async () => decoded };
}
