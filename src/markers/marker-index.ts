import type { Marker } from './marker.js';

const indexes = new WeakMap<readonly Marker[], MarkerIndex>();

/** How many of `count` sorted things come before the first for which `isBefore` fails. */
function countWhile(count: number, isBefore: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Finds markers by time in logarithmic time, however they overlap. */
export class MarkerIndex {
  /** Sorted by start. */
  readonly markers: readonly Marker[];
  /** The list is read as a tree whose root is its middle. This is the latest end under each node. */
  readonly #latestEnds: Float64Array;
  #edges: Float64Array | undefined;

  /** The one index of a list that never changes. */
  static of(markers: readonly Marker[]): MarkerIndex {
    const index = indexes.get(markers) ?? new MarkerIndex(markers);
    indexes.set(markers, index);
    return index;
  }

  private constructor(markers: readonly Marker[]) {
    this.markers = markers;
    this.#latestEnds = new Float64Array(markers.length);
    const build = (low: number, high: number): number => {
      const middle = (low + high) >> 1;
      return low < high ? (this.#latestEnds[middle] = Math.max(markers[middle].end, build(low, middle), build(middle + 1, high))) : -Infinity;
    };
    build(0, markers.length);
  }

  /** How many start before `seconds`, which is also the place of the first that does not. */
  countBefore(seconds: number): number {
    return countWhile(this.markers.length, (at) => this.markers[at].start < seconds);
  }

  /** The places, in order, of those that touch the stretch, its edges included. */
  touching(from: number, to: number): number[] {
    const found: number[] = [];
    const visit = (low: number, high: number): void => {
      const middle = (low + high) >> 1;
      if (low >= high || this.#latestEnds[middle] < from) return;
      visit(low, middle);
      if (this.markers[middle].start > to) return;
      if (this.markers[middle].end >= from) found.push(middle);
      visit(middle + 1, high);
    };
    visit(0, this.markers.length);
    return found;
  }

  /** Seconds to the nearest start or end, from `seconds` on in `direction`. */
  distanceToEdge(seconds: number, direction: number): number {
    const edges = (this.#edges ??= Float64Array.from(this.markers.flatMap(({ start, end }) => [start, end])).sort());
    const count = countWhile(edges.length, (at) => (direction > 0 ? edges[at] < seconds : edges[at] <= seconds));
    return Math.abs((edges[direction > 0 ? count : count - 1] ?? Infinity) - seconds);
  }
}
