import type { Track } from '../../core/track.js';
import { isColor } from '../attributes/readers.js';

/** Each has a contrast of at least 3:1 on both the light and the dark background. */
const PALETTE = ['#f0563f', '#c98200', '#0fa37f', '#3b86f7', '#a465f2', '#e6509b', '#0b9cbd', '#6b9e1f'];

/** The track's own colour if it is one, else the palette's for its place among the tracks. */
export function trackColor({ color }: Track, index: number): string {
  return color && isColor(color) ? color : PALETTE[Math.max(0, index) % PALETTE.length];
}
