import type { ClipOptions } from '../clips/clip-options.js';
import { sourceOfTrack, type ClipSource } from '../clips/source-pool.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import type { EditorClip } from './clip-index.js';
import { shifted } from './clip-shapes.js';
import { differenceOf } from './difference.js';
import type { Workspace } from './workspace.js';

/** A clip that has left its track. */
export interface LooseClip {
  readonly options: ClipOptions;
  /** That track's source, if the clip names none. */
  readonly source: ClipSource | undefined;
  /** That track's offset. */
  readonly offset: number;
}

export function loosen(model: PlayerModel, track: Track, options: ClipOptions): LooseClip {
  return { options, source: options.src?.trim() || options.srcObject ? undefined : sourceOfTrack(model, track), offset: track.offset };
}

/** The options with which it plays the same audio on `track`, `seconds` later. */
export function placeOn(model: PlayerModel, track: Track, { options, source, offset }: LooseClip, seconds: number): ClipOptions {
  const placed = shifted(options, seconds + (offset - track.offset));
  if (!source || !differenceOf(source, sourceOfTrack(model, track))) return placed;
  const picks = options.track || options.channel ? { track: options.track ?? source.track, channel: options.channel ?? source.channel, peaks: options.peaks } : {};
  return { ...placed, ...source, ...picks };
}

/** The clips move together, and stop when the first meets the timeline's start, or the outermost the top or bottom track. */
export function move(workspace: Workspace, clips: readonly EditorClip[], wantedSeconds: number, wantedSteps: number): void {
  const { model, rows } = workspace;
  const seconds = clips.reduce((least, { start }) => Math.max(least, Math.min(0, -start)), wantedSeconds);
  const used = [...new Set(clips.map(({ track }) => rows.indexOf(track)))];
  const steps = Math.max(-Math.min(...used), Math.min(wantedSteps, rows.length - 1 - Math.max(...used)));
  if (!steps) return workspace.write(new Map(clips.map((clip) => [clip, [shifted(clip.options, seconds)]])));
  workspace.write(new Map(clips.map((clip) => [clip, []])), clips.map(({ track, options }) => {
    const target = rows[rows.indexOf(track) + steps];
    return [target, placeOn(model, target, loosen(model, track, options), seconds)];
  }));
}
