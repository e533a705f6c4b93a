import { absoluteUrl } from '../core/loading/request-details.js';
import type { PlayerModel } from '../core/player-model.js';
import { Track } from '../core/track.js';
import type { ClipOptions } from './clip-options.js';

/** The fields that say which audio a clip plays. */
export type ClipSource = Pick<ClipOptions, 'src' | 'srcObject' | 'format' | 'track' | 'channel' | 'peaks'>;

/** Sources that no clip plays any more stay open up to this many, since an undo or a paste may want them back. */
const MAX_IDLE_PARTS = 4;

/** A track's own source, spelled out, so that a clip can name it on any track. `undefined` if it has none. */
export function sourceOfTrack({ settings, tracks }: PlayerModel, track: Track): ClipSource | undefined {
  const isOwn = Boolean(track.source);
  const { src, srcObject } = isOwn ? track : settings;
  if (!(isOwn || track.usesPlayerFile) || !(src || srcObject)) return undefined;
  const number = tracks.numberOf(track);
  const hasSharedPeaks = !isOwn && (number === 1 || /\{track\}|%7Btrack%7D/i.test(settings.peaks));
  return {
    ...srcObject ? { srcObject } : { src },
    format: track.format || (isOwn ? '' : settings.format) || undefined,
    track: number,
    channel: track.channel,
    peaks: track.peaks || (hasSharedPeaks && settings.peaks) || undefined,
  };
}

/** Finds what opens each clip's audio: a track that has the same source, or else a part that is made for it. */
export class SourcePool {
  readonly #model: PlayerModel;
  readonly #objectIds: WeakMap<object, number> = new WeakMap();
  /** The one that was used last comes last. */
  readonly #parts: Map<string, Track> = new Map();
  readonly #used: Set<Track> = new Set();
  #tracks: Map<string, Track> = new Map();
  #lastId: number = 0;

  constructor(model: PlayerModel) {
    this.#model = model;
  }

  /** Starts a round of `find`. */
  begin(): void {
    this.#used.clear();
    this.#tracks = new Map(this.#model.tracks.all.flatMap((track) => {
      const source = sourceOfTrack(this.#model, track);
      return source ? [[this.#keyOf(source, 1), track] as const] : [];
    }));
  }

  find(source: ClipSource, stretch: number = 1): Track {
    const key = this.#keyOf(source, stretch);
    const found = this.#parts.get(key) ?? this.#tracks.get(key);
    if (found?.owner) return found;
    const { src, srcObject, format, track, channel, peaks } = source;
    const part = found ?? Object.assign(new Track({ src, srcObject, format, track, channel }), stretch !== 1 && { stretch });
    if (stretch === 1 && peaks && (!part.peaks || !this.#used.has(part))) part.peaks = peaks;
    this.#parts.delete(key);
    this.#parts.set(key, part);
    this.#used.add(part);
    return part;
  }

  /** Ends the round, and gives the parts to keep open. One that has failed is tried anew when it is next wanted. */
  end(): Track[] {
    const idle = [...this.#parts].filter(([, part]) => !this.#used.has(part));
    idle.forEach(([key, part], index) => (part.media.error || index < idle.length - MAX_IDLE_PARTS) && this.#parts.delete(key));
    return [...this.#parts.values()];
  }

  #keyOf({ src, srcObject, format, track, channel }: ClipSource, stretch: number): string {
    if (srcObject && !this.#objectIds.has(srcObject)) this.#objectIds.set(srcObject, ++this.#lastId);
    return [track ?? 1, channel, stretch, format || '', srcObject ? this.#objectIds.get(srcObject) : absoluteUrl(src?.trim() ?? '')].join('|');
  }
}
