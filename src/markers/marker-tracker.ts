import { MarkerIndex } from './marker-index.js';
import type { Marker } from './marker.js';

export type Crossing = readonly [type: 'markerenter' | 'markerleave', marker: Marker];

/** At one time, what ends goes before what starts, and a point is entered before it is left. */
const [LEAVES, ENTERS, LEAVES_POINT] = [0, 1, 2];

const keyOf = ({ start, end, label }: Marker): string => `${start} ${end} ${label}`;

/** A marker's edges in the order in which they are met, on an axis that grows in `direction`. */
function edgesOf({ start, end }: Marker, direction: number): [first: number, last: number] {
  return direction > 0 ? [start, end] : [-end, -start];
}

/** Knows which markers a position is inside, and notes what it enters and leaves as it moves. */
export class MarkerTracker {
  index: MarkerIndex = MarkerIndex.of([]);
  seconds: number = 0;
  /** Not yet told. */
  readonly crossings: Crossing[] = [];
  #inside: Set<Marker> = new Set();

  /** Takes another list. A marker with the same times and label as before is not left and entered again. */
  useList(markers: readonly Marker[], direction: number): void {
    this.index = MarkerIndex.of(markers);
    const twins = new Map<string, Marker[]>();
    for (const marker of this.#around(direction)) twins.set(keyOf(marker), [...twins.get(keyOf(marker)) ?? [], marker]);
    this.#inside = new Set([...this.#inside].map((marker) => twins.get(keyOf(marker))?.shift() ?? marker));
    this.jumpTo(this.seconds, direction);
  }

  /** Moves without passing what lies between. */
  jumpTo(seconds: number, direction: number): void {
    this.seconds = seconds;
    const inside = new Set(this.#around(direction));
    for (const marker of this.#inside) if (!inside.has(marker)) this.crossings.push(['markerleave', marker]);
    for (const marker of inside) if (!this.#inside.has(marker)) this.crossings.push(['markerenter', marker]);
    this.#inside = inside;
  }

  /** Plays on to `seconds`, if that lies in `direction`. A point just there is passed only if it `isLast`, since nothing will follow. */
  playTo(seconds: number, direction: number, isLast: boolean = false): void {
    const [from, to] = [this.seconds * direction, seconds * direction];
    if (to <= from) return;
    const steps: { time: number; rank: number; marker: Marker }[] = [];
    for (const at of this.index.touching(Math.min(this.seconds, seconds), Math.max(this.seconds, seconds))) {
      const marker = this.index.markers[at];
      const [first, last] = edgesOf(marker, direction);
      const isPoint = first === last;
      const isInside = this.#inside.has(marker);
      const enters = !isInside && (isPoint ? first < to || isLast : first < to && last > from);
      if (enters) steps.push({ time: Math.max(first, from), rank: ENTERS, marker });
      if ((enters || isInside) && last <= to) steps.push({ time: last, rank: isPoint ? LEAVES_POINT : LEAVES, marker });
    }
    for (const { rank, marker } of steps.sort((a, b) => a.time - b.time || a.rank - b.rank)) {
      this.#inside[rank === ENTERS ? 'add' : 'delete'](marker);
      this.crossings.push([rank === ENTERS ? 'markerenter' : 'markerleave', marker]);
    }
    this.seconds = seconds;
  }

  #around(direction: number): Marker[] {
    const { index, seconds } = this;
    return index.touching(seconds, seconds).map((at) => index.markers[at]).filter((marker) => edgesOf(marker, direction)[1] > seconds * direction);
  }
}
