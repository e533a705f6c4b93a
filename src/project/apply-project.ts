import { sourceOfTrack, type ClipSource } from '../clips/source-pool.js';
import { absoluteUrl } from '../core/loading/request-details.js';
import type { PlayerModel } from '../core/player-model.js';
import { Track, type TrackOptions } from '../core/track.js';
import { fileFinder } from './file-references.js';
import { PROJECT, TRACK } from './format.js';
import { originOf } from './origin.js';
import type { FileReference, Project } from './project.js';
import { unknownFields } from './shape.js';
import { setPlayer, setTrack, type ProjectSettings } from './snapshot.js';
import { isPageNode, keptFields } from './to-project.js';

export interface ApplyOptions {
  readonly baseUrl?: string;
  readonly files?: Iterable<Blob>;
  /** For the player's settings that the project leaves out. */
  readonly fallback?: ProjectSettings;
  /** The page's own audio nodes and instruments stay, since the project could not hold them. */
  readonly keepsPageCode?: boolean;
}

/** Any other text in `notes` is the notes themselves. */
const MIDI_URL = /\.(midi?|smf|kar)([?#]|$)/i;

function resolve(url: string | undefined, baseUrl: string | undefined): string | undefined {
  try {
    return url?.trim() && baseUrl ? new URL(url, baseUrl).href : url;
  } catch {
    return url;
  }
}

function isSameSource(a: ClipSource, b: ClipSource): boolean {
  const [first, second] = [a, b].map(({ src, srcObject }) => srcObject ?? (src && absoluteUrl(src)));
  return first === second && (a.track ?? 1) === (b.track ?? 1) && a.channel === b.channel;
}

/** Puts the nodes of the chain that is `present` back at their places. */
function withPageNodes<Chain>(stored: Chain, present: unknown): Chain {
  if (!Array.isArray(present) || !present.some(isPageNode) || typeof stored === 'string') return stored;
  const chain = [...(stored ?? []) as unknown[]];
  present.forEach((effect, index) => isPageNode(effect) && chain.splice(index, 0, effect));
  return chain as Chain;
}

/** Keeps the tracks of the player's own file from joining the project's, as they do not join tracks that code has chosen from it. */
function forgoPlayerFile({ settings, tracks }: PlayerModel): void {
  if (!(settings.src || settings.srcObject) || !tracks.takesWholeFile) return;
  tracks.isChosenByCode = true;
  tracks.setFoundCount(0);
}

/** Makes a checked project the player's. A track with the same source is used again, so that its strip and its open file stay. */
export function applyProject(model: PlayerModel, project: Project, { baseUrl, files = [], fallback, keepsPageCode }: ApplyOptions = {}): Track[] {
  const findFile = fileFinder(files);
  function withSource<Holder extends ClipSource & { file?: FileReference }>({ file, ...holder }: Holder): Omit<Holder, 'file'> {
    const source = { src: resolve(holder.src, baseUrl), peaks: resolve(holder.peaks, baseUrl), srcObject: file && findFile(file) };
    return Object.fromEntries(Object.entries({ ...holder, ...source }).filter(([, value]) => value !== undefined)) as Omit<Holder, 'file'>;
  }

  originOf(model);
  const present = new Map(model.tracks.all.map((track) => [track, sourceOfTrack(model, track) ?? {}]));
  const tracks = project.tracks.map((stored) => {
    const { clips, notes } = stored;
    const settings: TrackOptions = { ...withSource(stored), clips: clips?.map(withSource), notes: typeof notes === 'string' && MIDI_URL.test(notes) ? resolve(notes, baseUrl) : notes };
    const track = [...present].find(([, source]) => isSameSource(source, settings))?.[0] ?? new Track();
    present.delete(track);
    keptFields.set(track, unknownFields(TRACK, stored));
    if (keepsPageCode) settings.effects = withPageNodes(settings.effects, track.effects);
    if (keepsPageCode && typeof track.instrument === 'function') settings.instrument ??= track.instrument;
    return setTrack(track, settings);
  });
  const settings = { ...fallback, ...project, ...typeof project.markers === 'string' && { markers: resolve(project.markers, baseUrl) } };
  keptFields.set(model, unknownFields(PROJECT, project));
  setPlayer(model, keepsPageCode ? { ...settings, effects: withPageNodes(settings.effects, model.settings.effects) } : settings);
  forgoPlayerFile(model);
  model.tracks.arrange(tracks);
  model.changed();
  return tracks;
}
