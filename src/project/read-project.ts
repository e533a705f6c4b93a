import { PlayerError } from '../errors/player-error.js';
import { decodeText } from '../text/decode-text.js';
import { PROJECT, PROJECT_VERSION } from './format.js';
import { fromHertzProject, isHertzProject } from './import/hertzjs.js';
import { fromWaveformPlaylist, playlistEntriesOf } from './import/waveform-playlist.js';
import { plainData } from './plain-data.js';
import type { Project } from './project.js';
import { conform, isRecord, type OnFault } from './shape.js';

export const MAX_PROJECT_BYTES = 32 * 2 ** 20;

const badProject = (name: string, cause: string): PlayerError => new PlayerError('bad-project', `${name} cannot be opened: ${cause}.`);

export function checkProjectSize(name: string, byteCount: number): void {
  if (byteCount > MAX_PROJECT_BYTES) throw badProject(name, `it is larger than ${MAX_PROJECT_BYTES / 2 ** 20} MB, the limit for a project`);
}

/** Only the place is taken from the parser's message, which may quote a URL. */
function placeOfFault(text: string, { message }: Error): string {
  const [, position, line] = /position (\d+)|at line (\d+)/.exec(message) ?? [];
  return position || line ? ` at line ${line ?? text.slice(0, Number(position)).split('\n').length}` : '';
}

function parse(given: string, name: string): unknown {
  checkProjectSize(name, given.length);
  const text = given.replace(/^\uFEFF/, '');
  if (!text.trim()) throw badProject(name, 'it is empty');
  try {
    return JSON.parse(text);
  } catch (thrown) {
    throw badProject(name, /^\s*</.test(text) ? 'it is a web page or XML, not JSON' : `it is not valid JSON${placeOfFault(text, thrown as Error)}`);
  }
}

function dataOf(given: unknown, name: string): unknown {
  if (typeof given === 'string') return parse(given, name);
  const view = given instanceof ArrayBuffer ? new Uint8Array(given) : given;
  if (!ArrayBuffer.isView(view)) return given;
  checkProjectSize(name, view.byteLength);
  return parse(decodeText(new Uint8Array(view.buffer, view.byteOffset, view.byteLength)), name);
}

export function checkVersion(data: unknown, name: string): void {
  if (!isRecord(data)) throw badProject(name, 'it is not a project, which is a JSON object with a version and tracks');
  const { version } = data;
  if (typeof version !== 'number' || version <= PROJECT_VERSION) return;
  throw badProject(name, `its version is ${version}, and this player reads projects up to version ${PROJECT_VERSION}. Open it with a newer multitrack-player`);
}

/** Checks data, text or bytes in any of the known formats, and gives a project that shares nothing with them. */
export function readProject(given: unknown, name: string): Project {
  const refuse: OnFault = (path, fault) => { throw badProject(name, `${path || 'it'} ${fault}`); };
  const warn: OnFault = (path, fault) => console.warn(`multitrack-player: in ${name}, ${path} ${fault}, and is left out.`);
  const data = dataOf(given, name);
  const entries = playlistEntriesOf(data);
  const project = entries ? fromWaveformPlaylist(entries, refuse, warn) : isHertzProject(data) ? fromHertzProject(data, refuse, warn) : data;
  checkVersion(project, name);
  return conform(PROJECT, plainData(project, '', refuse), '', refuse) as Project;
}
