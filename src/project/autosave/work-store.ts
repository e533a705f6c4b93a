// What autosave keeps in the database. Each session, which is one player in one page load, writes only a work of its own.
import type { FileReference } from '../project.js';
import type { TakeDetails } from '../take-journal.js';
import { resultOf, transact } from './database.js';

export interface Work {
  readonly session: string;
  readonly key: string;
  readonly savedAt: number;
  /** The project as JSON. */
  readonly text: string;
  readonly baseUrl: string;
  /** The id that each of its tracks had in its session. */
  readonly trackIds: readonly string[];
  /** How long each clip of each track was, since a take is recovered before any source has been opened. */
  readonly clipSeconds?: readonly (readonly number[])[];
  /** Those of the project, and those that undo may bring back. */
  readonly files: readonly FileReference[];
}

export interface Take extends TakeDetails {
  readonly id: string;
  readonly session: string;
  readonly key: string;
  readonly trackId: string;
  /** How many takes its session had begun before it. */
  readonly order: number;
}

export interface WorkChange {
  readonly work: Work;
  /** Each is written only if it is not there. */
  readonly files?: Iterable<readonly [Blob, FileReference]>;
  /** The sessions whose works this one replaces. */
  readonly replaced?: readonly string[];
  /** The takes that are clips of this work now. */
  readonly takeIds?: readonly string[];
}

const samplesOf = (takeId: string): IDBKeyRange => IDBKeyRange.bound([takeId, 0], [takeId, Infinity]);

function dropTake(takes: IDBObjectStore, samples: IDBObjectStore, id: string): void {
  takes.delete(id);
  samples.delete(samplesOf(id));
}

async function dropUnusedFiles(works: IDBObjectStore, files: IDBObjectStore): Promise<void> {
  const used = new Set((await resultOf<Work[]>(works.getAll())).flatMap((work) => work.files.map(({ id }) => id)));
  for (const id of await resultOf(files.getAllKeys())) if (!used.has(id as string)) files.delete(id);
}

/** The works and takes under a key, the latest work and the earliest take first. */
export function readSaved(key: string): Promise<{ works: Work[]; takes: Take[] }> {
  return transact(['works', 'takes'], async (works, takes) => ({
    works: (await resultOf<Work[]>(works.getAll())).filter((work) => work.key === key).sort((a, b) => b.savedAt - a.savedAt),
    takes: (await resultOf<Take[]>(takes.getAll())).filter((take) => take.key === key).sort((a, b) => a.order - b.order),
  }));
}

export function readFiles(references: readonly FileReference[]): Promise<(Blob | undefined)[]> {
  return transact(['files'], (files) => Promise.all(references.map(({ id }) => resultOf<Blob | undefined>(files.get(id)))));
}

export function writeWork({ work, files: wanted = [], replaced = [], takeIds = [] }: WorkChange): Promise<void> {
  // The takes' stores stay free where they can, so that a recording is not held up by the copy of a large file.
  return transact(takeIds.length ? ['works', 'files', 'takes', 'samples'] : ['works', 'files'], async (works, files, takes, samples) => {
    const [before, stored] = await Promise.all([resultOf<Work | undefined>(works.get(work.session)), resultOf(files.getAllKeys())]);
    works.put(work, work.session);
    for (const [file, { id }] of wanted) if (!stored.includes(id)) files.put(file.slice(0, file.size, file.type), id);
    for (const session of replaced) works.delete(session);
    for (const id of takeIds) dropTake(takes, samples, id);
    if (replaced.length || before?.files.some(({ id }) => !work.files.some((file) => file.id === id))) await dropUnusedFiles(works, files);
  });
}

export function deleteSaved(sessions: readonly string[], takeIds: readonly string[]): Promise<void> {
  return transact(['works', 'files', 'takes', 'samples'], async (works, files, takes, samples) => {
    for (const session of sessions) works.delete(session);
    for (const id of takeIds) dropTake(takes, samples, id);
    await dropUnusedFiles(works, files);
  });
}

export function writeSamples(take: Take, index: number, pcm: Blob): Promise<void> {
  return transact(['takes', 'samples'], (takes, samples) => {
    takes.put(take, take.id);
    samples.put(pcm, [take.id, index]);
  });
}

export function readSamples(takeId: string): Promise<Blob[]> {
  return transact(['samples'], (samples) => resultOf<Blob[]>(samples.getAll(samplesOf(takeId))));
}
