import { Player } from '../core/player.js';
import type { Track } from '../core/track.js';
import { newClipId } from './clip-index.js';
import { addTrack } from './track-edits.js';
import { until } from './until.js';
import type { Workspace } from './workspace.js';

/** Each is opened, and may become a track. */
const MAX_FILES = 256;

interface Opened {
  readonly file: Blob;
  /** Of each audio track that can be played. */
  readonly tracks: readonly { readonly number: number; readonly seconds: number }[];
}

/** In a player of its own, so that a file that cannot be played never shows up in the real one. */
async function open(file: Blob): Promise<Opened> {
  const player = new Player({ srcObject: file, computePeaks: 'never', markers: [] });
  try {
    await until(player.model, () => player.model.transport.phase === 'loaded' || player.error);
    if (player.error) throw player.error;
    return { file, tracks: player.tracks.flatMap(({ error, duration }, index) => (error ? [] : { number: index + 1, seconds: duration })) };
  } finally {
    player.model.close();
  }
}

export function checkFiles(files: Iterable<Blob> | ArrayLike<Blob>): Blob[] {
  if (typeof files !== 'object' || !files || !(Symbol.iterator in files || 'length' in files)) throw new TypeError('files must be a list of files.');
  const list = Array.from(files);
  if (list.length > MAX_FILES) throw new RangeError(`files holds ${list.length} files, and at most ${MAX_FILES} can be added at once.`);
  const wrong = list.findIndex((file) => !(file instanceof Blob));
  if (wrong >= 0) throw new TypeError(`files[${wrong}] must be a File or a Blob.`);
  return list;
}

function inRow(workspace: Workspace, opened: readonly Opened[], track: Track, seconds: number): string[] {
  let end = seconds - track.offset;
  const clips = opened.map(({ file, tracks: [first] }) => {
    const start = end;
    end += first.seconds;
    return { id: newClipId(), srcObject: file, track: first.number > 1 ? first.number : undefined, label: (file as Partial<File>).name?.replace(/(.)\.\w{2,5}$/, '$1'), start };
  });
  workspace.write(new Map(), clips.map((clip) => [track, clip]));
  return clips.map(({ id }) => id);
}

function onNewTracks(workspace: Workspace, opened: readonly Opened[], start: number): string[] {
  return opened.flatMap(({ file, tracks }) => tracks.map(({ number }) => {
    const id = newClipId();
    addTrack(workspace, { srcObject: file, track: number > 1 ? number : undefined, clips: [{ id, start }] });
    return id;
  }));
}

/** Adds the files that can be played, as one step, and then throws for the others. */
export async function addFiles(workspace: Workspace, files: readonly Blob[], track: Track | undefined, seconds: number): Promise<string[]> {
  const opened: Opened[] = [];
  const errors: Error[] = [];
  for (const file of files) await open(file).then((found) => opened.push(found), (error: Error) => errors.push(error));
  // The track may have been removed in the meantime.
  const ids = workspace.history.transaction(() => (track && workspace.rows.includes(track) ? inRow(workspace, opened, track, seconds) : onNewTracks(workspace, opened, seconds)));
  if (ids.length) workspace.selection.set({ clips: ids, range: null });
  if (errors.length) throw errors.length > 1 ? new AggregateError(errors, errors.map(({ message }) => message).join(' ')) : errors[0];
  return ids;
}
