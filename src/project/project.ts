import type { ClipOptions } from '../clips/clip-options.js';
import type { PlayerModuleSettings } from '../core/module-settings.js';
import type { TrackOptions } from '../core/track.js';
import type { MarkerInit } from '../markers/marker.js';

/** Stands in a project for a file that has no URL, such as one that was dropped in or recorded. */
export interface FileReference {
  /** The same wherever the project uses this file. */
  readonly id: string;
  readonly name: string;
  /** In bytes. */
  readonly size: number;
}

/** A clip as a project holds it. */
export interface ProjectClip extends Omit<ClipOptions, 'srcObject'> {
  readonly file?: FileReference;
}

/** A track as a project holds it. */
export interface ProjectTrack extends Omit<TrackOptions, 'srcObject' | 'clips'> {
  file?: FileReference;
  clips?: readonly ProjectClip[];
}

/** A player's tracks, mix and musical settings, as plain JSON data. */
export interface Project extends Partial<Omit<PlayerModuleSettings, 'project' | 'autosave'>> {
  version: 1;
  tracks: readonly ProjectTrack[];
  markers?: string | readonly MarkerInit[];
  loop?: boolean;
  loopStart?: number;
  loopEnd?: number;
  loopCount?: number;
}
