import { arrangeClips, piecesOf } from '../clips/clip-arranger.js';
import type { ClipOptions } from '../clips/clip-options.js';
import { lengthOfSource, type Piece } from '../clips/piece.js';
import { sourceOfTrack } from '../clips/source-pool.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';

/** A clip as it lies on the player's timeline. It is a snapshot: after an edit, ask for it again by its id. */
export interface EditorClip {
  /** The same through edits, undo and redo. */
  readonly id: string;
  readonly track: Track;
  /** In seconds, with the track's offset. */
  readonly start: number;
  /** The same as `start` while the length of its source is unknown. */
  readonly end: number;
  /** As in `track.clips`, with the id. */
  readonly options: ClipOptions;
  /** @internal */
  readonly piece: Piece;
}

const NONE: readonly EditorClip[] = Object.freeze([]);
let idPrefix = '';
let idCount = 0;

/** Ids are saved in projects, so they must differ from those of other visits too. */
export function newClipId(): string {
  idPrefix ||= Math.random().toString(36).slice(2, 8);
  return `clip-${idPrefix}-${++idCount}`;
}

/** @internal Names and finds the clips of a player, without changing it. */
export class ClipIndex {
  readonly #model: PlayerModel;
  /** For clips that have no id or another's, by the object that the page gave. An edit of their track writes them down. */
  readonly #lentIds: WeakMap<Track, WeakMap<object, string[]>> = new WeakMap();
  #inputs: readonly unknown[] = [];
  #byTrack: Map<Track, readonly EditorClip[]> = new Map();
  #byId: Map<string, EditorClip> = new Map();

  constructor(model: PlayerModel) {
    this.#model = model;
  }

  /** Track by track. */
  get all(): ReadonlyMap<string, EditorClip> {
    this.#refresh();
    return this.#byId;
  }

  of(track: Track): readonly EditorClip[] {
    this.#refresh();
    return this.#byTrack.get(track) ?? NONE;
  }

  get #inputsNow(): unknown[] {
    const { settings, tracks: { all, parts } } = this.#model;
    const ofTrack = (each: Track): unknown[] => [each.clips, each.notes, each.offset, each.source, each.track, each.channel, each.arranged, lengthOfSource(each)];
    return [all, settings.src, settings.srcObject, ...all.flatMap(ofTrack), ...parts.map(lengthOfSource)];
  }

  #refresh(): void {
    const inputs = this.#inputsNow;
    if (inputs.length === this.#inputs.length && inputs.every((input, i) => Object.is(input, this.#inputs[i]))) return;
    arrangeClips(this.#model);
    this.#inputs = this.#inputsNow;
    this.#byId = new Map();
    this.#byTrack = new Map(this.#model.tracks.all.map((track) => [track, track.clips || sourceOfTrack(this.#model, track) ? this.#read(track) : NONE]));
  }

  #read(track: Track): readonly EditorClip[] {
    return Object.freeze(piecesOf(track).map((piece, index) => {
      const given = piece.clip.id;
      const id = given && !this.#byId.has(given) ? given : this.#lendId(track, track.clips?.[index]);
      const options = id === given ? piece.clip : { ...piece.clip, id };
      const clip = { id, track, start: piece.start + track.offset, end: piece.end + track.offset, options };
      // Not listed, so that a clip can be logged and compared.
      const placed = Object.freeze(Object.defineProperty(clip, 'piece', { value: piece })) as EditorClip;
      this.#byId.set(id, placed);
      return placed;
    }));
  }

  #lendId(track: Track, given: unknown): string {
    const key = typeof given === 'object' && given ? given : track;
    const ofTrack = this.#lentIds.get(track) ?? new WeakMap<object, string[]>();
    const ids = ofTrack.get(key) ?? [];
    this.#lentIds.set(track, ofTrack.set(key, ids));
    return ids.find((id) => !this.#byId.has(id)) ?? ids[ids.push(newClipId()) - 1];
  }
}
