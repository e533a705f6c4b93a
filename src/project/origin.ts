import type { PlayerModel } from '../core/player-model.js';
import { setPlayer, setTrack, snapshotOf, type Snapshot } from './snapshot.js';
import { keptFields } from './to-project.js';

const origins = new WeakMap<PlayerModel, Snapshot>();

/** The player as the page set it up, before any project. The first call takes it. */
export function originOf(model: PlayerModel): Snapshot {
  if (!origins.has(model)) {
    const { settings, tracks } = snapshotOf(model);
    origins.set(model, { settings, tracks: tracks.filter(([track]) => !(model.tracks.takesWholeFile && track.usesPlayerFile)) });
  }
  return origins.get(model) as Snapshot;
}

/** The tracks of the player's file are found anew. */
export function returnToOrigin(model: PlayerModel): void {
  const { settings, tracks } = originOf(model);
  for (const holder of [model, ...tracks.map(([track]) => track)]) keptFields.delete(holder);
  setPlayer(model, settings);
  model.tracks.arrange(tracks.map(([track, own]) => setTrack(track, own)));
  model.tracks.forgetFile();
}
