import type { Arrangement } from '../timeline/arrangement.js';
import type { Track } from './track.js';

export interface ArrangeOptions {
  readonly sampleRate: number;
  readonly duration: number;
  readonly loop: boolean;
  slotOf(track: Track): number;
  /** The stream that plays `track`, if it has one now. */
  streamOf(track: Track): number | undefined;
}

/** Seconds until the last of `tracks` ends, of those whose length is known; `NaN` if none is. */
export function endOf(tracks: readonly Track[]): number {
  const ends = tracks.map(({ offset, duration }) => offset + duration).filter((end) => !Number.isNaN(end));
  return ends.length ? Math.max(0, ...ends) : NaN;
}

/** Turns tracks, whose times are seconds, into the engine's lanes and clips, whose times are frames. */
export function arrange(tracks: readonly Track[], { sampleRate, duration, loop, slotOf, streamOf }: ArrangeOptions): Arrangement {
  const toFrames = (seconds: number): number => Math.round(Math.max(-(2 ** 50), Math.min(2 ** 50, seconds * sampleRate)));
  const lanes = tracks.map((track) => {
    const stream = streamOf(track);
    const clips = stream === undefined ? [] : [{ stream, start: toFrames(track.offset), cueIn: 0, frameCount: toFrames(track.duration) }];
    return { slot: slotOf(track), audible: track.audible, clips };
  });
  const end = Math.max(toFrames(duration || 0), ...lanes.flatMap(({ clips }) => clips.map(({ start, frameCount }) => start + frameCount)));
  return { sampleRate, lanes, route: { end, loop: loop && end ? { from: 0, to: end } : undefined } };
}
