import type { PeaksOrder } from '../../engine/protocol.js';
import { PlayerError } from '../../errors/player-error.js';
import type { EngineLink, LinkOwner } from '../link/engine-link.js';
import type { MediaLoader, SourceChoice } from '../link/media-loader.js';
import { JSONG_URL } from '../module-settings.js';
import type { Settings, SourceObject } from '../player-options.js';
import type { TrackList } from '../track-list.js';
import type { Track } from '../track.js';
import type { Phase } from '../transport.js';
import { LinkOpener } from './link-opener.js';
import { PeaksLoader } from './peaks-loader.js';
import { absoluteUrl } from './request-details.js';

const TRACK_NUMBER = /\{track\}|%7Btrack%7D/gi;
/** Probing for peaks ends here, in case a server answers every URL with the same file. */
const MAX_PROBED_TRACKS = 64;

export interface LoadState {
  readonly phase: Phase;
  readonly duration: number;
  readonly error: PlayerError | null;
}

/** Loads what a player's settings and tracks ask for, and sums up how far that has come. */
export class Loader {
  readonly #settings: Settings;
  readonly #tracks: TrackList;
  readonly #owner: LinkOwner;
  readonly #peaks: PeaksLoader;
  #opener: LinkOpener | undefined;
  #engineError: PlayerError | undefined;

  constructor(owner: Omit<LinkOwner, 'engineFailed'>) {
    const engineFailed = (message: string): void => {
      this.#engineError = new PlayerError('engine', message);
      owner.changed();
    };
    this.#settings = owner.settings;
    this.#tracks = owner.tracks;
    this.#owner = { ...owner, engineFailed };
    this.#peaks = new PeaksLoader(owner.settings, () => owner.changed());
  }

  get link(): EngineLink | undefined {
    return this.#opener?.link;
  }

  get hasSource(): boolean {
    return Boolean(this.#mainSource) || this.#tracks.all.some(({ source, arranged }) => source || arranged);
  }

  /** Peaks are loaded, unless the link must serve sound first; the audio only `withAudio`. */
  sync(withAudio: boolean, soundFirst: boolean): void {
    const mainSource = this.#mainSource;
    if (!withAudio || !this.hasSource) this.#closeLink();
    else this.#opener ??= new LinkOpener(this.#owner);

    // Until the file says how many tracks it has, each numbered peaks file that exists stands for one.
    const fileTracks = this.#media?.fileOf(mainSource)?.tracks;
    const { foundCount, takesWholeFile } = this.#tracks;
    const probes = mainSource && takesWholeFile && !this.#opener && foundCount < MAX_PROBED_TRACKS;
    const foundOneMore = probes && this.#peaks.has(this.#mainPeaksUrl(foundCount + 1));
    this.#tracks.setFoundCount(fileTracks?.length ?? foundCount + (foundOneMore ? 1 : 0));

    const { sources } = this.#tracks;
    const choices = new Map<Track, SourceChoice>();
    for (const track of sources) {
      const source = toAbsolute(track.source) ?? mainSource;
      if (source) choices.set(track, { source, track: this.#tracks.numberOf(track), channel: track.channel });
    }
    this.#media?.sync(choices, this.#tracks.takesWholeFile ? mainSource : undefined);
    this.#peaks.sync(new Map(sources.map((track) => [track, this.#peaksUrlOf(track)])), probes ? this.#mainPeaksUrl(this.#tracks.foundCount + 1) : '', soundFirst);
  }

  /** `before` is the last result: a track that loads later joins in, and sends the player back to no earlier phase. `isBusy` is of a module. */
  state(before: Omit<LoadState, 'error'>, isBusy: boolean, moduleError: PlayerError | undefined): LoadState {
    const { all, takesWholeFile } = this.#tracks;
    const file = takesWholeFile ? this.#media?.fileOf(this.#mainSource) : undefined;
    const alive = all.filter(({ error }) => !error);
    const isFileLoading = Boolean(isBusy || (this.#opener && !this.link) || (file && !file.tracks && !file.error));
    const isLoading = isFileLoading || alive.some(({ loading }) => loading);
    const canPlay = !this.#engineError && this.link && alive.some(({ known }) => known.info);
    if (canPlay && (before.phase === 'loaded' || !isLoading)) {
      return { phase: 'loaded', duration: isLoading ? Math.max(before.duration, endOf(alive)) : endOf(alive), error: null };
    }
    const error = this.#engineError ?? (isLoading ? null : (moduleError ?? file?.error ?? all.find((track) => track.error)?.error ?? null));
    const duration = alive.some((track) => Number.isNaN(track.duration) && (track.loading || isFileLoading || this.#peaks.awaits(this.#peaksUrlOf(track)))) ? NaN : endOf(alive);
    return { phase: error ? 'failed' : isLoading ? 'loading' : 'idle', duration, error };
  }

  peaksOrder(isOnScreen: boolean): PeaksOrder {
    const { computePeaks } = this.#settings;
    const lacking = computePeaks === 'never' ? [] : this.#tracks.sources.filter((track) => !track.stretch && this.#peaks.lacks(this.#peaksUrlOf(track)));
    return { streams: lacking.flatMap((track) => this.#media?.sourceStreamOf(track) ?? []), scan: computePeaks === 'always' ? 'all' : isOnScreen ? 'small' : 'none' };
  }

  /** Frees the audio and stops fetching. With `forgetPeaks`, peaks that were read go too. */
  close(forgetPeaks: boolean): void {
    this.#closeLink();
    if (forgetPeaks) this.#peaks.clear();
    else this.#peaks.stop();
  }

  get #media(): MediaLoader | undefined {
    return this.link?.media;
  }

  get #mainSource(): string | SourceObject | undefined {
    const { srcObject, src } = this.#settings;
    return toAbsolute(srcObject ?? (src && !JSONG_URL.test(src) ? src : undefined));
  }

  /** A URL without `{track}` can only be the first track's. */
  #mainPeaksUrl(trackNumber: number): string {
    const { peaks } = this.#settings;
    const url = peaks.replace(TRACK_NUMBER, String(trackNumber));
    return url === peaks && trackNumber > 1 ? '' : url;
  }

  #peaksUrlOf(track: Track): string {
    const number = this.#tracks.numberOf(track);
    return track.peaks.replace(TRACK_NUMBER, String(number)) || (track.source ? '' : this.#mainPeaksUrl(number));
  }

  #closeLink(): void {
    this.#opener?.close();
    this.#opener = this.#engineError = undefined;
  }
}

/** Seconds until the last of `tracks` ends, of those whose length is known; `NaN` if none is. */
function endOf(tracks: readonly Track[]): number {
  const ends = tracks.map(({ offset, duration }) => offset + duration).filter((end) => !Number.isNaN(end));
  return ends.length ? Math.max(0, ...ends) : NaN;
}

function toAbsolute(source: string | SourceObject | undefined): string | SourceObject | undefined {
  return typeof source === 'string' ? absoluteUrl(source) : source;
}
