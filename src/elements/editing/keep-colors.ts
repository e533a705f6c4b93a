import type { Track } from '../../core/track.js';

/** Gives each new track the first free place in the palette, so that it keeps its colour when tracks are moved or removed. */
export function keepColors(tracks: readonly Track[]): void {
  const taken = new Set(tracks.map(({ paletteIndex }) => paletteIndex));
  let free = 0;
  for (const track of tracks) {
    if (track.paletteIndex !== undefined) continue;
    while (taken.has(free)) free++;
    track.paletteIndex = free++;
  }
}
