import type { PlayerModel } from '../../core/player-model.js';
import type { Track } from '../../core/track.js';
import type { StreamInfo } from '../../engine/protocol.js';
import type { Clip } from '../../timeline/arrangement.js';
import { overlaps } from '../../timeline/clip-frames.js';
import type { Range } from '../../timeline/ranges.js';
import type { Stereo } from '../worker/lane-reader.js';
import type { Matrix, MixdownAnswer, MixdownOrder } from '../worker/mixdown.js';
import { voicesOf } from './snapshot.js';
import { afterCommit } from './when.js';

/** About six seconds: long enough to decode in bulk, short enough to hand over in a few milliseconds. */
const PIECE_FRAMES = 2 ** 18;
/** Of all tracks together, which bounds the memory of a piece. */
const MAX_PIECE_FRAMES = 2 ** 21;
const MIN_PIECE_FRAMES = 2 ** 14;

let lastId = 0;

/** The tracks of a snapshot before their effects, as the worker renders them. */
export class DryTracks {
  readonly #model: PlayerModel;
  readonly #signal: AbortSignal;
  readonly #job: number = ++lastId;
  /** The stream that the job's questions are about. Tracks of notes have none. */
  #anchor: number | undefined;

  constructor(model: PlayerModel, signal: AbortSignal) {
    this.#model = model;
    this.#signal = signal;
  }

  /** With `findsEnd`, lengths that were estimates are made exact. */
  async open(findsEnd: boolean): Promise<void> {
    const job = this.#job;
    const voices = [...new Set(this.#model.tracks.all.flatMap(voicesOf))].filter((voice) => this.#streamOf(voice) !== undefined);
    if (!voices.length) return;
    this.#anchor = this.#streamOf(voices[0]);
    this.#ask({ job, step: 'hold' }).catch(() => undefined);
    await Promise.all(voices.map(async (voice) => {
      const { duration } = await this.#ask({ job, step: 'join', findsEnd }, this.#streamOf(voice));
      voice.media.info = { ...voice.media.info, duration } as StreamInfo;
    }));
    await afterCommit(this.#model, this.#signal);
  }

  clipsOf(track: Track, sampleRate: number): readonly Clip[] {
    if (track.arranged) return track.arranged.clipsAt?.(sampleRate, (source) => this.#streamOf(source)) ?? [];
    const stream = this.#streamOf(track);
    return stream === undefined ? [] : [{ stream, start: Math.round(track.offset * sampleRate), cueIn: 0, frameCount: Math.round(track.duration * sampleRate) }];
  }

  /** Piece by piece: the sound of each lane or, with `matrices`, their sum. The worker is always a piece ahead. */
  async *read(lanes: readonly (readonly Clip[])[], range: Range, sampleRate: number, matrices?: readonly Matrix[]): AsyncGenerator<readonly Stereo[]> {
    const pass = ++lastId;
    const pieceFrames = Math.max(MIN_PIECE_FRAMES, Math.min(PIECE_FRAMES, Math.floor(MAX_PIECE_FRAMES / this.#model.tracks.all.length)));
    const order = (from: number): Promise<MixdownAnswer> => {
      const piece = { from, to: Math.min(range.to, from + pieceFrames) };
      const heard = lanes.map((clips) => clips.filter((clip) => overlaps(clip, piece)));
      const answer = this.#anchor === undefined
        ? Promise.resolve({ sounds: (matrices ? [0] : lanes).map((): Stereo => [new Float32Array(piece.to - from), new Float32Array(piece.to - from)]) })
        : this.#ask({ job: this.#job, step: 'render', pass, isLast: piece.to === range.to, sampleRate, lanes: heard, matrices, ...piece });
      // It may fail before its turn, or after the reader has given up.
      answer.catch(() => undefined);
      return answer;
    };
    for (let from = range.from, next = order(from); from < range.to;) {
      const { sounds = [] } = await next;
      from += pieceFrames;
      if (from < range.to) next = order(from);
      yield sounds;
    }
  }

  #streamOf(source: Track): number | undefined {
    return this.#model.link?.media.sourceStreamOf(source);
  }

  async #ask(order: MixdownOrder, stream: number | undefined = this.#anchor): Promise<MixdownAnswer> {
    this.#signal.throwIfAborted();
    return (this.#model.link as NonNullable<PlayerModel['link']>).session.ask('mixdown', stream as number, order, this.#signal);
  }
}
