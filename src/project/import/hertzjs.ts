import { MAX_CLIPS_PER_TRACK } from '../../clips/read-clips.js';
import { CLIP, LENGTH, MAX_TRACKS, PROJECT, PROJECT_VERSION, TIME, TRACK } from '../format.js';
import { plainData } from '../plain-data.js';
import type { Project, ProjectClip } from '../project.js';
import { conform, isRecord, list, object, TEXT, unknownFields, type OnFault } from '../shape.js';

/** What hertzjs gives a fade that states no duration. */
const DEFAULT_FADE_SECONDS = 2;
const FADES = ['fade-in', 'fade-out'];

const EFFECT = object({ name: TEXT, params: object({ duration: LENGTH }) }, { required: ['name'] });
const HERTZ_CLIP = object({ path: TEXT, startsAt: TIME, offset: LENGTH, duration: LENGTH, effects: list(EFFECT, 100) }, { required: ['path'] });
const HERTZ_PROJECT = object({ tracks: list(object({ clips: list(HERTZ_CLIP, MAX_CLIPS_PER_TRACK) }), MAX_TRACKS) }, { required: ['tracks'] });

interface HertzClip {
  path: string; startsAt?: number; offset?: number; duration?: number;
  effects?: { name: string; params?: { duration?: number } }[];
}

export function isHertzProject(data: unknown): boolean {
  if (!isRecord(data) || 'version' in data || !Array.isArray(data.tracks)) return false;
  return 'cursor' in data || data.tracks.some((track) => isRecord(track) && Array.isArray(track.clips) && track.clips.some((clip) => isRecord(clip) && 'path' in clip));
}

function clipOf(clip: HertzClip, path: string, warn: OnFault): ProjectClip {
  const { startsAt: start = 0, offset: cueIn = 0, duration, effects = [] } = clip;
  effects.forEach(({ name }, index) => FADES.includes(name) || warn(`${path}.effects[${index}]`, 'is not a fade'));
  // A fade of 0 keeps overlapping clips from crossfading, since hertzjs adds them up.
  const [fadeIn, fadeOut] = FADES.map((fade) => effects.find(({ name }) => name === fade)).map((effect) => (effect ? effect.params?.duration ?? DEFAULT_FADE_SECONDS : 0));
  return { ...unknownFields(CLIP, unknownFields(HERTZ_CLIP, clip)), src: clip.path, start, cueIn, cueOut: duration ? cueIn + duration : undefined, fadeIn, fadeOut, fadeShape: 'linear' };
}

/** `warn` is told of what is left out. */
export function fromHertzProject(data: unknown, refuse: OnFault, warn: OnFault): Project {
  const given = conform(HERTZ_PROJECT, plainData(data, '', refuse), '', refuse) as { tracks: { clips?: HertzClip[] }[] };
  const tracks = given.tracks.map((track, i) => ({ ...unknownFields(TRACK, track), clips: (track.clips ?? []).map((clip, j) => clipOf(clip, `tracks[${i}].clips[${j}]`, warn)) }));
  return { ...unknownFields(PROJECT, given), version: PROJECT_VERSION, tracks };
}
