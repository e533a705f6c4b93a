import type { Arrangement, Pace } from '../../timeline/arrangement.js';
import type { Route } from '../../timeline/route.js';
import type { Settings } from '../player-options.js';
import type { Track } from '../track.js';
import type { Transport } from '../transport.js';

/** Of a loop's crossfade, and of the fade at the end of a range. */
const FADE_SECONDS = 0.004;
/** Stands for the length of what is still arriving, and still counts in whole frames. */
const ENDLESS_FRAMES = 2 ** 50;

export interface ArrangeOptions {
  readonly sampleRate: number;
  readonly settings: Settings;
  readonly transport: Transport;
  readonly pace: Pace;
  slotOf(track: Track): number;
  /** The stream of a track's source, if it has one now. */
  streamOf(track: Track): number | undefined;
}

function framesOf(seconds: number, sampleRate: number): number {
  return Math.round(Math.max(-ENDLESS_FRAMES, Math.min(ENDLESS_FRAMES, seconds * sampleRate)));
}

function routeOf(frameCount: number, { sampleRate, settings: { playbackRate, loopCount }, transport }: ArrangeOptions): Route {
  const direction = playbackRate < 0 ? -1 : 1;
  const { from, to } = transport.range ?? transport.loopRange;
  const edges = [from, to].map((seconds) => (seconds >= transport.duration ? frameCount : Math.min(frameCount, framesOf(seconds, sampleRate))));
  const [first, last] = direction > 0 ? edges : [edges[1], edges[0]];
  const length = edges[1] - edges[0];
  const end = direction < 0 ? framesOf(transport.start, sampleRate) : transport.growing ? ENDLESS_FRAMES : frameCount;
  const fadeFrames = Math.min(Math.floor(FADE_SECONDS * sampleRate), Math.floor(length / 2));
  const route = { direction, end, endFadeFrames: 0, jumps: [], firstLap: transport.firstLap } as const;
  if (transport.range) return { ...route, end: last, endFadeFrames: last === end ? 0 : fadeFrames };
  if (!transport.isLoopOn || length <= 0 || (transport.growing && edges[1] === frameCount)) return route;
  // A file that loops whole was made to, and any fade would be heard as a dip.
  return { ...route, jumps: [{ at: last, to: first, times: loopCount - 1, fadeFrames: length === frameCount ? 0 : fadeFrames }] };
}

/** Turns tracks, whose times are seconds, into the engine's lanes and clips, whose times are frames. */
export function arrange(tracks: readonly Track[], options: ArrangeOptions): Arrangement {
  const { sampleRate, transport, pace, slotOf, streamOf } = options;
  const toFrames = (seconds: number): number => framesOf(seconds, sampleRate);
  const lanes = tracks.map((track) => {
    const stream = streamOf(track);
    const clips = track.arranged ? track.arranged.clipsAt?.(sampleRate, streamOf) ?? [] : stream === undefined ? [] : [{ stream, start: toFrames(track.offset), cueIn: 0, frameCount: toFrames(track.media.info?.growing ? Infinity : track.duration) }];
    return { slot: slotOf(track), audible: track.audible, clips };
  });
  const ends = lanes.flatMap(({ clips }) => clips.map((clip) => clip.start + clip.frameCount));
  const frameCount = Math.max(toFrames(transport.duration || 0), ...ends.filter((end) => end < ENDLESS_FRAMES / 2));
  return { sampleRate, frameCount, growing: transport.growing, pace, lanes, route: routeOf(frameCount, options) };
}
