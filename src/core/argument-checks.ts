// Checks at the public boundary, in words that name the option.
import type { Marker, MarkerInit } from '../markers/marker.js';
import type { Player } from './player.js';
import type { SourceObject } from './player-options.js';

export function checkNumber(name: string, value: unknown, min: number = -Infinity, max: number = Infinity): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw new TypeError(`${name} must be a finite number, not ${String(value)}.`);
  if (value < min || value > max) {
    throw new RangeError(`${name} must be ${max === Infinity ? `${min} or more` : `from ${min} to ${max}`}, not ${value}.`);
  }
  return value;
}

/** Something whose times may be given in musical notation. */
export interface TimeTaker {
  /** What each was last given as, for the music module to read when it arrives and when the tempo changes. */
  readonly written: Record<string, unknown>;
}

/** Text needs a `bpm`. Until the music module is there, which playback waits for, the least value stands in for it. */
export function checkTime(player: Player | undefined, owner: TimeTaker, name: string, value: unknown, min?: number): number {
  const seconds = checkNumber(name, typeof value === 'string' && player?.bpm ? player.music?.read(name, value) ?? min ?? 0 : value, min);
  owner.written[name] = value;
  return seconds;
}

/** From 0.25 to 4, forwards or backwards. */
export function isRate(rate: number): boolean {
  return Math.abs(rate) >= 0.25 && Math.abs(rate) <= 4;
}

export function checkRate(name: string, value: unknown): number {
  if (!isRate(checkNumber(name, value))) throw new RangeError(`${name} must be from 0.25 to 4, or as much below 0, not ${String(value)}.`);
  return value as number;
}

export function checkOrdinal(name: string, value: unknown): number | undefined {
  if (value == null) return undefined;
  if (!Number.isInteger(value) || (value as number) < 1) throw new RangeError(`${name} must be a whole number from 1, not ${String(value)}.`);
  return value as number;
}

export function checkChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (!choices.includes(value as Choice)) throw new TypeError(`${name} must be one of ${choices.join(', ')}, not ${String(value)}.`);
  return value as Choice;
}

/** Which kind of object it is shows when it is opened. */
export function checkSourceObject(value: unknown): SourceObject | null {
  if (value != null && typeof value !== 'object') throw new TypeError('srcObject must be a File, a Blob or a stream.');
  return (value ?? null) as SourceObject | null;
}

/** Gives a URL, a sorted list of its own, or `null`. */
export function checkMarkers(player: Player, value: string | readonly MarkerInit[] | null | undefined): string | readonly Marker[] | null {
  if (value == null || typeof value === 'string') return toText(value) || null;
  if (!Array.isArray(value)) throw new TypeError('markers must be a URL or an array.');
  const markers = value.map((marker: MarkerInit | undefined, index) => {
    const start = checkTime(player, player, `markers[${index}].start`, marker?.start, 0);
    return Object.freeze({ ...marker, start, end: checkTime(player, player, `markers[${index}].end`, marker?.end ?? start, start), label: toText(marker?.label) });
  });
  return Object.freeze(markers.sort((a, b) => a.start - b.start));
}

export function toText(value: unknown): string {
  return String(value ?? '').trim();
}
