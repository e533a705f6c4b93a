import type { AudioGraph } from '../core/graph/audio-graph.js';
import { inletOf } from '../core/graph/inlet.js';
import { followPlayback } from '../core/link/follow-playback.js';
import type { Passage } from '../core/link/passages.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import type { ToneLibrary } from '../tone/tone-library.js';
import { ToneVoice } from '../tone/tone-voice.js';
import type { Note, NoteList } from './note.js';
import { strokesIn } from './strokes.js';

/** An instrument that is let go rings out for this long. */
const RING_OUT_MS = 2000;

/** Plays one track's notes on its instrument as the player goes. */
export class NotePlayer {
  readonly voice: ToneVoice;
  readonly #model: PlayerModel;
  readonly #track: Track;
  readonly #notesNow: () => NoteList;
  readonly #unfollow: () => void;
  /** By key as it sounds. */
  readonly #held: Map<number, Note> = new Map();
  /** What the last passage was played from. */
  #played: readonly unknown[] = [];

  constructor(model: PlayerModel, graph: AudioGraph, track: Track, tone: ToneLibrary, notesNow: () => NoteList) {
    this.voice = new ToneVoice(tone, track.instrument, inletOf(graph, track));
    this.#model = model;
    this.#track = track;
    this.#notesNow = notesNow;
    this.#unfollow = followPlayback(model, { passage: (passage) => this.#play(passage), revoke: (contextTime) => this.#letGo(contextTime) });
  }

  close(): void {
    this.#unfollow();
    this.#letGo(0);
    setTimeout(() => this.voice.close(), RING_OUT_MS);
  }

  #play({ from, to, sampleRate, rate, contextTime, isFresh }: Passage): void {
    const { transpose, preservesPitch } = this.#model.settings;
    const [notes, offset] = [this.#notesNow(), Math.round(this.#track.offset * sampleRate)];
    const shift = transpose + (preservesPitch ? 0 : 12 * Math.log2(Math.abs(rate)));
    const playing = [notes, offset, shift];
    const startsAnew = isFresh || playing.some((value, i) => value !== this.#played[i]);
    this.#played = playing;
    if (startsAnew) this.#letGo(contextTime);
    for (const { frame, isDown, note } of strokesIn(notes, from - offset, to - offset, sampleRate, startsAnew)) {
      const [key, time] = [note.key + shift, contextTime + (frame + offset - from) / sampleRate / rate];
      if (isDown) {
        this.#held.set(key, note);
        this.voice.down(key, note.velocity, this.#notPast(time));
      } else if (this.#held.get(key) === note && this.#held.delete(key)) this.voice.up(key, this.#notPast(time));
    }
  }

  #letGo(contextTime: number): void {
    for (const key of this.#held.keys()) this.voice.up(key, this.#notPast(contextTime));
    this.#held.clear();
  }

  #notPast(contextTime: number): number {
    return Math.max(contextTime, this.#model.graph?.context.currentTime ?? 0);
  }
}
