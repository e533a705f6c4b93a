/** A point or a stretch of the timeline, in seconds. A point ends where it starts. */
export interface Marker {
  readonly start: number;
  readonly end: number;
  readonly label: string;
}

/** A marker as a page gives it. */
export type MarkerInit = Pick<Marker, 'start'> & Partial<Marker>;
