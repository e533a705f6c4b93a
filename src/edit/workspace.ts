import type { ClipOptions } from '../clips/clip-options.js';
import { MAX_CLIPS_PER_TRACK } from '../clips/read-clips.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { checkClip } from './checks.js';
import { ClipIndex, type EditorClip } from './clip-index.js';
import type { Copied } from './clipboard.js';
import { historyOf, type History } from './history.js';
import { Selection } from './selection.js';

const workspaces = new WeakMap<PlayerModel, Workspace>();

function withoutUnset(clip: ClipOptions): ClipOptions {
  return Object.values(clip).includes(undefined) ? Object.fromEntries(Object.entries(clip).filter(([, value]) => value !== undefined)) : clip;
}

/** @internal What all editors of one player share. */
export class Workspace {
  readonly model: PlayerModel;
  readonly history: History;
  readonly clips: ClipIndex;
  readonly selection: Selection;
  clipboard: Copied | undefined;

  constructor(model: PlayerModel) {
    this.model = model;
    this.history = historyOf(model);
    this.history.settle();
    this.history.watchesAll = true;
    this.clips = new ClipIndex(model);
    this.selection = new Selection(this);
  }

  /** The tracks that can hold clips. */
  get rows(): Track[] {
    return this.model.tracks.all.filter(({ notes }) => !notes);
  }

  find(id: string, name: string = 'id'): EditorClip {
    const clip = this.clips.all.get(id);
    if (!clip) throw new RangeError(`${name} must be the id of a clip, not ${String(id)}.`);
    return clip;
  }

  findAll(ids: readonly string[], name: string = 'ids'): EditorClip[] {
    if (!Array.isArray(ids)) throw new TypeError(`${name} must be an array of clip ids.`);
    return [...new Set(ids.map((id: string, index) => this.find(id, `${name}[${index}]`)))];
  }

  /** Tracks that take those of the player's file in order would get others when one of them moves, goes or is emptied. */
  pinTrackNumbers(): void {
    const { tracks, settings } = this.model;
    const unpinned = settings.src || settings.srcObject ? tracks.all.filter((track) => track.usesPlayerFile && !track.track) : [];
    for (const track of unpinned) track.track = tracks.numberOf(track);
  }

  /** As one step, puts what `replacements` gives in place of each clip, and adds `additions`. Tracks that gain nothing by it stay as they are. */
  write(replacements: ReadonlyMap<EditorClip, readonly ClipOptions[]>, additions: readonly (readonly [Track, ClipOptions])[] = []): void {
    const isKept = (clip: EditorClip, next: readonly ClipOptions[]): boolean => (
      next.length === 1 && Object.entries({ ...clip.options, ...next[0] }).every(([key, value]) => Reflect.get(clip.options, key) === value && Reflect.get(next[0], key) === value));
    const changed = new Map([...replacements].filter(([clip, next]) => !isKept(clip, next)).map(([{ id, track }, next]) => [id, { track, next }]));
    const clean = (clip: ClipOptions): ClipOptions => checkClip('clip', withoutUnset(clip));
    const lists = [...new Set([...[...changed.values()].map(({ track }) => track), ...additions.map(([track]) => track)])].map((track) => {
      const kept = this.clips.of(track).flatMap(({ id, options }) => changed.get(id)?.next.map(clean) ?? options);
      const clips = [...kept, ...additions.filter(([target]) => target === track).map(([, clip]) => clean(clip))];
      const count = Math.max(clips.length, track.clips?.length ?? 0);
      if (count > MAX_CLIPS_PER_TRACK) throw new RangeError(`The track ${track.label} would have ${count} clips, and can have ${MAX_CLIPS_PER_TRACK}.`);
      return [track, clips] as const;
    });
    if (!lists.length) return;
    this.history.transaction(() => {
      this.pinTrackNumbers();
      for (const [track, clips] of lists) track.clips = clips;
    });
  }

  replace(clip: EditorClip, options: ClipOptions): void {
    this.write(new Map([[clip, [options]]]));
  }
}

/** @internal */
export function workspaceOf(model: PlayerModel): Workspace {
  const workspace = workspaces.get(model) ?? new Workspace(model);
  workspaces.set(model, workspace);
  return workspace;
}
