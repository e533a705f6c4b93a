import { PlayerTrackEvent } from '../core/events.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { mapOf } from '../cues/timing.js';
import { fileNameOf } from '../errors/file-name.js';
import { describeThrown, PlayerError } from '../errors/player-error.js';
import { findTone, onToneGiven, type ToneLibrary } from '../tone/tone-library.js';
import { partsFor, type MidiFiles } from './midi/midi-files.js';
import { NoteLayout } from './note-layout.js';
import { NotePlayer } from './note-player.js';
import { NoteList, type Note } from './note.js';
import { readNotes } from './read-notes.js';

const noteTracks = new WeakMap<Track, NoteTrack>();

export function noteTrackOf(track: Track): NoteTrack | undefined {
  return noteTracks.get(track);
}

/** Tells whether its values are others than the last time. */
function changeDetector(): (...values: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...values) => {
    const isSame = last && values.every((value, i) => value === last?.[i]);
    last = values;
    return !isSame;
  };
}

/** One track of notes: reads them, finds Tone.js, and keeps an instrument playing them. */
export class NoteTrack {
  notes: NoteList = new NoteList([]);
  /** Those that a keyboard is recording, which are drawn but not yet the track's. */
  take: readonly Note[] = [];
  /** The track lasts at least this long. */
  reservedSeconds: number = 0;
  player: NotePlayer | undefined;
  readonly #model: PlayerModel;
  readonly #track: Track;
  readonly #stopWaiting: () => void = onToneGiven(() => this.#findTone());
  readonly #changed = { notes: changeDetector(), player: changeDetector(), layout: changeDetector(), error: changeDetector(), problem: changeDetector() };
  #tone: ToneLibrary | undefined;
  #errors: { notes?: PlayerError; tone?: PlayerError; instrument?: PlayerError } = {};
  #isReading: boolean = false;
  /** The instrument whose samples are on their way. */
  #loadingPlayer: NotePlayer | undefined;
  #layout: NoteLayout | undefined;

  constructor(model: PlayerModel, track: Track) {
    this.#model = model;
    this.#track = track;
    noteTracks.set(track, this);
    this.#findTone();
  }

  get busy(): boolean {
    return this.#layout?.loading ?? true;
  }

  prepare(files: MidiFiles): void {
    const [model, track] = [this.#model, this.#track];
    this.#read(files);
    if (this.#changed.player(this.#tone, model.graph, track.instrument)) this.#makePlayer();
    const error = this.#errors.notes ?? this.#errors.tone ?? this.#errors.instrument;
    const loading = this.#isReading || !this.#tone || this.#loadingPlayer !== undefined;
    if (this.#changed.layout(this.notes, this.reservedSeconds, loading, error, track.offset, track.instrument)) this.#layout = new NoteLayout(track, this.notes, this.reservedSeconds, { loading, error });
    track.arranged = this.#layout;
    if (this.#changed.error(error) && error) model.emit(new PlayerTrackEvent('trackerror', track, error));
  }

  close(): void {
    this.#stopWaiting();
    this.player?.close();
    if (noteTracks.get(this.#track) === this) noteTracks.delete(this.#track);
    if (this.#track.arranged === this.#layout) this.#track.arranged = undefined;
  }

  #findTone(): void {
    void findTone(`${this.#track.label}, a track of notes,`).then((tone) => {
      [this.#tone, this.#errors.tone] = [tone, undefined];
    }, (error: PlayerError) => {
      this.#errors.tone = this.#tone ? undefined : error;
    }).then(() => this.#model.changed());
  }

  #read(files: MidiFiles): void {
    const track = this.#track;
    const { notes: given } = track;
    const load = typeof given === 'string' ? files.get(given) : undefined;
    this.#isReading = Boolean(load && !load.song && !load.error);
    if (!this.#changed.notes(given, load?.song, load?.error, mapOf(this.#model), track.track, track.channel)) return;
    const parts = load?.song ? partsFor(load.song, track, fileNameOf(given as string)) : load?.error ?? [];
    const chosen = parts instanceof PlayerError ? [] : parts;
    const { notes, problem } = readNotes(this.#model, load ? chosen.flatMap((part) => part.notes) : given);
    this.#errors.notes = parts instanceof PlayerError ? parts : undefined;
    this.notes = new NoteList(notes);
    if (load) track.media.tags = { codec: 'midi', hasSiblings: false, name: (chosen.length === 1 && chosen[0].name) || fileNameOf(given as string).replace(/\.\w+$/, '') };
    if (this.#changed.problem(problem) && problem) console.warn(`multitrack-player: on the track ${track.label}, ${problem}`);
  }

  #makePlayer(): void {
    const [model, tone] = [this.#model, this.#tone];
    const fail = (thrown: unknown): void => {
      this.#errors.instrument = new PlayerError('unsupported-codec', `The instrument of ${this.#track.label} could not be made: ${describeThrown(thrown).replace(/\?\S*|\.$/g, '')}.`);
    };
    this.player?.close();
    this.player = this.#loadingPlayer = this.#errors.instrument = undefined;
    if (!tone || !model.graph) return;
    try {
      const player = (this.player = this.#loadingPlayer = new NotePlayer(model, model.graph, this.#track, tone, () => this.notes));
      void tone.loaded().catch((thrown: unknown) => player === this.player && fail(thrown)).then(() => {
        if (player === this.#loadingPlayer) this.#loadingPlayer = undefined;
        model.changed();
      });
    } catch (thrown) {
      fail(thrown);
    }
  }
}
