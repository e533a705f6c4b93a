import { absoluteUrl } from '../core/loading/request-details.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import { fileNameOf } from '../errors/file-name.js';
import { describeThrown, PlayerError } from '../errors/player-error.js';
import { applyProject } from './apply-project.js';
import { isBlob } from './file-references.js';
import { projectLinkOf } from './project-link.js';
import { checkProjectSize, readProject } from './read-project.js';

/** Where `loadProject` finds a project's audio. */
export interface LoadProjectOptions {
  /** The project's own URL, which its relative URLs count from and errors name it by; by default they count from the page. */
  url?: string | URL;
  /** The dropped and recorded files that it refers to, which are matched by name and size. */
  files?: Iterable<File>;
}

/** How many loads each player has begun, so that a slow one does not replace a later one. */
const loadCounts = new WeakMap<PlayerModel, number>();

async function bytesOf(file: Blob, name: string): Promise<ArrayBuffer> {
  checkProjectSize(name, file.size);
  try {
    return await file.arrayBuffer();
  } catch (thrown) {
    throw new PlayerError('unreadable', `${name} could not be read (${describeThrown(thrown)}).`);
  }
}

/**
 * Replaces the player's tracks and mix with those of a project, a waveform-playlist track list or a hertzjs project, given as
 * data, JSON text, bytes or a `Blob`. A bad one rejects with a `PlayerError`, and changes nothing.
 */
export async function loadProject(player: AnyPlayer, project: object | string, { url, files = [] }: LoadProjectOptions = {}): Promise<void> {
  const model = modelOf(player, 'loadProject');
  const given = Array.from(files);
  if (isBlob(files) || !given.every(isBlob)) throw new TypeError('files must be a list of Files.');
  const name = (isBlob(project) && (project as File).name) || (url ? fileNameOf(String(url)) : 'The project');
  const count = (loadCounts.get(model) ?? 0) + 1;
  loadCounts.set(model, count);
  const checked = readProject(isBlob(project) ? await bytesOf(project, name) : project, name);
  if (loadCounts.get(model) !== count) throw new DOMException(`${name} was not opened, because another project was.`, 'AbortError');
  projectLinkOf(model).forgo();
  applyProject(model, checked, { baseUrl: url ? absoluteUrl(url) : undefined, files: given });
  if (model.transport.currentTime) model.seek(0);
}
