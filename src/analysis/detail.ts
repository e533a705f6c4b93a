import type { Answerer } from '../engine/questions.js';
import { channelsOf } from '../engine/stream.js';
import { peakRunOf } from '../peaks/peak-run.js';
import { Waveform } from '../peaks/waveform.js';

/** Decoded at a time: a few milliseconds of work, after which playback gets its turn. */
const STEP_FRAMES = 65_536;

/** A stretch of a stream, in frames at its own rate. */
export interface DetailRequest {
  readonly firstFrame: number;
  readonly frameCount: number;
  /** At 1, the points are the samples. */
  readonly framesPerPoint: number;
}

export interface Detail {
  readonly channels: number;
  /** As in a `PeakRun`, from the first frame asked for. They stop where the stream does. */
  readonly points: Int16Array;
}

/** The peaks of a stretch, at any resolution. */
export const answer: Answerer<DetailRequest, Detail> = async ({ stream, giveWay }, { firstFrame, frameCount, framesPerPoint }, need) => {
  const channels = stream.channel === undefined ? stream.decoded.channels : 1;
  const outline = new Waveform(channels, stream.decoded.sampleRate, framesPerPoint);
  const cursor = stream.decoded.pcmFrom(firstFrame, need);
  try {
    for (let done = 0; done < frameCount;) {
      const decoded = await cursor.read(Math.min(STEP_FRAMES, frameCount - done));
      if (!decoded) break;
      const wanted = channelsOf(stream, decoded).map((samples) => samples.subarray(0, frameCount - done));
      outline.merge(peakRunOf(wanted, done, framesPerPoint));
      done += wanted[0].length;
      await giveWay();
    }
  } finally {
    cursor.close();
  }
  return { channels, points: outline.points.slice() };
};
