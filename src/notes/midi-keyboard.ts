import { wake } from '../core/graph/shared-context.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { Keys } from './midi/keys.js';
import { noteTrackOf } from './note-track.js';
import type { Note } from './note.js';
import { optionsOfNote } from './read-notes.js';

/** While recording, the timeline is kept between one and two of these ahead of the playhead. */
const ROOM_SECONDS = 5;
const SHORTEST_SECONDS = 0.01;

/** Plays a track of notes from MIDI keyboards, and records into it. */
export class MidiKeyboard {
  readonly #model: PlayerModel;
  readonly #track: Track;
  readonly #keys: Keys = new Keys({ down: (key, velocity, time) => this.#down(key, velocity, time), up: (key, time) => this.#up(key, time) });
  #listening: AbortController | undefined;
  #recording: AbortController | undefined;
  #take: Note[] = [];
  /** Keys that are down in the take, with when they went down by the page's clock. */
  readonly #held: Map<number, Note & { readonly downMs: number }> = new Map();

  /** `track` must be one of notes; `addTrack({ notes: [] })` makes an empty one. */
  constructor(player: AnyPlayer, track: Track) {
    this.#model = modelOf(player, 'MidiKeyboard');
    if (!this.#model.tracks.all.includes(track) || !track.notes) throw new TypeError("track must be one of the player's tracks that has notes, which may be [].");
    this.#track = track;
  }

  /** Whether what is played now is being recorded. */
  get recording(): boolean {
    return this.#recording !== undefined;
  }

  /** Listens to `input`, or else to every keyboard, also those plugged in later. It rejects if the browser has no MIDI or refuses it. */
  async open(input?: EventTarget): Promise<void> {
    this.#listening?.abort();
    const { signal } = (this.#listening = new AbortController());
    const listen = (port: EventTarget): void => port.addEventListener('midimessage', this.#hear, { signal });
    wake(this.#model.exposeGraph().context).catch(() => undefined);
    if (input) return listen(input);
    if (!('requestMIDIAccess' in navigator)) throw new DOMException('This browser cannot use MIDI keyboards, or not on a page without https.', 'NotSupportedError');
    const access = await navigator.requestMIDIAccess();
    const listenToAll = (): void => access.inputs.forEach(listen);
    access.addEventListener('statechange', ({ port }) => (port?.state === 'disconnected' ? this.#keys.stopAll(performance.now()) : listenToAll()), { signal });
    listenToAll();
  }

  /** Starts playback, and adds what is played to the track's notes when it pauses or `stop` is called. */
  async record(): Promise<void> {
    if (!this.#recording) {
      const { signal } = (this.#recording = new AbortController());
      this.#model.player.addEventListener('pause', () => this.stop(), { signal });
      this.#model.player.addEventListener('timeupdate', () => this.#show(), { signal });
      const unobserve = this.#model.observers.add(() => noteTrackOf(this.#track)?.reservedSeconds || this.#show());
      signal.addEventListener('abort', unobserve);
      this.#show();
      // The timeline must have grown before the start, or one at its end would go back to the beginning.
      await new Promise<void>(queueMicrotask);
    }
    return this.#model.play();
  }

  /** Ends the recording and keeps it. Playback goes on. */
  stop(): void {
    if (!this.#recording) return;
    for (const key of this.#held.keys()) this.#keep(key, performance.now());
    this.#recording.abort();
    this.#recording = undefined;
    const { notes } = this.#track;
    const before = Array.isArray(notes) ? notes as Exclude<typeof notes, string | null> : noteTrackOf(this.#track)?.notes.all.map(optionsOfNote) ?? [];
    if (this.#take.length) this.#track.notes = [...before, ...this.#take.splice(0).map(optionsOfNote)];
    this.#show();
  }

  /** Stops listening. A recording is kept. */
  close(): void {
    this.#keys.stopAll(performance.now());
    this.stop();
    this.#listening?.abort();
  }

  readonly #hear = (event: Event): void => {
    const [status, first, second] = (event as MIDIMessageEvent).data ?? [];
    if (status < 0xf0) this.#keys.take(status, first, second, event.timeStamp);
  };

  #down(key: number, velocity: number, timeMs: number): void {
    const { graph, transport, settings } = this.#model;
    noteTrackOf(this.#track)?.player?.voice.down(key, velocity, graph?.context.currentTime ?? 0);
    if (!this.#recording || !transport.sounding) return;
    // People play to what they hear, which is what `currentTime` is.
    const start = Math.max(0, transport.currentTime - this.#track.offset - ((performance.now() - timeMs) / 1000) * settings.playbackRate);
    this.#held.set(key, { key, velocity, start, end: start, downMs: timeMs });
  }

  #up(key: number, timeMs: number): void {
    noteTrackOf(this.#track)?.player?.voice.up(key, this.#model.graph?.context.currentTime ?? 0);
    this.#keep(key, timeMs);
    if (this.#recording) this.#show();
  }

  /** By how long it was held, since the playhead may have gone round a loop. */
  #keep(key: number, timeMs: number): void {
    const { start = 0, velocity = 0, downMs = 0 } = this.#held.get(key) ?? {};
    if (this.#held.delete(key)) this.#take.push({ key, velocity, start, end: start + Math.max(SHORTEST_SECONDS, ((timeMs - downMs) / 1000) * Math.abs(this.#model.settings.playbackRate)) });
  }

  #show(): void {
    const noteTrack = noteTrackOf(this.#track);
    if (!noteTrack) return;
    const { transport, settings } = this.#model;
    const room = Math.max(1, Math.floor((transport.currentTime - this.#track.offset) / ROOM_SECONDS) + 2) * ROOM_SECONDS;
    noteTrack.take = [...this.#take];
    noteTrack.reservedSeconds = this.#recording ? (settings.loop && transport.duration > 0 ? noteTrack.reservedSeconds || SHORTEST_SECONDS : room) : 0;
    this.#model.changed();
  }
}
