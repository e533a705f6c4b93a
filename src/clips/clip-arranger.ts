import { PlayerTrackEvent } from '../core/events.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import type { PlayerError } from '../errors/player-error.js';
import { ClipLayout, errorOf } from './clip-layout.js';
import type { ClipOptions } from './clip-options.js';
import { withCrossfades } from './crossfades.js';
import { pieceOf, type Piece } from './piece.js';
import { readClips } from './read-clips.js';
import { SourcePool, sourceOfTrack } from './source-pool.js';

const WHOLE_SOURCE: ClipOptions = Object.freeze({});

interface Entry {
  /** All that `layout` was made from. */
  inputs: readonly unknown[];
  layout?: ClipLayout;
  readonly told: Set<string | PlayerError>;
}

const arrangers = new WeakMap<PlayerModel, ClipArranger>();
const reservations = new WeakMap<Track, number>();

/** Lays out the clips of one player's tracks, and has their sources opened. */
class ClipArranger {
  readonly #model: PlayerModel;
  readonly #pool: SourcePool;
  readonly #entries: Map<Track, Entry> = new Map();

  constructor(model: PlayerModel) {
    this.#model = model;
    this.#pool = new SourcePool(model);
  }

  arrange(): void {
    const { tracks } = this.#model;
    const arranged = tracks.all.filter(({ clips, notes }) => clips && !notes);
    for (const [track, { layout }] of this.#entries) {
      if (arranged.includes(track)) continue;
      if (track.arranged === layout) track.arranged = undefined;
      this.#entries.delete(track);
    }
    this.#pool.begin();
    for (const track of arranged) this.#arrangeTrack(track);
    const parts = this.#pool.end();
    tracks.parts = arranged.length ? parts : [];
    if (!arranged.length) arrangers.delete(this.#model);
  }

  #arrangeTrack(track: Track): void {
    const entry = this.#entries.get(track) ?? { inputs: [], told: new Set() };
    const isNews = (problem: string | PlayerError): boolean => !entry.told.has(problem) && Boolean(entry.told.add(problem));
    this.#entries.set(track, entry);
    const clips = readClips(track.clips, (problem) => isNews(problem) && console.warn(`multitrack-player: on the track ${track.label}, ${problem}.`), Boolean(this.#model.settings.bpm));
    const ownSource = sourceOfTrack(this.#model, track);
    const sources = clips.map((clip) => {
      const named = clip.src?.trim() || clip.srcObject ? clip : ownSource && (clip.track || clip.channel) ? { ...ownSource, track: clip.track ?? ownSource.track, channel: clip.channel ?? ownSource.channel, peaks: clip.peaks } : undefined;
      const [source, stretched] = [named ? this.#pool.find(named) : track, named ?? ownSource];
      return [source, stretched && (clip.stretch ?? 1) !== 1 ? this.#pool.find(stretched, clip.stretch) : source] as const;
    });
    const reserved = reservations.get(track) ?? 0;
    const media = [...new Set(sources.flat())].map((source) => source.media);
    const inputs = [clips, reserved, ...sources.flat(), ...media.flatMap(({ info, error, loading, peaks, computedPeaks, peaksDuration }) => [info, error, loading, peaks, computedPeaks?.revision, peaksDuration])];
    if (inputs.length !== entry.inputs.length || inputs.some((input, i) => input !== entry.inputs[i])) {
      entry.inputs = inputs;
      entry.layout = new ClipLayout(track, withCrossfades(clips.map((clip, i) => pieceOf(clip, ...sources[i]))), reserved);
      for (const error of entry.layout.pieces.map(errorOf)) if (error && isNews(error)) this.#model.emit(new PlayerTrackEvent('trackerror', track, error));
    }
    track.arranged = entry.layout;
  }
}

/** Brings every track's layout in line with its clips now. A commit does so too. */
export function arrangeClips(model: PlayerModel): void {
  const arranger = arrangers.get(model) ?? new ClipArranger(model);
  arrangers.set(model, arranger);
  arranger.arrange();
}

/** A track's clips as of the last arranging. A track that plays its whole source has one, and a track of notes none. */
export function piecesOf(track: Track): readonly Piece[] {
  if (track.clips || track.notes) return track.arranged instanceof ClipLayout && track.clips ? track.arranged.pieces : [];
  return [pieceOf(WHOLE_SOURCE, track, track)];
}

/** Makes a track of clips last at least so long, without its offset, as one that is being recorded must. 0 ends that. */
export function reserveLength(model: PlayerModel, track: Track, seconds: number): void {
  reservations.set(track, seconds);
  model.changed();
}
