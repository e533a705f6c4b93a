import type { Marker, MarkerInit } from '../marker.js';
import { toCueText } from './cue-text.js';
import { JSON_VERSION } from './findings.js';

function completed(markers: readonly MarkerInit[]): Marker[] {
  if (!Array.isArray(markers)) throw new TypeError('markers must be an array.');
  return markers.map((marker: MarkerInit | undefined, index) => {
    const [start, end] = [marker?.start ?? NaN, marker?.end ?? marker?.start ?? NaN];
    if (!Number.isFinite(start) || !Number.isFinite(end) || start < 0 || end < start) {
      throw new RangeError(`markers[${index}] must have a start from 0, and an end that is not before it.`);
    }
    return { ...marker, start, end, label: String(marker?.label ?? '').trim() };
  }).sort((a, b) => a.start - b.start);
}

function timestamp(seconds: number): string {
  const ms = Math.round(seconds * 1000);
  const field = (value: number, digits: number = 2): string => String(Math.floor(value)).padStart(digits, '0');
  return `${field(ms / 3_600_000)}:${field((ms / 60_000) % 60)}:${field((ms / 1000) % 60)}.${field(ms % 1000, 3)}`;
}

/** Writes markers as WebVTT, which keeps their labels, and their times to the millisecond. */
export function toWebVtt(markers: readonly MarkerInit[]): string {
  const cues = completed(markers).map(({ start, end, label }) => `\n${timestamp(start)} --> ${timestamp(end)}\n${label && `${toCueText(label)}\n`}`);
  return `WEBVTT\n${cues.join('')}`;
}

/** Writes markers as JSON, which keeps exact times and any fields of your own. */
export function toMarkersJson(markers: readonly MarkerInit[]): string {
  return `${JSON.stringify({ version: JSON_VERSION, markers: completed(markers) }, null, 2)}\n`;
}
