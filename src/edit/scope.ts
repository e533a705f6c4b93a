import type { ClipOptions } from '../clips/clip-options.js';
import type { Track } from '../core/track.js';
import { newClipId, type EditorClip } from './clip-index.js';
import { sliceOf, SLIVER_SECONDS } from './clip-shapes.js';
import type { Workspace } from './workspace.js';

/** What an edit acts on: whole clips, or a range of some tracks. */
export type Scope = { readonly ids: readonly string[]; readonly range?: undefined } | { readonly range: Span; readonly tracks: readonly Track[] };

/** Seconds on the player's timeline. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** As much of a clip as lies in a scope. */
export interface Part extends Span {
  readonly clip: EditorClip;
}

export function scopeOf(workspace: Workspace, ids: readonly string[] | undefined): Scope {
  if (ids !== undefined) return { ids: workspace.findAll(ids).map(({ id }) => id) };
  const { clips, range } = workspace.selection.current;
  return range ? { range, tracks: workspace.selection.coveredTracks } : { ids: clips };
}

export function partsOf({ clips }: Workspace, scope: Scope): Part[] {
  if (!scope.range) {
    const { all } = clips;
    return scope.ids.flatMap((id) => all.get(id) ?? []).map((clip) => ({ clip, start: clip.start, end: clip.end }));
  }
  const { range, tracks } = scope;
  return tracks.flatMap((track) => clips.of(track)).map((clip) => ({
    clip,
    start: range.start > clip.start + SLIVER_SECONDS ? range.start : clip.start,
    end: range.end < clip.end - SLIVER_SECONDS ? range.end : clip.end,
  })).filter(({ start, end }) => end - start > SLIVER_SECONDS);
}

export function optionsOf({ clip, start, end }: Part): ClipOptions {
  return sliceOf(clip, start, end);
}

/** What is left of a part's clip before it, and after it. */
export function restOf({ clip, start, end }: Part): [before: ClipOptions[], after: ClipOptions[]] {
  return [start > clip.start ? [sliceOf(clip, clip.start, start)] : [], end < clip.end ? [sliceOf(clip, end, clip.end)] : []];
}

/** Of the pieces that one clip has become, the first keeps its id. */
export function named(pieces: readonly ClipOptions[]): ClipOptions[] {
  return pieces.map((piece, index) => (index ? { ...piece, id: newClipId() } : piece));
}

/** Cuts each part out of its clip, and puts there what `change` gives for it, unless that is `undefined`. */
export function replaceParts(workspace: Workspace, parts: readonly Part[], change: (part: Part) => readonly ClipOptions[] | undefined): void {
  workspace.write(new Map(parts.flatMap((part) => {
    const [[before, after], changed] = [restOf(part), change(part)];
    return changed ? [[part.clip, named([...before, ...changed, ...after])] as const] : [];
  })));
}
