import type { Arranged, Track } from '../core/track.js';
import type { StreamInfo } from '../engine/protocol.js';
import type { PlayerError } from '../errors/player-error.js';
import type { Clip } from '../timeline/arrangement.js';
import { ClipOutline, peaksOf } from './clip-outline.js';
import { engineClips } from './engine-clips.js';
import { lengthOfSource, type Piece } from './piece.js';

const USUAL_SAMPLE_RATE = 48_000;

/** What a track of clips comes to, as far as their sources are known. It is made anew when any of that changes. */
export class ClipLayout implements Arranged {
  /** One for each clip, in their order. */
  readonly pieces: readonly Piece[];
  readonly info: StreamInfo | undefined;
  readonly peaksDuration: number | undefined;
  readonly peaks: ClipOutline | undefined;
  readonly loading: boolean;
  /** Only when no clip can play. */
  readonly error: PlayerError | undefined;
  readonly #track: Track;

  constructor(track: Track, pieces: readonly Piece[], reservedSeconds: number) {
    const alive = pieces.filter((piece) => !errorOf(piece));
    const infos = alive.flatMap(({ voice }) => voice.media.info ?? []);
    const duration = alive.reduce((last, { end }) => Math.max(last, end), reservedSeconds);
    this.#track = track;
    this.pieces = pieces;
    this.error = pieces.length && !alive.length ? errorOf(pieces[0]) : undefined;
    this.loading = alive.some(({ voice }) => voice.media.loading);
    this.peaks = pieces.some(peaksOf) ? new ClipOutline(pieces, duration) : undefined;
    this.peaksDuration = alive.every(({ clip, source }) => clip.cueOut != null || lengthOfSource(source) >= 0) ? duration : undefined;
    if (pieces.length && !infos.length) return;
    const isMono = alive.length > 0 && alive.every(({ voice }) => voice.channel || voice.media.info?.channels === 1);
    this.info = { duration, sampleRate: infos[0]?.sampleRate ?? USUAL_SAMPLE_RATE, channels: isMono ? 1 : 2 };
  }

  clipsAt(sampleRate: number, streamOf: (source: Track) => number | undefined): readonly Clip[] {
    return engineClips(this.pieces, this.#track.offset, sampleRate, streamOf);
  }
}

/** Why a piece is silent, if it is. */
export function errorOf({ source, voice }: Piece): PlayerError | undefined {
  return source.media.error ?? voice.media.error;
}
