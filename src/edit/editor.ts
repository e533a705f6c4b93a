import type { ClipOptions, FadeShape } from '../clips/clip-options.js';
import { sourceOfTrack } from '../clips/source-pool.js';
import { checkNumber } from '../core/argument-checks.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { Track, TrackOptions } from '../core/track.js';
import { addFiles, checkFiles } from './add-files.js';
import { checkClip, checkClipTrack, checkObject, checkTrack, checkWhole } from './checks.js';
import { newClipId, type EditorClip } from './clip-index.js';
import { shifted, stretched, trimmed } from './clip-shapes.js';
import { copyOf, duplicate, paste } from './clipboard.js';
import { crop, remove, reverse, rippleRemove, split } from './cutting.js';
import type { EditGesture } from './history.js';
import { normalize, stripSilence, type NormalizeOptions, type StripSilenceOptions } from './measured-edits.js';
import { move } from './moving.js';
import { scopeOf } from './scope.js';
import type { EditorSelection } from './selection.js';
import { snap, type SnapOptions } from './snap.js';
import { addTrack, arrangeTracks } from './track-edits.js';
import { workspaceOf, type Workspace } from './workspace.js';

export type { EditGesture, EditorClip, EditorSelection, NormalizeOptions, SnapOptions, StripSilenceOptions };

/**
 * Edits a player's clips and tracks, and undoes any change to them, the mix or the markers. Times are seconds on the player's timeline.
 * All editors of a player share one selection, clipboard and history.
 *
 * @fires change - The project, the selection, the clipboard or the history has changed.
 */
export class Editor extends EventTarget {
  readonly #workspace: Workspace;

  constructor(player: AnyPlayer) {
    super();
    const workspace = workspaceOf(modelOf(player, 'Editor'));
    const look = (): unknown[] => [workspace.history.revision, workspace.selection.current, workspace.clipboard];
    let told = look();
    this.#workspace = workspace;
    workspace.model.observers.add(() => {
      const before = told;
      told = look();
      if (told.some((value, i) => value !== before[i])) this.dispatchEvent(new Event('change'));
    });
  }

  /** The selected clips, range and tracks. */
  get selection(): EditorSelection { return this.#workspace.selection.current; }
  /** Whether something has been copied. */
  get canPaste(): boolean { return Boolean(this.#workspace.clipboard); }
  /** Whether there is a step to undo, and no gesture is open. */
  get canUndo(): boolean { return this.#workspace.history.canUndo; }
  /** Whether there is a step to redo, and no gesture is open. */
  get canRedo(): boolean { return this.#workspace.history.canRedo; }

  /** A track's clips in the order of `track.clips`: one if it plays its whole source, and none if it plays notes or has been removed. */
  clipsOf(track: Track): readonly EditorClip[] {
    if (typeof track?.id !== 'string' || !track.settings) throw new TypeError('track must be one of player.tracks.');
    return this.#workspace.clips.of(track);
  }

  /** The clip with this id, if there is one. */
  clip(id: string): EditorClip | undefined { return this.#workspace.clips.all.get(id); }

  /** Replaces those fields of the selection that are given. */
  select(changes: Partial<EditorSelection>): void { this.#workspace.selection.set(changes); }

  /** Adds a clip to a track, with its `start` on the player's timeline, and gives its id. */
  addClip(track: Track, options: ClipOptions): string {
    const { model } = this.#workspace;
    checkClipTrack(model, 'track', track);
    const id = checkClip('options', checkObject('options', options)).id || newClipId();
    if (this.clip(id)) throw new RangeError(`options.id must be new, and there is a clip ${id} already.`);
    if (!options.src?.trim() && !options.srcObject && !sourceOfTrack(model, track)) throw new TypeError(`options needs a src or a srcObject, because the track ${track.label} has no source.`);
    this.#workspace.write(new Map(), [[track, shifted({ ...options, id }, -track.offset)]]);
    return id;
  }

  /** Sets fields of a clip, with `start` on the player's timeline, and unsets those given as `undefined`. */
  updateClip(id: string, changes: ClipOptions): void {
    const clip = this.#workspace.find(id);
    if ((checkObject('changes', changes).id ?? id) !== id) throw new RangeError('changes.id cannot give a clip another id.');
    const changed = checkClip('changes', { ...clip.options, ...changes, id });
    this.#workspace.replace(clip, changes.start == null ? changed : shifted(changed, -clip.track.offset));
  }

  /** Moves clips by `seconds`, and down by `trackSteps` tracks, as far as there is room; tracks of notes are not counted. */
  move(ids: readonly string[], seconds: number, trackSteps: number = 0): void {
    move(this.#workspace, this.#workspace.findAll(ids), checkNumber('seconds', seconds), checkWhole('trackSteps', trackSteps));
  }

  /** Moves a clip's edges to these times, as far as its source reaches, and leaves its sound in place. */
  trim(id: string, edges: { readonly start?: number; readonly end?: number }): void {
    const clip = this.#workspace.find(id);
    for (const name of ['start', 'end'] as const) if (checkObject('edges', edges)[name] !== undefined) checkNumber(name, edges[name]);
    this.#workspace.replace(clip, trimmed(clip, edges));
  }

  /** Splits the clips given, else those selected, else all on the selected tracks or on all, and gives the ids of the later halves. */
  split(time: number, ids?: readonly string[]): string[] { return split(this.#workspace, checkNumber('time', time), ids); }

  /** Sets a clip's fades, at most to its length; `null` leaves that edge to the automatic crossfade. */
  fade(id: string, fades: { readonly fadeIn?: number | null; readonly fadeOut?: number | null; readonly fadeShape?: FadeShape | null }): void {
    const clip = this.#workspace.find(id);
    const { fadeIn, fadeOut, fadeShape } = checkObject('fades', fades);
    const fit = (name: string, seconds: number | null): number | undefined => (seconds === null ? undefined : Math.min(checkNumber(name, seconds, 0), clip.end - clip.start || Infinity));
    this.#workspace.replace(clip, checkClip('fades', {
      ...clip.options,
      ...fadeIn !== undefined && { fadeIn: fit('fadeIn', fadeIn), fadeInCut: undefined },
      ...fadeOut !== undefined && { fadeOut: fit('fadeOut', fadeOut), fadeOutCut: undefined },
      ...fadeShape !== undefined && { fadeShape: fadeShape ?? undefined },
    }));
  }

  /** Copies clips, or the selection, to the editor's own clipboard. */
  copy(ids?: readonly string[]): void {
    const workspace = this.#workspace;
    workspace.clipboard = copyOf(workspace, scopeOf(workspace, ids)) ?? workspace.clipboard;
    workspace.model.changed();
  }

  /** Copies and deletes. */
  cut(ids?: readonly string[]): void {
    this.copy(ids);
    this.delete(ids);
  }

  /** Pastes at `time` or the playhead, on `track`, the first selected track or the one copied from, and selects and gives the new ids. */
  paste(time?: number, track?: Track): string[] {
    const { model, clipboard, rows } = this.#workspace;
    const seconds = checkNumber('time', time ?? model.player.currentTime, 0);
    const target = track === undefined ? rows.find((row) => this.selection.tracks.includes(row)) : checkClipTrack(model, 'track', track);
    if (!clipboard) return [];
    const clips = paste(this.#workspace, clipboard, seconds, target);
    this.select({ clips, range: null });
    return clips;
  }

  /** Puts copies right after the clips or the selection, and selects and gives the new ids. */
  duplicate(ids?: readonly string[]): string[] { return duplicate(this.#workspace, scopeOf(this.#workspace, ids)); }

  /** Deletes clips, or the selection, and leaves a gap. */
  delete(ids?: readonly string[]): void { remove(this.#workspace, scopeOf(this.#workspace, ids)); }

  /** Deletes clips, or the selection, and moves up what follows on their tracks. */
  rippleDelete(ids?: readonly string[]): void {
    const scope = scopeOf(this.#workspace, ids);
    rippleRemove(this.#workspace, scope);
    if (scope.range) this.select({ range: null });
  }

  /** Deletes all but the selection from its tracks. */
  crop(): void { crop(this.#workspace, scopeOf(this.#workspace, undefined)); }

  /** Deletes what a track plays from `start` to `end`. */
  clearRange(track: Track, start: number, end: number): void {
    const range = { start: checkNumber('start', start), end: checkNumber('end', end, start) };
    remove(this.#workspace, { range, tracks: [checkTrack(this.#workspace.model, 'track', track)] });
  }

  /** Makes each clip, or the selection, play the other way in its place. */
  reverse(ids?: readonly string[]): void { reverse(this.#workspace, scopeOf(this.#workspace, ids)); }

  /** Makes a clip last `factor` times as long as in its source, from 0.25 to 4, at the same pitch. */
  stretch(id: string, factor: number): void {
    const clip = this.#workspace.find(id);
    this.#workspace.replace(clip, stretched(clip, checkNumber('factor', factor, 0.25, 4)));
  }

  /** Measures each clip, or the selection, and sets its gain so that its peak is at one level. */
  async normalize(ids?: readonly string[], options: NormalizeOptions = {}): Promise<void> {
    await normalize(this.#workspace, scopeOf(this.#workspace, ids), options);
  }

  /** Cuts the pauses out of clips, or the selection, and leaves the sounds in their places. */
  async stripSilence(ids?: readonly string[], options: StripSilenceOptions = {}): Promise<void> {
    await stripSilence(this.#workspace, scopeOf(this.#workspace, ids), options);
  }

  /** Adds a track at the bottom, which is empty unless `options` name its sound. */
  addTrack(options: TrackOptions = {}): Track { return addTrack(this.#workspace, checkObject('options', options)); }

  /** Sets a track's label; an empty one restores the default. */
  renameTrack(track: Track, label: string): void {
    checkTrack(this.#workspace.model, 'track', track);
    if (typeof label !== 'string') throw new TypeError(`label must be text, not ${String(label)}.`);
    this.transaction(() => { track.label = label; });
  }

  /** Puts a track at `index` of `player.tracks`, or as near as there is a place. */
  moveTrack(track: Track, index: number): void {
    const others = this.#tracksWithout(track);
    others.splice(Math.max(0, checkWhole('index', index)), 0, track);
    arrangeTracks(this.#workspace, others);
  }

  /** Removes a track with its clips. */
  removeTrack(track: Track): void { arrangeTracks(this.#workspace, this.#tracksWithout(track)); }

  /** Adds files at `time`, in a row on `track` or else on new tracks, and gives the clips' ids; it rejects for bad files after adding the rest. */
  async addFiles(files: Iterable<Blob> | ArrayLike<Blob>, options: { readonly track?: Track; readonly time?: number } = {}): Promise<string[]> {
    const { track, time = 0 } = checkObject('options', options);
    return addFiles(this.#workspace, checkFiles(files), track && checkClipTrack(this.#workspace.model, 'track', track), checkNumber('time', time, 0));
  }

  /** The nearest clip edge, marker, loop point, beat or the playhead, or `time` itself if none is near enough. */
  snap(time: number, options: SnapOptions): number { return snap(this.#workspace, checkNumber('time', time), options); }

  /** Takes back the last step. */
  undo(): void { this.#workspace.history.undo(); }
  /** Makes the step that was last undone again. */
  redo(): void { this.#workspace.history.redo(); }

  /** Makes one step of all that `change` does, until its promise settles if it gives one, and takes it all back if it throws. */
  transaction<Result>(change: () => Result): Result {
    if (typeof change !== 'function') throw new TypeError('transaction takes a function.');
    return this.#workspace.history.transaction(change);
  }

  /** Starts a step that lasts until it is committed or cancelled, as a drag does. */
  begin(): EditGesture { return this.#workspace.history.begin(); }

  /** Forgets all steps. */
  clearHistory(): void { this.#workspace.history.forget(); }

  #tracksWithout(track: Track): Track[] {
    const { model } = this.#workspace;
    checkTrack(model, 'track', track);
    return model.tracks.all.filter((other) => other !== track);
  }
}
