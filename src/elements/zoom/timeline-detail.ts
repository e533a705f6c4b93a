import type { EngineLink } from '../../core/link/engine-link.js';
import type { Track } from '../../core/track.js';
import type { DetailSource, Outline } from '../drawing/outline.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { VisibleRange } from '../timeline/time-range.js';
import { ClipsDetail } from './clips-detail.js';
import { DetailOutline } from './detail-outline.js';
import { isWatched } from './is-watched.js';
import { laidOutPieces, sourceOf, sourceViews, type SourceView } from './source.js';
import { TileStore, type Tile, type TileAddress } from './tile-store.js';
import type { Viewport } from './viewport.js';
import { lacksDetail, tilesFor } from './wanted-tiles.js';

/** A longer view would download and decode too much for a picture. */
const MAX_DETAILED_SECONDS = 300;
/** For the views of a player that is itself hidden. */
const USUAL_WIDTH_PIXELS = 1000;
/** However narrow the view, detail is fetched this far ahead of playback. */
const MIN_AHEAD_SECONDS = 0.5;

/** Gets the parts of a zoomed timeline's waveforms that the peaks do not hold from the audio. */
export class TimelineDetail implements DetailSource {
  readonly outlines: Map<Track, Outline> = new Map();
  loudest: number = 0;
  readonly #host: MultitrackPlayer;
  /** By source, which for clips is not their track. */
  readonly #details: Map<Track, DetailOutline> = new Map();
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
    const detailed = new Set<Track>();

    for (const track of new Set([...core.tracks, ...this.outlines.keys()])) {
      const views = core.tracks.includes(track) ? sourceViews(track, visibleRange).filter((view) => this.#lacksDetail(view, visibleRange, pixels)) : [];
      const tilesOf = (view: SourceView): TileAddress[] => {
        const outline = this.#outlineOf(view.source);
        detailed.add(view.source);
        return outline ? tilesFor(sourceOf(view.source), outline.stream, view, secondsPerPixel / view.stretch) : [];
      };
      shown.push(...views.flatMap(tilesOf));
      if (ahead && views.length) next.push(...sourceViews(track, ahead).flatMap(tilesOf));
      this.#setOutline(track, views.length > 0);
    }
    for (const source of this.#details.keys()) if (!detailed.has(source)) this.#details.delete(source);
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

  #lacksDetail(view: SourceView, { lengthSeconds }: VisibleRange, pixels: number): boolean {
    const source = sourceOf(view.source);
    const isRefused = this.#host.core.computePeaks === 'never' && !source.waveform;
    return lengthSeconds <= MAX_DETAILED_SECONDS && !isRefused && Boolean(this.#link?.media.sourceStreamOf(view.source))
      && lacksDetail(source, view, (pixels * view.lengthSeconds * view.stretch) / lengthSeconds);
  }

  #outlineOf(source: Track): DetailOutline | undefined {
    const stream = this.#link?.media.sourceStreamOf(source);
    if (!this.#store || !stream) return undefined;
    if (this.#details.get(source)?.stream !== stream) this.#details.set(source, new DetailOutline(source, stream, this.#store));
    return this.#details.get(source);
  }

  #setOutline(track: Track, isDetailed: boolean): void {
    const [pieces, before] = [laidOutPieces(track), this.outlines.get(track)];
    const outline = isDetailed && (!pieces ? this.#details.get(track) : before instanceof ClipsDetail && before.pieces === pieces ? before : new ClipsDetail(pieces, this.#details));
    if (outline) this.outlines.set(track, outline);
    else this.outlines.delete(track);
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
    this.#details.clear();
    this.loudest = 0;
    this.#link = link;
    this.#store = link && new TileStore((address, signal) => link.session.ask('detail', address.stream, address, signal), (tile) => this.#show(tile));
  }

  #show({ stream, waveform }: Tile): void {
    for (const [track, outline] of this.#details) {
      if (outline.stream !== stream) continue;
      outline.arrivals++;
      const [low, high] = track.media.peaks ? [] : waveform.columns(undefined, 0, waveform.duration, 1);
      this.loudest = Math.max(this.loudest, -low || 0, high || 0);
    }
    this.#host.core.model.observers.notify();
  }
}
