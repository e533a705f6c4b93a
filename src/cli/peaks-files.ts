import { lstatSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { describeThrown } from '../errors/player-error.js';
import type { ProbedFile } from './probe-file.js';

export const withoutExtension = (file: string): string => file.slice(0, file.length - extname(file).length);

/** `drums.dat` for a file with one audio track; `song.1.dat`, `song.2.dat` and so on for several. */
export function peaksPaths({ file, tracks }: ProbedFile): string[] {
  return tracks.map((_, index) => `${withoutExtension(file)}${tracks.length > 1 ? `.${index + 1}` : ''}.dat`);
}

export function checkFree(path: string, force: boolean): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new Error(`${path} is a folder, so the peaks cannot be written there.`);
  if (stats && !force) throw new Error(`${path} exists. Add --force to replace it.`);
}

/** Gives the files their names only once all are whole, so that a full disk spoils none that was there. */
export function writeTogether(paths: readonly string[], contents: readonly Uint8Array[]): void {
  const drafts = paths.map((path, index) => join(dirname(path), `.peaks-${process.pid}-${index}.tmp`));
  try {
    drafts.forEach((draft, index) => writeFileSync(draft, contents[index], { flag: 'wx' }));
    drafts.forEach((draft, index) => renameSync(draft, paths[index]));
  } catch (error) {
    for (const draft of drafts) rmSync(draft, { force: true });
    throw new Error(`${paths[0]} could not be written (${describeThrown(error)}).`, { cause: error });
  }
}
