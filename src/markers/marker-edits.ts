import type { Marker } from './marker.js';

/** What of a marker is moved. */
export type Edge = 'start' | 'end' | 'body';

/** A list after an edit, and the place that the edited marker now has in it. */
export interface Edited {
  readonly markers: readonly Marker[];
  readonly at: number;
}

export interface Move {
  readonly edge: Edge;
  /** Where the edge goes; for the body, where its start does. */
  readonly seconds: number;
  readonly duration: number;
  /** Whether a neighbour's edge that lies on a moved one goes with it. */
  readonly isLinked: boolean;
}

/** Edits are made in whole milliseconds, which WebVTT can hold. */
const toMilliseconds = (seconds: number): number => Math.round(seconds * 1000) / 1000;
const meet = (a: number, b: number): boolean => Math.abs(a - b) < 0.0005;
/** Linked neighbours stay at least this long, since a point is linked to nothing. */
const MIN_LINKED_SECONDS = 0.001;

function sortedAround(markers: Marker[], marker: Marker): Edited {
  markers.sort((a, b) => a.start - b.start);
  return { markers, at: markers.indexOf(marker) };
}

export function withNewMarker(markers: readonly Marker[], start: number, end: number): Edited {
  const marker = { start: toMilliseconds(start), end: toMilliseconds(end), label: '' };
  return sortedAround([...markers, marker], marker);
}

/** Moves an edge as far as it can go: not off the timeline, past the other edge or over a linked neighbour. */
export function withMove(markers: readonly Marker[], at: number, { edge, seconds, duration, isLinked }: Move): Edited {
  const { start, end } = markers[at];
  const ranges = isLinked && end > start ? markers.filter((other, place) => place !== at && other.end > other.start) : [];
  const before = new Set(edge === 'end' ? [] : ranges.filter((other) => meet(other.end, start)));
  const after = new Set(edge === 'start' ? [] : ranges.filter((other) => meet(other.start, end)));
  const ownLeast = before.size + after.size ? MIN_LINKED_SECONDS : 0;
  const earliest = [...before].reduce((limit, other) => Math.max(limit, other.start + MIN_LINKED_SECONDS), 0);
  const latest = [...after].reduce((limit, other) => Math.min(limit, other.end - MIN_LINKED_SECONDS), Math.max(end, duration || Infinity));
  const [lowest, highest] = { start: [earliest, end - ownLeast], end: [start + ownLeast, latest], body: [earliest, latest - (end - start)] }[edge];
  const time = toMilliseconds(Math.max(lowest, Math.min(highest, seconds)));
  const changes = { start: { start: Math.min(time, end) }, end: { end: Math.max(time, start) }, body: { start: time, end: toMilliseconds(time + end - start) } }[edge];
  const moved = { ...markers[at], ...changes };
  return sortedAround(markers.map((other, place) => {
    if (before.has(other)) return { ...other, end: Math.max(other.start, moved.start) };
    if (after.has(other)) return { ...other, start: Math.min(other.end, moved.end) };
    return place === at ? moved : other;
  }), moved);
}
