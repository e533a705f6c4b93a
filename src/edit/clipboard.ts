import type { Track } from '../core/track.js';
import { newClipId } from './clip-index.js';
import { loosen, placeOn, type LooseClip } from './moving.js';
import { optionsOf, partsOf, type Scope, type Span } from './scope.js';
import { addTrack } from './track-edits.js';
import type { Workspace } from './workspace.js';

/** Clips as they were when they were copied. It holds no audio. */
export interface Copied extends Span {
  /** `row` counts tracks down from `topTrack`. */
  readonly clips: readonly (LooseClip & { readonly row: number })[];
  readonly topTrack: Track;
}

export function copyOf(workspace: Workspace, scope: Scope): Copied | undefined {
  const { model, rows } = workspace;
  const parts = partsOf(workspace, scope);
  if (!parts.length) return undefined;
  const top = rows.findIndex((track) => (scope.range ? scope.tracks.includes(track) : parts.some(({ clip }) => clip.track === track)));
  const span = scope.range ?? parts.reduce<Span>((all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }), parts[0]);
  const clips = parts.map((part) => ({ ...loosen(model, part.clip.track, optionsOf(part)), row: rows.indexOf(part.clip.track) - top }));
  return { clips, topTrack: rows[top], start: span.start, end: span.end };
}

/** Puts copies at `seconds`, from `track` down, on new tracks where there are too few. Gives their ids. */
export function paste(workspace: Workspace, { clips, topTrack, start }: Copied, seconds: number, track: Track = topTrack): string[] {
  return workspace.history.transaction(() => {
    const rows = workspace.rows.slice(Math.max(0, workspace.rows.indexOf(track)));
    const additions = clips.map((clip) => {
      while (rows.length <= clip.row) rows.push(addTrack(workspace, {}));
      return [rows[clip.row], { ...placeOn(workspace.model, rows[clip.row], clip, seconds - start), id: newClipId() }] as const;
    });
    workspace.write(new Map(), additions);
    return additions.map(([, { id }]) => id);
  });
}

/** Puts a copy right after the scope, and selects it, so that doing it again makes a row. */
export function duplicate(workspace: Workspace, scope: Scope): string[] {
  const copied = copyOf(workspace, scope);
  if (!copied) return [];
  const clips = paste(workspace, copied, copied.end);
  workspace.selection.set({ clips, range: scope.range ? { start: copied.end, end: 2 * copied.end - copied.start } : null });
  return clips;
}
