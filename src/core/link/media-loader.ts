import type { ComputedPeaks, TrackTags } from '../../engine/protocol.js';
import { PlayerError, type ErrorRecord } from '../../errors/player-error.js';
import { Waveform } from '../../peaks/waveform.js';
import type { Track } from '../track.js';
import type { LinkOwner } from './engine-link.js';
import type { EngineNews, EngineSession } from './engine-session.js';

type Source = string | Blob;

/** The audio that a track plays. `track` and `channel` count from 1. */
export interface SourceChoice {
  readonly source: Source;
  readonly track: number;
  readonly channel: number | undefined;
}

/** What is known of a file; neither while it is being opened. */
export interface FileState {
  tracks?: readonly TrackTags[];
  error?: PlayerError;
}

interface Binding extends SourceChoice {
  readonly stream: number;
  readonly file: FileState & { readonly id: number };
}

function toPlayerError({ reason, message }: ErrorRecord): PlayerError {
  return new PlayerError(reason, message);
}

/** Keeps the worker's files and streams in step with a player's tracks, and writes what it learns into the tracks. */
export class MediaLoader {
  readonly #session: EngineSession;
  readonly #tell: LinkOwner['tell'];
  readonly #files: Map<Source, Binding['file']> = new Map();
  readonly #bindings: Map<Track, Binding> = new Map();
  #lastId: number = 0;

  constructor(session: EngineSession, tell: LinkOwner['tell']) {
    this.#session = session;
    this.#tell = tell;
  }

  fileOf(source: Source | undefined): FileState | undefined {
    return source ? this.#files.get(source) : undefined;
  }

  /** The stream that plays `track`, once it is open and unless it has failed. */
  streamOf(track: Track): number | undefined {
    return track.media.info && !track.error ? this.#bindings.get(track)?.stream : undefined;
  }

  /** `mainSource` is opened even while no track plays it, to learn which tracks it has. */
  sync(choices: ReadonlyMap<Track, SourceChoice>, mainSource: Source | undefined): void {
    for (const [track, binding] of this.#bindings) {
      const choice = choices.get(track);
      if (choice?.source === binding.source && choice.track === binding.track && choice.channel === binding.channel) continue;
      this.#session.closeStream(binding.stream, binding.file.id);
      this.#unbind(track);
      track.media.tags = undefined;
    }
    const sources = new Set([...choices.values()].map(({ source }) => source));
    if (mainSource) sources.add(mainSource);
    for (const [source, { id }] of this.#files) {
      if (sources.has(source)) continue;
      this.#session.closeFile(id);
      this.#files.delete(source);
    }
    if (mainSource) this.#open(mainSource);
    for (const [track, choice] of choices) if (!this.#bindings.has(track)) this.#bind(track, choice);
    for (const [track, binding] of this.#bindings) this.#describe(track, binding);
  }

  hear(news: EngineNews): void {
    if (news.type === 'file') {
      const file = [...this.#files.values()].find(({ id }) => id === news.file);
      if (file) [file.tracks, file.error] = [news.tracks, news.error && toPlayerError(news.error)];
    } else if (news.type === 'stream') {
      const track = this.#trackOf(news.stream);
      if (track && news.info) Object.assign(track.media, { info: news.info, loading: false });
      if (track && news.error) this.#fail(track, toPlayerError(news.error));
    } else if (news.type === 'progress') {
      for (const peaks of news.peaks) this.#takePeaks(peaks);
    } else if (news.type === 'peaksDone') {
      const track = this.#trackOf(news.stream);
      if (track?.media.computedPeaks) this.#tell('trackpeaks', track);
    }
  }

  /** The tracks keep their tags, so that labels and a muted master stay as they are until the file is open again. */
  close(): void {
    for (const track of this.#bindings.keys()) this.#unbind(track);
  }

  #open(source: Source): Binding['file'] {
    const file = this.#files.get(source) ?? { id: ++this.#lastId };
    if (!this.#files.has(source)) this.#session.openFile(file.id, source);
    this.#files.set(source, file);
    return file;
  }

  #bind(track: Track, choice: SourceChoice): void {
    const binding = { ...choice, stream: ++this.#lastId, file: this.#open(choice.source) };
    this.#bindings.set(track, binding);
    track.media.loading = true;
    this.#session.openStream(binding.stream, binding.file.id, choice.track, choice.channel);
  }

  #unbind(track: Track): void {
    this.#bindings.delete(track);
    Object.assign(track.media, { info: undefined, error: undefined, computedPeaks: undefined, loading: false });
  }

  #describe(track: Track, { file, track: number }: Binding): void {
    if (file.error) this.#fail(track, file.error);
    const tags = file.tracks?.[number - 1];
    // A master that plays without its stems doubles nothing.
    const isMaster = tags?.isMaster && [...this.#bindings.values()].some((other) => other.file === file && other.track !== number);
    if (tags) track.media.tags = { ...tags, isMaster };
  }

  #fail(track: Track, error: PlayerError): void {
    if (track.error) return;
    Object.assign(track.media, { error, loading: false });
    this.#tell('trackerror', track);
  }

  #takePeaks({ stream, channels, sampleRate, framesPerPoint, run }: ComputedPeaks): void {
    const media = this.#trackOf(stream)?.media;
    if (media) (media.computedPeaks ??= new Waveform(channels, sampleRate, framesPerPoint)).merge(run);
  }

  #trackOf(streamId: number): Track | undefined {
    return [...this.#bindings].find(([, { stream }]) => stream === streamId)?.[0];
  }
}
