/** A point or a stretch of the timeline, in seconds. A point ends where it starts. */
export interface Marker {
  readonly start: number;
  readonly end: number;
  readonly label: string;
}

/** A marker as a page gives it. A player takes `MarkerInit<number | string>`, whose times may be in musical notation. */
export interface MarkerInit<Time extends number | string = number> {
  readonly start: Time;
  readonly end?: Time;
  readonly label?: string;
}
