import type { Track } from '../../core/track.js';
import { isColor } from '../attributes/readers.js';

/** For the light and the dark background. Red comes late, so that a first track does not look like an error. */
const PALETTE = [
  ['#4f6ef7', '#7f9bff'], ['#e5488f', '#ff7eb6'], ['#d97a06', '#ffb648'], ['#0d9f7e', '#3ddbb0'],
  ['#9657f0', '#be95ff'], ['#0b95c2', '#4cc9f5'], ['#ee5a3a', '#ff8d70'], ['#64991a', '#a6d957'],
];

/** The track's own colour if it is one, else the palette's for its place among the tracks. */
export function trackColor({ color, paletteIndex }: Track, index: number): string {
  if (color && isColor(color)) return color;
  const [light, dark] = PALETTE[Math.max(0, paletteIndex ?? index) % PALETTE.length];
  const both = `light-dark(${light},${dark})`;
  return isColor(both) ? both : light;
}
