import type { Marker } from '../marker.js';

export const MAX_MARKER_FILE_BYTES = 16 * 2 ** 20;
const MAX_MARKERS = 100_000;
const MAX_QUOTE_LENGTH = 40;
/** The version of our own JSON form. */
export const JSON_VERSION = 1;

export function quoted(value: unknown): string {
  const text = typeof value === 'object' && value ? '{…}' : String(value);
  return `"${text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text}"`;
}

/** Seconds, from `90.5`, `1:30.5` or `00:01:30,500`; `NaN` from anything else. */
export function secondsIn(text: string): number {
  const [, clock, fraction = '0'] = /^(\d+(?::0?[0-5]?\d){0,2})(?:[.,](\d+))?$/.exec(text.trim()) ?? [];
  // Joined as text, so that the result is the number nearest to what is written.
  return clock ? Number(`${clock.split(':').reduce((seconds, field) => seconds * 60 + Number(field), 0)}.${fraction}`) : NaN;
}

/** What a reader has found in one file: the markers, and the first of the entries that it had to leave out. */
export class Findings {
  readonly name: string;
  readonly markers: Marker[] = [];
  firstFault: string = '';
  faultCount: number = 0;

  constructor(name: string) {
    this.name = name;
  }

  /** `place` is such as `line 7`. The times are as the file has them. */
  add(place: string, times: readonly [start: unknown, end: unknown], label: string, extras?: object): void {
    const [start, end] = times.map((time) => (typeof time === 'number' ? time : typeof time === 'string' ? secondsIn(time) : NaN));
    const bad = [start, end].findIndex((seconds) => !(seconds >= 0 && seconds < Infinity));
    if (bad >= 0) return this.leaveOut(place, times[bad] == null ? 'a time is missing' : `${quoted(times[bad])} is not a time from 0`);
    if (end < start) return this.leaveOut(place, 'the end is before the start');
    if (this.markers.push({ ...extras, start, end, label: label.trim() }) <= MAX_MARKERS) return;
    throw new RangeError(`${this.name} has more than the limit of 100,000 markers.`);
  }

  leaveOut(place: string, cause: string): void {
    if (!this.faultCount++) this.firstFault = `${this.name}, ${place}: ${cause}.`;
  }
}
