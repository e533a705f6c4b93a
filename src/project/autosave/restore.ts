import { wavHeader } from '../../buffers/wav-file.js';
import type { ClipOptions } from '../../clips/clip-options.js';
import type { PlayerModel } from '../../core/player-model.js';
import { applyProject } from '../apply-project.js';
import { remember } from '../file-references.js';
import type { Project } from '../project.js';
import { checkVersion } from '../read-project.js';
import type { recoverTakes } from './recover-takes.js';
import { lastSessionOfTab, openSessions } from './sessions.js';
import { readFiles, readSamples, readSaved, type Take, type Work } from './work-store.js';

const FLOAT_BYTES = 4;
/** Beyond what a WAV header can state, the samples are played raw. */
const MAX_WAV_BYTES = 0xffff0000;

/** What the database holds for a player that is starting. */
export interface SavedWork {
  readonly work: Work | undefined;
  readonly files: readonly File[];
  /** Those of sessions that ended in mid-recording. */
  readonly takes: readonly { readonly take: Take; readonly clip: ClipOptions }[];
  /** It needs the editor, so it is loaded only when there are takes. */
  readonly recoverTakes: typeof recoverTakes | undefined;
  /** The closed sessions whose works are of no more use once this one is saved anew. */
  readonly replaced: readonly string[];
}

async function clipOfTake({ id, name, start, cueIn, sampleRate, channels }: Take): Promise<ClipOptions> {
  const pcm = new Blob(await readSamples(id));
  const label = name.replace(/\.wav$/i, '');
  const frameCount = Math.floor(pcm.size / (FLOAT_BYTES * channels));
  const place = { label, start, cueIn, cueOut: frameCount / sampleRate };
  if (pcm.size > MAX_WAV_BYTES) return { srcObject: new File([pcm], `${label}.pcm`), format: `float32 le ${channels}-channel ${sampleRate}`, ...place };
  const header = wavHeader({ type: 'float32', littleEndian: true, interleaved: true, channels, sampleRate }, frameCount);
  return { srcObject: new File([header, pcm], `${label}.wav`, { type: 'audio/wav' }), ...place };
}

/** Takes this tab's own work if it has one, and else the latest. */
export async function findSavedWork(key: string): Promise<SavedWork> {
  const last = lastSessionOfTab(key);
  const open = await openSessions(last);
  const { works, takes } = await readSaved(key);
  const work = works.find(({ session }) => session === last) ?? works.at(0);
  const references = work?.files ?? [];
  const files = (await readFiles(references)).flatMap((blob, i) => {
    const file = blob && new File([blob], references[i].name, { type: blob.type });
    if (file) remember(file, references[i]);
    return file ?? [];
  });
  const unfinished = takes.filter(({ session }) => !open.has(session));
  return {
    work,
    files,
    takes: await Promise.all(unfinished.map(async (take) => ({ take, clip: await clipOfTake(take) }))),
    recoverTakes: unfinished.length ? (await import('./recover-takes.js')).recoverTakes : undefined,
    replaced: works.filter((other) => !open.has(other.session) && other.savedAt <= (work?.savedAt ?? 0)).map(({ session }) => session),
  };
}

/** The work is not checked field by field, since the player held just these values, and one bad one must not cost the rest. */
export function restoreWork(model: PlayerModel, { work, files, takes, recoverTakes }: SavedWork): void {
  const project = work && JSON.parse(work.text) as Project;
  if (project) checkVersion(project, 'The saved work');
  const tracks = project ? applyProject(model, project, { files, baseUrl: work.baseUrl === document.baseURI ? undefined : work.baseUrl, keepsPageCode: true }) : [];
  recoverTakes?.(model, takes, work, tracks);
}
