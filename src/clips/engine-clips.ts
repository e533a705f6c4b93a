import type { Track } from '../core/track.js';
import type { Clip } from '../timeline/arrangement.js';
import { originOf, type Piece } from './piece.js';

/** Turns pieces, in seconds, into the mixer's clips, in frames. */
export function engineClips(pieces: readonly Piece[], offset: number, sampleRate: number, streamOf: (source: Track) => number | undefined): Clip[] {
  // Sums of seconds that should be equal differ in their last bits, and must not round apart at half a frame.
  const toFrames = (seconds: number): number => Math.round(seconds * sampleRate + 0.0013) + Math.round(offset * sampleRate);
  return pieces.flatMap((piece) => {
    const { reversed, gain } = piece;
    const stream = streamOf(piece.voice);
    // Every edge is rounded on the timeline, so that the halves of a split meet and keep their place in the source.
    const origin = toFrames(originOf(piece));
    const start = reversed ? toFrames(piece.start) : Math.max(origin, toFrames(piece.start));
    const end = reversed ? Math.min(origin, toFrames(piece.end)) : toFrames(piece.end);
    if (stream === undefined || end <= start) return [];
    const fades = piece.fades.map((fade) => ({ ...fade, from: toFrames(fade.from), to: toFrames(fade.to) }))
      .filter(({ from, to, out }) => to > from && (out ? from < end : to > start));
    return { stream, start, cueIn: reversed ? origin - end : start - origin, frameCount: end - start, ...reversed && { reversed }, ...gain !== 1 && { gain }, ...fades.length > 0 && { fades } };
  });
}
