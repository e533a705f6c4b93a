import type { CodecConfig } from '../demux/container.js';
import { unwrap } from '../demux/ts/frame-run.js';
import type { Segment, SegmentAudio } from './segment.js';

/** An exact clock that is off the packets' grid by no more than this was converted from a coarser one. */
const MAX_SLIP_SECONDS = 0.002;

/** Where a segment that has been read lies on the track's timeline. Times are seconds. */
export interface Placement {
  readonly segment: Segment;
  readonly config: CodecConfig;
  readonly from: number;
  readonly to: number;
  /** Added to the frames of its packets, it gives the timeline's at their rate. */
  readonly shiftFrames: number;
  /** The timeline's time less the manifest's. */
  readonly drift: number;
  /** Where one of its packets starts on the timeline, and the length that they all have, or 0. */
  readonly gridFrame: number;
  readonly packetFrames: number;
}

export function startOf({ startFrame, config }: SegmentAudio): number {
  return startFrame / config.sampleRate;
}

/** When the manifest has a segment start. Only DASH says how its timestamps are meant, which makes this exact. */
export function listedStartOf({ start, seconds, period }: Segment, audio: SegmentAudio): number {
  const stated = period && audio.clock !== 'none' ? startOf(audio) + period.shift : NaN;
  return Math.abs(stated - start) <= Math.max(1, seconds) ? stated : start;
}

/** Where a segment starts if it shares the clock of `other`, provided that this is within `doubtSeconds` of `expected`. */
export function startByClockOf(other: Placement | undefined, audio: SegmentAudio, expected: number, doubtSeconds: number): number | undefined {
  if (!other || audio.clock === 'none') return undefined;
  const shown = startOf(audio) + other.shiftFrames / other.config.sampleRate;
  const start = audio.clock === 'mpeg' ? unwrap(shown, expected) : shown;
  return Math.abs(start - expected) <= doubtSeconds ? start : undefined;
}

/** Puts a segment at `start`, or as near as the packets of `neighbour`, which is of the same run, allow without a seam. */
export function placeAt(start: number, segment: Segment, audio: SegmentAudio, neighbour?: Placement): Placement {
  const { config, packets, startFrame, endFrame, clock } = audio;
  const { sampleRate } = config;
  const [{ frame: firstFrame, frameCount }] = packets;
  const packetFrames = packets.every((packet, index) => packet.frameCount === frameCount || index === packets.length - 1) ? frameCount : 0;
  let shiftFrames = Math.round(start * sampleRate - startFrame);
  if (neighbour?.config.sampleRate === sampleRate) {
    const offFrames = firstFrame + shiftFrames - neighbour.gridFrame;
    const step = neighbour.packetFrames;
    const slip = step ? offFrames - Math.round(offFrames / step) * step : firstFrame + shiftFrames - Math.round(neighbour.to * sampleRate);
    if ((step && clock !== 'exact') || Math.abs(slip) <= MAX_SLIP_SECONDS * sampleRate) shiftFrames -= slip;
  }
  const from = (startFrame + shiftFrames) / sampleRate;
  // A period keeps its place, whatever the rounding of the timestamps in it.
  const drift = (segment.period ? start : from) - listedStartOf(segment, audio);
  const to = Math.min((endFrame + shiftFrames) / sampleRate, (segment.period?.end ?? Infinity) + drift);
  return { segment, config, from, to, shiftFrames, drift, gridFrame: firstFrame + shiftFrames, packetFrames };
}
