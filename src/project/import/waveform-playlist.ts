import type { FadeShape } from '../../timeline/fades.js';
import { isBlob, referenceTo } from '../file-references.js';
import { FILE, GAIN, LENGTH, MAX_TRACKS, PAN, PROJECT_VERSION, TIME, TRACK } from '../format.js';
import { plainData } from '../plain-data.js';
import type { FileReference, Project, ProjectClip, ProjectTrack } from '../project.js';
import { conform, either, FLAG, isRecord, list, object, oneOf, TEXT, unknownFields, type OnFault } from '../shape.js';

const SHAPES: Record<string, FadeShape> = { linear: 'linear', logarithmic: 'logarithmic', exponential: 'exponential', sCurve: 's-curve' };
const FADE = object({ duration: LENGTH, shape: oneOf(Object.keys(SHAPES)) }, { required: ['duration'] });
const ENTRY = object({
  src: either(TEXT, FILE), name: TEXT, start: TIME, end: TIME, cuein: LENGTH, cueout: LENGTH, fadeIn: FADE, fadeOut: FADE, gain: GAIN, stereoPan: PAN, muted: FLAG, soloed: FLAG,
}, { required: ['src'], ordered: ['cuein', 'cueout'] });
const OWN_FIELDS = ['name', 'start', 'cuein', 'cueout', 'soloed', 'stereoPan', 'fadeIn', 'fadeOut'];

interface Fade { duration: number; shape?: string }
interface Entry {
  src: string | FileReference; name?: string; start?: number; cuein?: number; cueout?: number;
  fadeIn?: Fade; fadeOut?: Fade; gain?: number; stereoPan?: number; muted?: boolean; soloed?: boolean;
}

/** The list that `playlist.load()` takes, or the object around it that `playlist.getInfo()` gives. */
export function playlistEntriesOf(data: unknown): unknown[] | undefined {
  if (Array.isArray(data)) return data;
  const tracks = isRecord(data) && !('version' in data) && data.tracks;
  return Array.isArray(tracks) && tracks.some((track) => isRecord(track) && 'src' in track && OWN_FIELDS.some((field) => field in track)) ? tracks : undefined;
}

function clipsOf({ start = 0, cuein: cueIn = 0, cueout: cueOut, fadeIn, fadeOut }: Entry): ProjectClip[] {
  const [inShape, outShape] = [fadeIn, fadeOut].map((fade) => (fade?.duration ? SHAPES[fade.shape ?? 'logarithmic'] : undefined));
  const clip = { start, cueIn, cueOut, fadeIn: fadeIn?.duration, fadeOut: fadeOut?.duration, fadeShape: inShape ?? outShape };
  const joint = cueIn + (clip.fadeIn ?? 0);
  if (!inShape || !outShape || inShape === outShape || joint + (clip.fadeOut ?? 0) > (cueOut ?? Infinity)) return [clip];
  // A clip has one shape for both its fades, and a split is not heard.
  return [{ ...clip, cueOut: joint, fadeOut: undefined }, { ...clip, start: start + (clip.fadeIn ?? 0), cueIn: joint, fadeIn: undefined, fadeShape: outShape }];
}

function trackOf(entry: Entry): ProjectTrack {
  const { src, name: label, gain, stereoPan: pan, muted, soloed: solo } = entry;
  const source = typeof src === 'string' ? { src } : { file: src };
  return { ...unknownFields(TRACK, unknownFields(ENTRY, entry)), label, ...source, gain, pan, muted, solo, clips: clipsOf(entry) };
}

/** `warn` is told of what is left out. */
export function fromWaveformPlaylist(entries: readonly unknown[], refuse: OnFault, warn: OnFault): Project {
  const prepared = entries.map((entry, index) => {
    if (!isRecord(entry)) return entry;
    const { src, cueout, effects, ...rest } = entry;
    if (effects) warn(`[${index}].effects`, 'is code for waveform-playlist');
    // There, a cueout of 0 means the end of the file.
    return { ...rest, src: isBlob(src) ? referenceTo(src) : src, cueout: cueout === 0 ? undefined : cueout };
  });
  return { version: PROJECT_VERSION, tracks: (conform(list(ENTRY, MAX_TRACKS), plainData(prepared, '', refuse), '', refuse) as Entry[]).map(trackOf) };
}
