// What the buttons, keys and drags for tracks do. Each tells screen readers its result.
import type { Track } from '../../core/track.js';
import type { EditView } from './edit-view.js';

export function addTrack(view: EditView): Track {
  const track = view.editor.addTrack();
  view.selectTrack(track);
  view.tell('editTrackAddedSpoken', track.label);
  return track;
}

export function moveTrackTo(view: EditView, track: Track, index: number): void {
  const { tracks } = view.host.core;
  if (!(index in tracks) || tracks[index] === track) return;
  view.editor.moveTrack(track, index);
  view.selectTrack(track);
  view.tell('editTrackMovedSpoken', track.label, index + 1, tracks.length);
}

export function moveTrackBy(view: EditView, track: Track, steps: number): void {
  moveTrackTo(view, track, view.host.core.tracks.indexOf(track) + steps);
}

/** Gives the track that has taken its place, if any has. */
export function removeTrack(view: EditView, track: Track): Track | undefined {
  const { tracks } = view.host.core;
  const [index, { label }] = [tracks.indexOf(track), track];
  const next = tracks.at(index + 1) ?? tracks[index - 1] as Track | undefined;
  view.editor.removeTrack(track);
  if (next) view.selectTrack(next);
  view.tell('editTrackRemovedSpoken', label);
  return next;
}

export function renameTrack(view: EditView, track: Track, text: string): void {
  if (text.trim() !== track.label) view.editor.renameTrack(track, text.trim());
}
