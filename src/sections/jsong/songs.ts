import { fetchSmall } from '../../bytes/fetch-small.js';
import { absoluteUrl, requestDetails } from '../../core/loading/request-details.js';
import { JSONG_URL } from '../../core/module-settings.js';
import type { PlayerModel } from '../../core/player-model.js';
import { Track } from '../../core/track.js';
import { fileNameOf } from '../../errors/file-name.js';
import { describeThrown, PlayerError } from '../../errors/player-error.js';
import { tempoMapOf } from '../../music/tempo-of.js';
import { conductorOf } from '../conductor.js';
import { readScore, type Score } from '../score.js';
import { stepAt } from '../steps.js';
import { MAX_MANIFEST_BYTES, readManifest, type Song } from './read-manifest.js';

type SongSettings = Pick<PlayerModel['settings'], 'bpm' | 'meter' | 'sections' | 'flow'>;

/** A song on the timeline. */
interface Laid {
  readonly song: Song;
  readonly src: string;
  /** In seconds. */
  origin: number;
  /** Those that were made for it. */
  readonly tracks: readonly Track[];
}

const NO_SONG: SongSettings = { bpm: null, meter: null, sections: null, flow: null };

const sectionsOf = ({ song, origin }: Laid): Song['sections'] => song.sections.map((section) => ({ ...section, start: origin + section.start, end: origin + section.end }));

/** Gives a player the tracks, the tempo and the sections of the manifest in its `src`, and of the one that is to follow. */
export class Songs {
  error: PlayerError | undefined;
  readonly #model: PlayerModel;
  /** The manifest that is being fetched, has failed or is laid out. */
  #src: string = '';
  #fetch: AbortController | undefined;
  #current: Laid | undefined;
  #next: (Laid & { score?: Score }) | undefined;
  #preload: { readonly abort: AbortController; readonly done: Promise<void> } | undefined;
  /** The tempo from each bar on, for as long as a song lies further along the timeline. */
  #tempos: { readonly bar: number; readonly beat: number; readonly origin: number; readonly song: Song }[] = [];
  /** What the settings were given. Any other value is the page's, and is left alone. */
  #given: SongSettings = NO_SONG;

  constructor(model: PlayerModel) {
    this.#model = model;
    model.player.addEventListener('emptied', () => {
      if (this.error) [this.#src, this.error] = ['', undefined];
      model.changed();
    });
  }

  get isLoading(): boolean {
    return Boolean(this.#fetch);
  }

  get #wanted(): string {
    const { src, srcObject } = this.#model.settings;
    return !srcObject && JSONG_URL.test(src) ? src : '';
  }

  prepare(): void {
    if (this.#wanted !== this.#src) this.#load(this.#wanted);
    if (this.#current?.origin && !this.#preload && this.#model.transport.paused) this.#moveToStart(this.#current);
  }

  /** A player that is only taken off the page keeps its song, and the listener's mix. */
  close(): void {
    if (this.#wanted !== this.#src || !this.#current) this.#load('');
    else this.#dropNext();
  }

  preload(src: string): Promise<void> {
    if (!JSONG_URL.test(src)) return Promise.reject(new TypeError(`preload takes the URL of a .jsong file, not ${fileNameOf(src)}.`));
    if (!this.#wanted) return Promise.reject(new DOMException('preload needs a player whose src is a .jsong file.', 'InvalidStateError'));
    if (this.#wanted !== this.#src) this.#load(this.#wanted);
    this.#dropNext();
    const abort = new AbortController();
    const done = this.#layNext(src, abort.signal).catch((thrown: unknown) => {
      if (!abort.signal.aborted) this.#dropNext();
      throw thrown;
    });
    this.#preload = { abort, done };
    return done;
  }

  async swap(): Promise<boolean> {
    if (!this.#preload) throw new DOMException('swap needs a song from preload.', 'InvalidStateError');
    await this.#preload.done;
    const next = this.#next;
    const score = next?.score;
    if (!score || !await conductorOf(this.#model).ask({ action: 'jump', targetFrom: () => stepAt(score, 0) }) || next !== this.#next) return false;
    this.#remove(this.#current);
    [this.#current, this.#next, this.#preload, conductorOf(this.#model).upNext] = [next, undefined, undefined, undefined];
    // The player's own setter would load it anew.
    this.#model.settings.src = this.#src = next.src;
    this.#give();
    return true;
  }

  async #read(src: string, signal: AbortSignal): Promise<Song> {
    const [url, name] = [absoluteUrl(src), fileNameOf(src)];
    const resolveRequest = (refusedWith?: number): ReturnType<typeof requestDetails> => requestDetails(url, this.#model.settings, refusedWith);
    const bytes = await fetchSmall({ name, resolveRequest, signal, maxBytes: MAX_MANIFEST_BYTES });
    signal.throwIfAborted();
    return readManifest(bytes, url, name);
  }

  #load(src: string): void {
    this.#fetch?.abort();
    this.#dropNext();
    this.#remove(this.#current);
    [this.#src, this.#current, this.#fetch, this.error] = [src, undefined, undefined, undefined];
    this.#give();
    if (!src) return;
    const { signal } = (this.#fetch = new AbortController());
    void this.#read(src, signal).then((song) => {
      if (signal.aborted) return;
      // A saved project, or the page's markup, may have brought a track already.
      const present = this.#model.tracks.all.map((track) => absoluteUrl(track.src));
      this.#current = this.#lay(song, src, 0, song.tracks.filter((track) => !present.includes(track.src)));
      this.#tempos = [{ bar: 0, beat: 0, origin: 0, song }];
      this.#give();
    }).catch((thrown: unknown) => {
      if (!signal.aborted) this.error = thrown instanceof PlayerError ? thrown : new PlayerError('bad-manifest', `${fileNameOf(src)} cannot be played: ${describeThrown(thrown)}`);
    }).finally(() => {
      if (!signal.aborted) this.#fetch = undefined;
      this.#model.changed();
    });
  }

  async #layNext(src: string, signal: AbortSignal): Promise<void> {
    const model = this.#model;
    const song = await this.#read(src, signal);
    await this.#until(() => model.transport.error ?? (this.#current && model.transport.phase === 'loaded'), signal);
    if (!this.#current) throw model.transport.error;
    // It starts on a bar line of the song before, so that one tempo map holds both.
    const last = this.#tempos[this.#tempos.length - 1];
    const end = Math.max(model.transport.duration, ...sectionsOf(this.#current).map((section) => section.end)) - Math.min(0, ...song.tracks.map(({ offset }) => offset));
    const bars = Math.ceil((end - last.origin) / last.song.barSeconds) + 1;
    const seconds = bars * last.song.barSeconds;
    this.#tempos.push({ bar: last.bar + bars, beat: last.beat + (seconds * last.song.bpm) / 60, origin: last.origin + seconds, song });
    const next: Laid & { score?: Score } = (this.#next = this.#lay(song, src, last.origin + seconds, song.tracks));
    this.#give();
    next.score = readScore(sectionsOf(next), song.flow, tempoMapOf(model), () => undefined);
    conductorOf(model).upNext = next.score?.entries[0].part;
    await this.#until(() => next.tracks.every((track) => track.error ?? track.sampleRate), signal);
    if (next.tracks.every(({ error }) => error)) throw next.tracks[0].error;
  }

  #until(isMet: () => unknown, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        if (!signal.aborted && !isMet()) return;
        stop();
        if (signal.aborted) reject(signal.reason as Error);
        else resolve();
      };
      const stop = this.#model.observers.add(check);
      this.#model.changed();
    });
  }

  #lay(song: Song, src: string, origin: number, wanted: Song['tracks']): Laid {
    const tracks = wanted.map((track) => new Track({ ...track, offset: origin + track.offset }));
    this.#model.tracks.arrange([...this.#model.tracks.all, ...tracks]);
    return { song, src, origin, tracks };
  }

  #remove(laid: Laid | undefined): void {
    if (laid) this.#model.tracks.arrange(this.#model.tracks.all.filter((track) => !laid.tracks.includes(track)));
  }

  #dropNext(): void {
    const [conductor, next] = [conductorOf(this.#model), this.#next];
    this.#preload?.abort.abort();
    this.#preload = this.#next = conductor.upNext = undefined;
    this.#model.changed();
    if (!next) return;
    if (conductor.queued?.to?.score === next.score) conductor.cancel();
    this.#remove(next);
    this.#tempos.pop();
    this.#give();
  }

  /** A song that was swapped in lies far along the timeline until nobody can hear it move. */
  #moveToStart(laid: Laid): void {
    const { transport } = this.#model;
    for (const track of laid.tracks) track.offset -= laid.origin;
    // The end stays the end, which a subtraction might miss by a hair.
    if (!(transport.currentTime >= transport.duration)) transport.recue(Math.max(0, transport.playhead.rendered.seconds - laid.origin));
    laid.origin = 0;
    this.#tempos = [{ bar: 0, beat: 0, origin: 0, song: laid.song }];
    this.#give();
  }

  #give(): void {
    const [laid, tempos, before] = [this.#current, this.#tempos, this.#given];
    this.#given = !laid ? NO_SONG : {
      bpm: tempos.length > 1 ? tempos.map(({ beat, song }) => ({ beat, bpm: song.bpm })) : laid.song.bpm,
      meter: tempos.length > 1 ? tempos.map(({ bar, song }) => ({ bar, meter: song.meter })) : laid.song.meter,
      sections: sectionsOf(laid),
      flow: laid.song.flow,
    };
    for (const name of Object.keys(NO_SONG) as (keyof SongSettings)[]) {
      const value = this.#model.settings[name];
      if (value == null || JSON.stringify(value) === JSON.stringify(before[name])) Object.assign(this.#model.player, { [name]: this.#given[name] });
    }
  }
}

const allSongs = new WeakMap<PlayerModel, Songs>();

export function songsOf(model: PlayerModel): Songs {
  const songs = allSongs.get(model) ?? new Songs(model);
  allSongs.set(model, songs);
  return songs;
}
