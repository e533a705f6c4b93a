import type { Marker } from './marker.js';

/** The chapters of a track's file, and where the track lies. */
export interface TrackChapters {
  readonly chapters: readonly Marker[];
  readonly offset: number;
  readonly duration: number;
}

/** Formats round times differently, so starts in the same or the next slot of this length are the same. */
const SLOT_SECONDS = 0.01;

/** Stems lie over each other; parts that follow each other may well have chapters of one name. */
function playTogether(a: TrackChapters, b: TrackChapters): boolean {
  return Math.min(a.offset + a.duration, b.offset + b.duration) - Math.max(a.offset, b.offset) > Math.min(a.duration, b.duration) / 2;
}

/** Puts the tracks' chapters on the timeline. One that several stems have is placed by the first of them. */
export function placeChapters(tracks: readonly TrackChapters[]): readonly Marker[] {
  const placed: Marker[] = [];
  const owners = new Map<string, TrackChapters[]>();
  for (const track of tracks) {
    const { chapters, offset, duration } = track;
    for (const chapter of chapters) {
      const keys = [0, -1, 1].map((step) => `${Math.round(chapter.start / SLOT_SECONDS) + step} ${chapter.label}`);
      const [start, end] = [chapter.start + offset, Math.min(chapter.end, duration) + offset];
      const isCutOff = chapter.start > duration || (start < 0 && end <= 0);
      if (isCutOff || keys.some((key) => owners.get(key)?.some((other) => other !== track && playTogether(track, other)))) continue;
      owners.set(keys[0], [...new Set(owners.get(keys[0])).add(track)]);
      placed.push(Object.freeze({ start: Math.max(0, start), end, label: chapter.label }));
    }
  }
  return Object.freeze(placed.sort((a, b) => a.start - b.start));
}
