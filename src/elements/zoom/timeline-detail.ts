import type { EngineLink } from '../../core/link/engine-link.js';
import type { Track } from '../../core/track.js';
import type { DetailSource } from '../drawing/outline.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { VisibleRange } from '../timeline/time-range.js';
import { DetailOutline } from './detail-outline.js';
import { isWatched } from './is-watched.js';
import { TileStore, type Tile, type TileAddress } from './tile-store.js';
import type { Viewport } from './viewport.js';
import { lacksDetail, tilesFor } from './wanted-tiles.js';

/** For the views of a player that is itself hidden. */
const USUAL_WIDTH_PIXELS = 1000;
/** However narrow the view, detail is fetched this far ahead of playback. */
const MIN_AHEAD_SECONDS = 0.5;

/** Gets the parts of a zoomed timeline's waveforms that the peaks do not hold from the audio. */
export class TimelineDetail implements DetailSource {
  readonly outlines: Map<Track, DetailOutline> = new Map();
  loudest: number = 0;
  readonly #host: MultitrackPlayer;
  #link: EngineLink | undefined;
  #store: TileStore | undefined;

  constructor(host: MultitrackPlayer) {
    this.#host = host;
    host.detail = this;
  }

  update(): void {
    const { core, visibleRange, timeline: { size } } = this.#host;
    const { link } = core.model;
    const before = [...this.outlines.values()];
    if (link !== this.#link) this.#useLink(link);
    const pixels = size.cssWidth || USUAL_WIDTH_PIXELS;
    const secondsPerPixel = visibleRange.lengthSeconds / (size.deviceWidth || pixels);
    const ahead = this.#ahead(visibleRange);
    const [shown, next]: TileAddress[][] = [[], []];

    for (const track of new Set([...core.tracks, ...this.outlines.keys()])) {
      const stream = link?.media.streamOf(track);
      const isRefused = core.computePeaks === 'never' && !track.waveform;
      if (!this.#store || !stream || isRefused || !lacksDetail(track, visibleRange, pixels)) {
        this.outlines.delete(track);
        continue;
      }
      if (this.outlines.get(track)?.stream !== stream) this.outlines.set(track, new DetailOutline(track, stream, this.#store));
      shown.push(...tilesFor(track, stream, visibleRange, secondsPerPixel));
      if (ahead) next.push(...tilesFor(track, stream, ahead, secondsPerPixel));
    }
    // The tracks of one file advance together, so that the bytes that they share are fetched once.
    const inTimeOrder = (a: TileAddress, b: TileAddress): number => a.firstFrame / a.sampleRate - b.firstFrame / b.sampleRate;
    this.#store?.want(isWatched(this.#host) ? [...shown.sort(inTimeOrder), ...next.sort(inTimeOrder)] : []);
    const after = [...this.outlines.values()];
    if (after.length !== before.length || after.some((outline, index) => outline !== before[index])) core.model.observers.notify();
  }

  close(): void {
    this.#useLink(undefined);
    this.#host.detail = undefined;
  }

  /** What comes into view when playback next turns the page. */
  #ahead({ startSeconds, lengthSeconds }: VisibleRange): VisibleRange | undefined {
    const { core: { paused, playbackRate }, view } = this.#host;
    if (paused || !(view as Viewport).following) return undefined;
    const seconds = Math.max(lengthSeconds, MIN_AHEAD_SECONDS * Math.abs(playbackRate));
    return { startSeconds: playbackRate < 0 ? startSeconds - seconds : startSeconds + lengthSeconds, lengthSeconds: seconds };
  }

  /** Streams are numbered anew in each link. */
  #useLink(link: EngineLink | undefined): void {
    this.#store?.want([]);
    this.outlines.clear();
    this.loudest = 0;
    this.#link = link;
    this.#store = link && new TileStore((address, signal) => link.session.ask('detail', address.stream, address, signal), (tile) => this.#show(tile));
  }

  #show({ stream, waveform }: Tile): void {
    for (const [track, outline] of this.outlines) {
      if (outline.stream !== stream) continue;
      outline.arrivals++;
      const [low, high] = track.media.peaks ? [] : waveform.columns(undefined, 0, waveform.duration, 1);
      this.loudest = Math.max(this.loudest, -low || 0, high || 0);
    }
    this.#host.core.model.observers.notify();
  }
}
