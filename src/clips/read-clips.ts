import { FADE_SHAPES } from '../timeline/fades.js';
import type { ClipOptions } from './clip-options.js';

/** Each costs a little in every quantum that the mixer renders. */
export const MAX_CLIPS_PER_TRACK = 5000;

const NUMBER_RANGES = {
  start: [-1e7, 1e7], cueIn: [0, 1e7], cueOut: [0, 1e7], gain: [-1000, 1000], stretch: [0.25, 4],
  fadeIn: [0, 1e7], fadeOut: [0, 1e7], fadeInCut: [0, 1e7], fadeOutCut: [0, 1e7], track: [1, 1e4], channel: [1, 1e4],
} as const;

/** What is wrong with each field of a clip that cannot be used, as the end of a sentence that begins with its name. */
export function faultsOfClip(clip: ClipOptions): [field: keyof ClipOptions, fault: string][] {
  const faults: [keyof ClipOptions, string][] = [];
  for (const [field, [min, max]] of Object.entries(NUMBER_RANGES) as [keyof typeof NUMBER_RANGES, readonly [number, number]][]) {
    const [value, isWhole] = [clip[field], field === 'track' || field === 'channel'];
    if (value == null || (typeof value === 'number' && value >= min && value <= max && (!isWhole || Number.isInteger(value)))) continue;
    faults.push([field, `must be a ${isWhole ? 'whole ' : ''}number from ${min} to ${max}, not ${String(value)}`]);
  }
  for (const field of ['id', 'src', 'format', 'peaks', 'label'] as const) if (clip[field] != null && typeof clip[field] !== 'string') faults.push([field, 'must be text']);
  if (clip.srcObject != null && typeof clip.srcObject !== 'object') faults.push(['srcObject', 'must be a File, a Blob or audio in memory']);
  if (clip.fadeShape != null && !FADE_SHAPES.includes(clip.fadeShape)) faults.push(['fadeShape', `must be one of ${FADE_SHAPES.join(', ')}, not ${String(clip.fadeShape)}`]);
  if (!faults.length && (clip.cueOut ?? Infinity) < (clip.cueIn ?? 0)) faults.push(['cueOut', 'must not lie before cueIn']);
  return faults;
}

/** As attributes are typed: `S-Curve`, `sCurve`, `equal power`. */
function withKnownShape(clip: ClipOptions): ClipOptions {
  const letters = (text: unknown): string => String(text).toLowerCase().replace(/[^a-z]/g, '');
  const fadeShape = clip.fadeShape && FADE_SHAPES.find((shape) => letters(shape) === letters(clip.fadeShape));
  return fadeShape && fadeShape !== clip.fadeShape ? { ...clip, fadeShape } : clip;
}

const read = new WeakMap<object, readonly ClipOptions[]>();
const NONE: readonly ClipOptions[] = [];

/** The clips as given, one for one, without the fields that cannot be used. Each such field costs one warning, but for times that wait for the music module. */
export function readClips(given: unknown, warn: (problem: string) => void, hasTempo: boolean = false): readonly ClipOptions[] {
  if (!Array.isArray(given)) {
    warn('clips must be an array');
    return NONE;
  }
  let clips = read.get(given);
  if (clips) return clips;
  if (given.length > MAX_CLIPS_PER_TRACK) warn(`it has ${given.length} clips, and only the first ${MAX_CLIPS_PER_TRACK} are played`);
  clips = given.slice(0, MAX_CLIPS_PER_TRACK).map((item: unknown, index) => {
    if (item && typeof item === 'object') {
      const clip = withKnownShape(item);
      const faults = faultsOfClip(clip);
      for (const [field, fault] of faults) {
        const isNotation = typeof clip[field] === 'string' && /^(start|cue|fade[IO])/.test(field);
        if (!isNotation || !hasTempo) warn(`clips[${index}].${field} ${fault}${isNotation ? '; bars need bpm' : ''}`);
      }
      return faults.length ? { ...clip, ...Object.fromEntries(faults.map(([field]) => [field, undefined])) } : clip;
    }
    warn(`clips[${index}] must be an object`);
    return { cueOut: 0 };
  });
  read.set(given, clips);
  return clips;
}
