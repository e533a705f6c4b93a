import { fileNameOf } from '../../errors/file-name.js';
import { describeThrown } from '../../errors/player-error.js';
import { fetchPeaks } from '../../peaks/fetch-peaks.js';
import type { PeaksFile } from '../../peaks/peaks-file.js';
import type { Track } from '../track.js';
import { absoluteUrl, requestDetails, type RequestSettings } from './request-details.js';

/** Encoders' padding and a last, partial point make peaks this much longer or shorter than their audio. */
const LENGTH_TOLERANCE_SECONDS = 0.25;
/** The audio's length may be an estimate. */
const LENGTH_TOLERANCE_SHARE = 0.02;

interface Load {
  readonly abort: AbortController;
  file?: PeaksFile;
  failure?: string;
  warned?: boolean;
}

/** Fetches the peaks files that a player's tracks name. A bad one costs a warning, never the sound. */
export class PeaksLoader {
  readonly #settings: RequestSettings;
  readonly #changed: () => void;
  readonly #loads: Map<string, Load> = new Map();

  constructor(settings: RequestSettings, changed: () => void) {
    this.#settings = settings;
    this.#changed = changed;
  }

  /** Whether `url` has been read. */
  has(url: string): boolean {
    return Boolean(this.#loads.get(url)?.file);
  }

  awaits(url: string): boolean {
    return !this.has(url) && !this.lacks(url);
  }

  /** Whether a track with this peaks URL, which may be empty, needs its peaks computed. */
  lacks(url: string): boolean {
    return !url || Boolean(this.#loads.get(url)?.failure);
  }

  /** Gives each track the peaks of its URL. `probe` is also tried, and may be missing without a warning. While `held`, none is fetched. */
  sync(urls: ReadonlyMap<Track, string>, probe: string, held: boolean): void {
    const wanted = new Set([...urls.values(), probe].filter(Boolean));
    this.#forget((url) => !wanted.has(url) || (held && this.awaits(url)));
    for (const url of wanted) if (!held && !this.#loads.has(url)) this.#start(url);
    for (const [{ media }, url] of urls) {
      const load = this.#loads.get(url);
      const [stated, actual] = [load?.file?.duration ?? NaN, media.info?.duration ?? NaN];
      media.peaksDuration = load?.file?.duration;
      media.peaks = load?.file?.waveformFor(actual);
      const mismatch = Math.abs(stated - actual) > Math.max(LENGTH_TOLERANCE_SECONDS, actual * LENGTH_TOLERANCE_SHARE)
        && `${fileNameOf(url)} holds ${stated.toFixed(1)} s of peaks for ${actual.toFixed(1)} s of audio. The audio's length is used.`;
      const warning = load?.failure ?? mismatch;
      if (!load || load.warned || !warning) continue;
      load.warned = true;
      console.warn(`multitrack-player: ${warning}`);
    }
  }

  /** Stops fetching, and forgets failures so that they are tried again. What has been read stays. */
  stop(): void {
    this.#forget((url) => !this.has(url));
  }

  clear(): void {
    this.#forget(() => true);
  }

  #forget(isUnwanted: (url: string) => boolean): void {
    for (const [url, { abort }] of this.#loads) {
      if (!isUnwanted(url)) continue;
      abort.abort();
      this.#loads.delete(url);
    }
  }

  #start(url: string): void {
    const load: Load = { abort: new AbortController() };
    this.#loads.set(url, load);
    fetchPeaks(fileNameOf(url), (refusedWith) => requestDetails(absoluteUrl(url), this.#settings, refusedWith), load.abort.signal)
      .then((file) => { load.file = file; }, (thrown: unknown) => { load.failure = describeThrown(thrown); })
      .then(this.#changed);
  }
}
