import type { ClipOptions } from '../clips/clip-options.js';
import type { TempoMap } from './tempo-map.js';

export const CLIP_TIMES = ['start', 'cueIn', 'cueOut', 'fadeIn', 'fadeOut'] as const;

/** The seconds of a player's or a track's setting. */
export function timeOf(map: TempoMap, name: string, text: string, now: number): number {
  if (name === 'offset' || name === 'readahead') return map.lengthOf(text);
  const seconds = map.toSeconds(text, now);
  // The first downbeat may lie before the audio.
  return Math.max(0, seconds);
}

/** The seconds of one of a clip's times. Those before it in `CLIP_TIMES` must be seconds already. */
export function clipTimeOf(map: TempoMap, name: string, text: string, clip: ClipOptions): number {
  const { start = 0, cueIn = 0, cueOut, stretch = 1 } = clip;
  if (name === 'start') return map.toSeconds(text);
  if (name === 'fadeIn') return map.lengthOf(text, start);
  if (name === 'fadeOut') {
    const end = start + ((cueOut ?? cueIn) - cueIn) * stretch;
    return cueOut === undefined ? map.lengthOf(text, start) : end - map.secondsAt(map.beatAt(end) - beatsOf(map, text, end));
  }
  if (name === 'cueOut' && text.trim().startsWith('+')) return cueIn + map.lengthOf(text, start) / stretch;
  // A stem has the song's bars. Another file starts on its own first beat, in the tempo at which it is placed.
  return clip.src || clip.srcObject ? map.lengthOf(text, start) / stretch : Math.max(0, map.toSeconds(text));
}

function beatsOf(map: TempoMap, duration: string, atSeconds: number): number {
  return map.beatAt(atSeconds + map.lengthOf(duration, atSeconds)) - map.beatAt(atSeconds);
}
