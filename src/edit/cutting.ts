import type { ClipOptions } from '../clips/clip-options.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import type { EditorClip } from './clip-index.js';
import { shifted, sliceOf, SLIVER_SECONDS } from './clip-shapes.js';
import { named, optionsOf, partsOf, replaceParts, restOf, type Scope, type Span } from './scope.js';
import type { Workspace } from './workspace.js';

/** Gives the ids of the halves after `seconds`. */
export function split(workspace: Workspace, seconds: number, ids: readonly string[] | undefined): string[] {
  const { clips: selected, range } = workspace.selection.current;
  const chosen = ids ?? (selected.length && !range ? selected : undefined);
  const clips = chosen === undefined ? workspace.selection.coveredTracks.flatMap((track) => workspace.clips.of(track)) : workspace.findAll(chosen);
  const halves = new Map(clips.filter(({ start, end }) => seconds > start + SLIVER_SECONDS && seconds < end - SLIVER_SECONDS)
    .map((clip) => [clip, named([sliceOf(clip, clip.start, seconds), sliceOf(clip, seconds, clip.end)])]));
  workspace.write(halves);
  return [...halves.values()].map(([, { id }]) => id as string);
}

export function remove(workspace: Workspace, scope: Scope): void {
  replaceParts(workspace, partsOf(workspace, scope), () => []);
}

/** How many of the seconds before `seconds` lie in any of `gaps`, which are sorted by start. */
function removedBefore(gaps: readonly Span[], seconds: number): number {
  let [sum, reached] = [0, -Infinity];
  for (const { start, end } of gaps) {
    if (start >= seconds) break;
    sum += Math.max(0, Math.min(end, seconds) - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return sum;
}

/** Markers stay with their sound. One that lay wholly in the gap goes. */
function rippleMarkers({ player, markers }: PlayerModel, gap: Span): void {
  if (!markers.all.some(({ end }) => end > gap.start)) return;
  const close = (seconds: number): number => (seconds < gap.end ? Math.min(seconds, gap.start) : gap.start + (seconds - gap.end));
  player.markers = markers.all.filter(({ start, end }) => start < gap.start || end > gap.end || (start === end && (start === gap.start || start === gap.end)))
    .map((marker) => ({ ...marker, start: close(marker.start), end: close(marker.end) }));
}

/** Removes the scope, and closes the gap on each of its tracks. */
export function rippleRemove(workspace: Workspace, scope: Scope): void {
  const parts = new Map(partsOf(workspace, scope).map((part) => [part.clip.id, part]));
  const tracks: readonly Track[] = scope.range ? scope.tracks : [...new Set([...parts.values()].map(({ clip }) => clip.track))];
  const replacements = new Map<EditorClip, readonly ClipOptions[]>();
  for (const track of tracks) {
    const gaps = scope.range ? [scope.range] : [...parts.values()].filter(({ clip }) => clip.track === track).sort((a, b) => a.start - b.start);
    for (const clip of workspace.clips.of(track)) {
      const part = parts.get(clip.id);
      const [before, after] = part ? restOf(part) : [[], [clip.options]];
      replacements.set(clip, named([...before, ...after.map((rest) => shifted(rest, -removedBefore(gaps, part?.end ?? clip.start)))]));
    }
  }
  workspace.history.transaction(() => {
    workspace.write(replacements);
    if (scope.range && tracks.length && tracks.length === workspace.rows.length) rippleMarkers(workspace.model, scope.range);
  });
}

/** On the scope's tracks, removes all but the scope. */
export function crop(workspace: Workspace, scope: Scope): void {
  const parts = partsOf(workspace, scope);
  const kept = new Map(parts.map((part) => [part.clip.id, [optionsOf(part)]]));
  const tracks = scope.range ? scope.tracks : [...new Set(parts.map(({ clip }) => clip.track))];
  // A clip whose length is still unknown may well reach into the range.
  const clips = tracks.flatMap((track) => workspace.clips.of(track)).filter(({ start, end }) => !scope.range || end > start);
  workspace.write(new Map(clips.map((clip) => [clip, kept.get(clip.id) ?? []])));
}

/** Each part stays in its place, and so do its fades. */
export function reverse(workspace: Workspace, scope: Scope): void {
  replaceParts(workspace, partsOf(workspace, scope), (part) => {
    const { piece } = part.clip;
    const options = optionsOf(part);
    // A reversed clip hangs from its `cueOut`, which must therefore be the one that is heard.
    const cueOut = part.end > part.start ? Math.min(options.cueOut ?? Infinity, piece.cueOut) : options.cueOut;
    return [{ ...options, cueOut, reversed: !piece.reversed || undefined }];
  });
}
