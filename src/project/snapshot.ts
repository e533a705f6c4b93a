import type { PlayerModel } from '../core/player-model.js';
import { TRACK_SETTINGS, type Track, type TrackOptions } from '../core/track.js';
import { PROJECT_SETTINGS, type ProjectSetting } from './format.js';

export type ProjectSettings = Partial<Record<ProjectSetting, unknown>>;

/** All that a project is made from. Settings are replaced and never mutated, so it is cheap to take and to compare. */
export interface Snapshot {
  readonly settings: ProjectSettings;
  readonly tracks: readonly (readonly [Track, TrackOptions])[];
}

export function snapshotOf({ settings, tracks }: PlayerModel): Snapshot {
  return { settings: Object.fromEntries(PROJECT_SETTINGS.map((name) => [name, settings[name]])), tracks: tracks.all.map((track) => [track, { ...track.settings }]) };
}

export function areSame(a: Snapshot, b: Snapshot): boolean {
  return PROJECT_SETTINGS.every((name) => a.settings[name] === b.settings[name]) && a.tracks.length === b.tracks.length
    && a.tracks.every(([track, settings], i) => track === b.tracks[i][0] && TRACK_SETTINGS.every((name) => settings[name] === b.tracks[i][1][name]));
}

export function setTrack(track: Track, settings: TrackOptions): Track {
  return Object.assign(track, Object.fromEntries(TRACK_SETTINGS.map((name) => [name, settings[name]])));
}

export function setPlayer({ player }: PlayerModel, settings: ProjectSettings): void {
  Object.assign(player, Object.fromEntries(PROJECT_SETTINGS.map((name) => [name, settings[name]])));
}
