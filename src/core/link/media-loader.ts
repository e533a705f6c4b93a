import type { TrackTags } from '../../engine/protocol.js';
import { fileNameOf } from '../../errors/file-name.js';
import { PlayerError, type ErrorRecord } from '../../errors/player-error.js';
import type { Settings, SourceObject } from '../player-options.js';
import type { Track } from '../track.js';
import type { LinkOwner } from './engine-link.js';
import type { EngineNews, EngineSession } from './engine-session.js';
import { takePeaks } from './take-peaks.js';

type Source = string | SourceObject;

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

interface OpenFile extends FileState {
  readonly id: number;
  readonly source: Source;
  readonly format: string;
}

interface Binding extends SourceChoice {
  readonly stream: number;
  readonly file: OpenFile;
}

function toPlayerError({ reason, message }: ErrorRecord): PlayerError {
  return new PlayerError(reason, message);
}

/** Keeps the worker's files and streams in step with a player's tracks, and writes what it learns into the tracks. */
export class MediaLoader {
  readonly #session: EngineSession;
  readonly #tell: LinkOwner['tell'];
  readonly #settings: Settings;
  readonly #files: Set<OpenFile> = new Set();
  readonly #bindings: Map<Track, Binding> = new Map();
  #lastId: number = 0;

  constructor(session: EngineSession, settings: Settings, tell: LinkOwner['tell']) {
    this.#settings = settings;
    this.#session = session;
    this.#tell = tell;
  }

  fileOf(source: Source | undefined, format: string = this.#settings.format): OpenFile | undefined {
    return [...this.#files].find((file) => file.source === source && file.format === format);
  }

  /** The stream that plays `track` from end to end, which a track of clips or notes has not. */
  streamOf(track: Track): number | undefined {
    return track.arranged ? undefined : this.sourceStreamOf(track);
  }

  /** The stream of a track's source, once it is open and unless it has failed. */
  sourceStreamOf(track: Track): number | undefined {
    return track.media.info && !track.media.error ? this.#bindings.get(track)?.stream : undefined;
  }

  /** `mainSource` is opened even while no track plays it, to learn which tracks it has. */
  sync(choices: ReadonlyMap<Track, SourceChoice>, mainSource: Source | undefined): void {
    for (const [track, binding] of this.#bindings) {
      const choice = choices.get(track);
      if (choice?.source === binding.source && this.#formatOf(track) === binding.file.format && choice.track === binding.track && choice.channel === binding.channel) continue;
      this.#session.closeStream(binding.stream, binding.file.id);
      this.#unbind(track);
      track.media.tags = undefined;
    }
    const wanted = new Set([this.fileOf(mainSource), ...[...choices].map(([track, { source }]) => this.fileOf(source, this.#formatOf(track)))]);
    for (const file of this.#files) {
      if (wanted.has(file)) continue;
      this.#session.closeFile(file.id);
      this.#files.delete(file);
    }
    if (mainSource) this.#open(mainSource, this.#settings.format);
    for (const [track, choice] of choices) if (!this.#bindings.has(track)) this.#bind(track, choice);
    for (const [track, binding] of this.#bindings) this.#describe(track, binding);
  }

  hear(news: EngineNews): void {
    if (news.type === 'file') {
      const file = [...this.#files].find(({ id }) => id === news.file);
      if (file) [file.tracks, file.error] = [news.tracks, news.error && toPlayerError(news.error)];
    } else if (news.type === 'stream') {
      const track = this.#trackOf(news.stream);
      if (track && news.info) Object.assign(track.media, { info: news.info, loading: false });
      if (track && news.error) this.#fail(track, toPlayerError(news.error));
    } else if (news.type === 'progress') {
      for (const peaks of news.peaks) takePeaks(this.#trackOf(peaks.stream)?.media ?? {}, peaks);
    } else if (news.type === 'peaksDone') {
      const track = this.#trackOf(news.stream);
      if (track?.owner && track.media.computedPeaks) this.#tell('trackpeaks', track);
    }
  }

  /** The tracks keep their tags, so that labels and a muted master stay as they are until the file is open again. */
  close(): void {
    for (const track of this.#bindings.keys()) this.#unbind(track);
  }

  #formatOf({ format, source }: Track): string {
    return format || (source ? '' : this.#settings.format);
  }

  #open(source: Source, format: string): OpenFile {
    const file = this.fileOf(source, format) ?? { id: ++this.#lastId, source, format };
    if (!this.#files.has(file)) this.#session.openFile(file.id, source, format);
    this.#files.add(file);
    return file;
  }

  #bind(track: Track, choice: SourceChoice): void {
    const binding = { ...choice, stream: ++this.#lastId, file: this.#open(choice.source, this.#formatOf(track)) };
    this.#bindings.set(track, binding);
    track.media.loading = true;
    this.#session.openStream(binding.stream, binding.file.id, choice.track, choice.channel, track.stretch);
  }

  #unbind(track: Track): void {
    this.#bindings.delete(track);
    Object.assign(track.media, { info: undefined, error: undefined, computedPeaks: undefined, loading: false });
  }

  #describe(track: Track, { file, source, track: number }: Binding): void {
    if (file.error) this.#fail(track, file.error);
    const tags = file.tracks?.[number - 1];
    // A master that plays without its stems doubles nothing.
    const isMaster = tags?.isMaster && [...this.#bindings.values()].some((other) => other.file === file && other.track !== number);
    // The only track of the player's file goes by that file's name, as a strip with a file of its own does.
    const fileName = !track.source && !tags?.hasSiblings ? /(.+)\.\w{2,5}$/.exec(fileNameOf(source))?.[1] : undefined;
    if (tags) track.media.tags = { ...tags, name: tags.name || fileName, isMaster };
  }

  #fail(track: Track, error: PlayerError): void {
    if (track.media.error) return;
    Object.assign(track.media, { error, loading: false });
    // The clips module speaks for a source that clips play.
    if (track.owner && !track.arranged) this.#tell('trackerror', track);
  }

  #trackOf(streamId: number): Track | undefined {
    return [...this.#bindings].find(([, { stream }]) => stream === streamId)?.[0];
  }
}
