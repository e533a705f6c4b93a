import { arrangeClips } from '../clips/clip-arranger.js';
import { PLAYER_MODULE_SETTINGS } from '../core/module-settings.js';
import type { PlayerModel } from '../core/player-model.js';
import { TRACK_SETTINGS, type Track, type TrackOptions } from '../core/track.js';
import type { Marker } from '../markers/marker.js';
import { differenceOf } from './difference.js';

/** `project` and `autosave` say where the state comes from, and are no part of it. */
const PLAYER_STATE = PLAYER_MODULE_SETTINGS.filter((name) => name !== 'project' && name !== 'autosave');

/** All that can be undone. The values are shared with the player, which never changes them. */
export interface Snapshot {
  /** In their order. */
  readonly tracks: ReadonlyMap<Track, Readonly<TrackOptions>>;
  readonly player: Readonly<Record<string, unknown>>;
  readonly markers: PlayerModel['settings']['markers'];
  /** What a marker file or the chapters came to, which is shown again while they are read anew. */
  readonly shownMarkers: readonly Marker[];
}

export function takeSnapshot({ tracks, settings, markers }: PlayerModel): Snapshot {
  return {
    tracks: new Map(tracks.all.map((track) => [track, { ...track.settings }])),
    player: Object.fromEntries(PLAYER_STATE.map((name) => [name, settings[name]])),
    markers: settings.markers,
    shownMarkers: markers.all,
  };
}

function haveSameTracks(a: Snapshot, b: Snapshot): boolean {
  const others = [...b.tracks.keys()];
  return a.tracks.size === others.length && [...a.tracks.keys()].every((track, i) => track === others[i]);
}

/** `false` if they are the same, the name of the one number in which they differ, or else `true`. */
export function compareSnapshots(a: Snapshot, b: Snapshot): boolean | string {
  if (!haveSameTracks(a, b) || differenceOf(a.markers, b.markers)) return true;
  const dataOf = ({ tracks, player }: Snapshot): unknown => [player, ...tracks.values()];
  return differenceOf(dataOf(a), dataOf(b));
}

/** Changes what differs between two snapshots. Whatever else has been loaded since they were taken stays. */
export function goBetween(model: PlayerModel, from: Snapshot, to: Snapshot): void {
  const { all } = model.tracks;
  if (!haveSameTracks(from, to)) {
    const loadedSince = all.filter((track) => !from.tracks.has(track) && !to.tracks.has(track));
    // A strip may have been moved to another player since.
    model.tracks.arrange([...loadedSince, ...[...to.tracks.keys()].filter((track) => !track.owner || all.includes(track))]);
  }
  for (const track of model.tracks.all) {
    const [before, after] = [from.tracks.get(track) ?? track.settings, to.tracks.get(track)];
    if (after) for (const name of TRACK_SETTINGS) if (before[name] !== after[name]) Object.assign(track, { [name]: after[name] });
  }
  for (const name of PLAYER_STATE) if (from.player[name] !== to.player[name]) Object.assign(model.player, { [name]: to.player[name] });
  if (from.markers !== to.markers) {
    // Not through the setter, which would copy every marker.
    model.settings.markers = to.markers;
    model.settingChanged('markers');
    model.markers.set(to.shownMarkers);
  }
  // An edit can be undone before the feature that would clear its layout has loaded.
  arrangeClips(model);
}
