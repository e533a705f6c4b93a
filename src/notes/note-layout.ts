import type { Arranged, Track, TrackMedia } from '../core/track.js';
import type { StreamInfo } from '../engine/protocol.js';
import type { PlayerError } from '../errors/player-error.js';
import { findTone } from '../tone/tone-library.js';
import type { Instrument } from './note-settings.js';
import type { NoteList } from './note.js';

/** How long an instrument is taken to ring after its key is let go. */
const RELEASE_SECONDS = 4;
/** A longer note is struck again where a piece of an export starts. */
const MAX_MEMORY_SECONDS = 30;
const USUAL_SAMPLE_RATE = 48_000;

/** What a track of notes comes to. It is made anew when that changes. */
export class NoteLayout implements Arranged {
  readonly notes: NoteList;
  readonly info: StreamInfo | undefined;
  readonly peaksDuration: number | undefined;
  readonly loading: boolean;
  readonly error: PlayerError | undefined;
  readonly memorySeconds: number;
  readonly #offset: number;
  readonly #instrument: Instrument | null;

  constructor({ offset, instrument }: Track, notes: NoteList, reservedSeconds: number, { loading = false, error }: TrackMedia) {
    const duration = Math.max(notes.duration, reservedSeconds);
    this.notes = notes;
    this.loading = loading && !error;
    this.error = error;
    this.peaksDuration = loading && !duration ? undefined : duration;
    this.info = loading || error ? undefined : { duration, sampleRate: USUAL_SAMPLE_RATE, channels: 2 };
    this.memorySeconds = Math.min(MAX_MEMORY_SECONDS, notes.longestSeconds + RELEASE_SECONDS);
    this.#offset = offset;
    this.#instrument = instrument;
  }

  async renderInto({ sampleRate }: OfflineAudioContext, inlet: AudioNode, startSeconds: number): Promise<void> {
    const [tone, { renderNotes }] = await Promise.all([findTone('A track of notes'), import('./render-notes.js')]);
    await renderNotes(tone, this.#instrument, this.notes, inlet, Math.round(startSeconds * sampleRate) - Math.round(this.#offset * sampleRate));
  }
}
