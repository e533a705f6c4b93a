import { checkNumber } from '../core/argument-checks.js';
import type { Track } from '../core/track.js';
import { checkObject, checkTrack } from './checks.js';
import type { Workspace } from './workspace.js';

/** What edits act on when they are given no ids. */
export interface EditorSelection {
  /** The ids of the selected clips. */
  readonly clips: readonly string[];
  /** A stretch of the timeline, in seconds. While there is one, edits act on it and not on `clips`. */
  readonly range: { readonly start: number; readonly end: number } | null;
  /** The tracks that the range covers, and where a paste lands. With none, a range covers all. */
  readonly tracks: readonly Track[];
}

function checkRange(range: EditorSelection['range']): EditorSelection['range'] {
  if (range === null) return null;
  const edges = [checkNumber('range.start', checkObject('range', range).start), checkNumber('range.end', range.end)];
  const [start, end] = [Math.max(0, Math.min(...edges)), Math.max(...edges)];
  return end > start ? Object.freeze({ start, end }) : null;
}

const areSame = (a: readonly unknown[], b: readonly unknown[]): boolean => a.length === b.length && a.every((item, i) => item === b[i]);

/** @internal Remembers what was selected, and shows as much of it as exists, so that an undone delete selects its clips again. */
export class Selection {
  readonly #workspace: Workspace;
  #chosen: EditorSelection = { clips: [], range: null, tracks: [] };
  #shown: EditorSelection = this.#chosen;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The same object until it changes. */
  get current(): EditorSelection {
    const { range } = this.#chosen;
    const existing = this.#chosen.clips.length ? this.#workspace.clips.all : undefined;
    const clips = this.#chosen.clips.filter((id) => existing?.has(id));
    const tracks = this.#chosen.tracks.filter((track) => this.#workspace.model.tracks.all.includes(track));
    const shown = this.#shown;
    if (areSame(clips, shown.clips) && areSame(tracks, shown.tracks) && range?.start === shown.range?.start && range?.end === shown.range?.end) return shown;
    return (this.#shown = Object.freeze({ clips: Object.freeze(clips), range, tracks: Object.freeze(tracks) }));
  }

  /** The tracks that the range covers. It does not spread to all when its own have been removed. */
  get coveredTracks(): Track[] {
    const { tracks } = this.#chosen;
    return this.#workspace.rows.filter((track) => !tracks.length || tracks.includes(track));
  }

  set(changes: Partial<EditorSelection>): void {
    const { model } = this.#workspace;
    const { clips, range, tracks } = checkObject('selection', changes);
    if (tracks !== undefined && !Array.isArray(tracks)) throw new TypeError('tracks must be an array of tracks.');
    this.#chosen = {
      clips: clips === undefined ? this.#chosen.clips : this.#workspace.findAll(clips, 'clips').map(({ id }) => id),
      range: range === undefined ? this.#chosen.range : checkRange(range),
      tracks: tracks === undefined ? this.#chosen.tracks : [...new Set(tracks.map((track: Track, index) => checkTrack(model, `tracks[${index}]`, track)))],
    };
    model.changed();
  }
}
