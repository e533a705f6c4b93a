import { audioAsFile } from '../buffers/audio-as-file.js';
import { readClips } from '../clips/read-clips.js';
import { sourceOfTrack, type ClipSource } from '../clips/source-pool.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { isBlob, isMissing, referenceTo } from './file-references.js';
import { PROJECT, PROJECT_SETTINGS, PROJECT_VERSION } from './format.js';
import { plainData } from './plain-data.js';
import type { FileReference, Project } from './project.js';
import { conform, isRecord, type OnFault } from './shape.js';

/** The fields of a loaded project and its tracks that this release does not know. Deeper ones stay in the settings themselves. */
export const keptFields: WeakMap<PlayerModel | Track, object> = new WeakMap();

const DEFAULTS: Record<string, unknown> = { gain: 1, pan: 0, offset: 0, solo: false, loop: false, loopStart: 0, loopEnd: 0, loopCount: Infinity };
const copiesOfSamples = new WeakMap<object, { source: Blob; format?: string }>();
const warnings = new WeakMap<PlayerModel, Set<string>>();

const withoutDefaults = (settings: object): object => Object.fromEntries(Object.entries(settings).filter(([name, value]) => value != null && value !== '' && value !== DEFAULTS[name]));
export const isPageNode = (effect: unknown): boolean => isRecord(effect) && [effect, effect.input].some((node) => typeof (node as Partial<AudioNode> | undefined)?.connect === 'function');

/** Audio in memory as a file of raw PCM. A stream has none. */
function fileOfSamples(samples: object, format: string | undefined): { source: Blob; format?: string } | undefined {
  if (['playInto', 'getReader', 'bodyUsed'].some((member) => member in samples)) return undefined;
  try {
    return copiesOfSamples.get(samples) ?? copiesOfSamples.set(samples, audioAsFile(samples, '', format)).get(samples);
  } catch {
    return undefined;
  }
}

/** One pass over a player, which gathers its files as it goes. */
export class ProjectWriter {
  readonly files: Map<Blob, FileReference> = new Map();
  readonly missingNames: Set<string> = new Set();
  /** As the player holds it, so not yet checked against the format. */
  readonly project: Project;
  readonly #model: PlayerModel;

  constructor(model: PlayerModel) {
    this.#model = model;
    const { settings, tracks } = model;
    const groups = Array.isArray(settings.groups) ? settings.groups.map((group, i) => (isRecord(group) ? this.#withoutNodes(group, `groups[${i}].`) : group)) : settings.groups;
    const own = this.#withoutNodes(withoutDefaults({ ...Object.fromEntries(PROJECT_SETTINGS.map((name) => [name, settings[name]])), groups }), '');
    const written = tracks.all.map((track, index) => this.#trackOf(track, `tracks[${index}]`));
    this.project = plainData({ version: PROJECT_VERSION, ...keptFields.get(model), ...own, tracks: written }, '', this.leaveOut) as Project;
  }

  /** Warns once, since autosave comes this way after every change. */
  readonly leaveOut: OnFault = (path, fault) => {
    const told = warnings.get(this.#model) ?? new Set();
    const message = `multitrack-player: ${path} ${fault}, and is left out of the project.`;
    if (!told.has(message)) console.warn(message);
    warnings.set(this.#model, told.add(message));
  };

  #trackOf(track: Track, path: string): object {
    const { settings } = track;
    // A project stands on its own, so a track of the player's file names that file.
    const whole = { ...settings, ...!track.source && sourceOfTrack(this.#model, track), muted: track.muted || settings.muted };
    const clips = track.clips && readClips(track.clips, () => undefined).map((clip, index) => this.#withFile(clip, `${path}.clips[${index}]`));
    const stored = this.#withFile(whole, path);
    const lost = !stored && { ...whole, src: undefined, srcObject: undefined, track: undefined, clips: clips?.filter((clip) => clip?.src || clip?.file) ?? [] };
    return { ...keptFields.get(track), ...this.#withoutNodes(withoutDefaults(lost || { ...stored, clips }), `${path}.`) };
  }

  /** Puts a reference in place of `srcObject`. Undefined if that cannot be kept. */
  #withFile({ srcObject, ...rest }: ClipSource, path: string): (ClipSource & { file?: FileReference }) | undefined {
    if (!srcObject) return rest;
    const copy = isBlob(srcObject) || isMissing(srcObject) ? { source: srcObject, format: rest.format } : fileOfSamples(srcObject, rest.format || undefined);
    if (!copy) return void this.leaveOut(`${path}.srcObject`, 'is neither a file nor samples');
    const file = referenceTo(copy.source);
    if (isMissing(copy.source)) this.missingNames.add(file.name);
    else this.files.set(copy.source, file);
    return { ...rest, src: undefined, file, format: copy.format };
  }

  #withoutNodes(holder: { effects?: unknown }, path: string): object {
    const { effects } = holder;
    if (!Array.isArray(effects)) return holder;
    return { ...holder, effects: effects.map((effect, i) => (isPageNode(effect) ? this.leaveOut(`${path}effects[${i}]`, 'is an audio node of the page') : effect)) };
  }
}

/** The player's tracks, mix and musical settings as data for `JSON.stringify`; what JSON cannot hold is left out with a warning. */
export function toProject(player: AnyPlayer): Project {
  const { project, leaveOut } = new ProjectWriter(modelOf(player, 'toProject'));
  return conform(PROJECT, project, '', leaveOut) as Project;
}

/** The dropped and recorded files that the player's project refers to, under the names by which `loadProject` finds them again. */
export function projectFiles(player: AnyPlayer): File[] {
  return [...new ProjectWriter(modelOf(player, 'projectFiles')).files].map(([file, { name }]) => ((file as File).name === name ? file as File : new File([file], name, { type: file.type })));
}
