import type { Feature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { describeThrown } from '../errors/player-error.js';
import type { Marker } from './marker.js';
import { placeChapters, type TrackChapters } from './place-chapters.js';

type Source = string | object;

/** Shows the chapters and cue points of a player's files as its markers. Each file is asked once. */
class ChapterMarkers implements Feature {
  readonly #model: PlayerModel;
  readonly #found: Map<Source, readonly Marker[]> = new Map();
  readonly #asking: Map<Source, AbortController> = new Map();
  #tracks: readonly TrackChapters[] = [];
  #markers: readonly Marker[] = [];

  constructor(model: PlayerModel) {
    this.#model = model;
  }

  update(): void {
    const { settings, tracks: { all }, transport, markers } = this.#model;
    const sourceOf = (track: Track): Source => track.source ?? settings.srcObject ?? settings.src;
    const sources = new Set(all.map(sourceOf));
    for (const source of this.#found.keys()) if (!sources.has(source)) this.#found.delete(source);
    if (transport.paused ? transport.readyState > 3 : transport.sounding) for (const track of all) this.#ask(sourceOf(track), track);

    const tracks = all.flatMap((track) => {
      const chapters = this.#found.get(sourceOf(track));
      // An unloaded track has forgotten its length, but its chapters stay.
      const duration = track.duration || (this.#tracks.find((known) => known.chapters === chapters)?.duration ?? 0);
      return chapters?.length && !track.error ? [{ chapters, offset: track.offset, duration }] : [];
    });
    const isSame = ({ chapters, offset, duration }: TrackChapters, at: number): boolean => (
      chapters === tracks[at].chapters && offset === tracks[at].offset && duration === tracks[at].duration);
    if (tracks.length !== this.#tracks.length || !this.#tracks.every(isSame)) {
      const placed = placeChapters((this.#tracks = tracks));
      if (JSON.stringify(placed) !== JSON.stringify(this.#markers)) this.#markers = placed;
    }
    markers.set(this.#markers);
  }

  close(): void {
    for (const abort of this.#asking.values()) abort.abort();
  }

  #ask(source: Source, track: Track): void {
    const { link } = this.#model;
    const stream = link?.media.streamOf(track);
    if (!link || stream === undefined || this.#found.has(source) || this.#asking.has(source)) return;
    const abort = new AbortController();
    this.#asking.set(source, abort);
    void link.session.ask('chapters', stream, null, abort.signal).then((chapters) => this.#found.set(source, chapters), (thrown: unknown) => {
      if (abort.signal.aborted || link.media.streamOf(track) !== stream) return;
      this.#found.set(source, []);
      console.warn(`multitrack-player: the chapters are left out. ${describeThrown(thrown)}`);
    }).then(() => {
      this.#asking.delete(source);
      this.#model.changed();
    });
  }
}

/** The feature closes during each seek of a player without markers, and must not ask again after it. */
const kept = new WeakMap<PlayerModel, ChapterMarkers>();

export function open(model: PlayerModel): Feature {
  const feature = kept.get(model) ?? new ChapterMarkers(model);
  kept.set(model, feature);
  return feature;
}
