import { Track, type TrackOptions } from '../core/track.js';
import type { Workspace } from './workspace.js';

export function arrangeTracks(workspace: Workspace, tracks: readonly Track[]): void {
  const { all } = workspace.model.tracks;
  if (tracks.length === all.length && tracks.every((track, i) => track === all[i])) return;
  workspace.history.transaction(() => {
    workspace.pinTrackNumbers();
    workspace.model.tracks.arrange(tracks);
  });
}

/** A track that names no sound is an empty one, and does not take the next track of the player's file. */
export function addTrack(workspace: Workspace, options: TrackOptions): Track {
  const hasSound = options.src || options.srcObject || options.track || options.channel || options.notes || options.clips;
  const track = new Track(hasSound ? options : { ...options, clips: [] });
  arrangeTracks(workspace, [...workspace.model.tracks.all, track]);
  return track;
}
