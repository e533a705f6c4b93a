import { checkNumber, checkOrdinal } from '../core/argument-checks.js';
import { slotsOf, type Steps } from '../cues/pattern.js';
import type { Time } from '../cues/timing.js';
import { checkNotation } from '../music/notation.js';
import type { NoteOptions } from './note-settings.js';
import { MAX_NOTES } from './note.js';

/** How `notesOf` lays out a sequence. */
export interface SequenceOptions {
  /** Where it starts; by default the first downbeat, or 0 for steps in seconds. */
  readonly start?: Time;
  /** How often it is played, once by default. */
  readonly times?: number;
  /** The share of its step for which each note is held, 0.9 by default. */
  readonly hold?: number;
  readonly velocity?: number;
}

/** Notes for `track.notes`, one for each step. A nested array divides its step, `null` is a rest, and `'C4 E4 G4'` is a chord. */
export function notesOf(steps: Steps<string | number>, step: Time, { start, times, hold = 0.9, velocity }: SequenceOptions = {}): NoteOptions[] {
  const [slots, rounds] = [slotsOf(steps), checkOrdinal('times', times) ?? 1];
  const { prefix, terms } = checkNotation('step', step);
  if (prefix || terms.length > 1 || /[*-]/.test(String(step))) throw new TypeError(`step must be one value such as 8n, not "${step}".`);
  if (slots.length * rounds > MAX_NOTES) throw new RangeError(`A sequence may have ${MAX_NOTES} notes at most.`);
  checkNumber('hold', hold, 0);
  // As notation, so that the notes follow the player's tempo.
  const after = (from: Time | undefined, count: number): Time => (
    typeof step === 'number' && typeof from !== 'string' ? (from ?? 0) + count * step : `${from === undefined ? '' : `${from}+`}${Number(count.toFixed(10))}*${step}`);
  return Array.from({ length: slots.length && rounds }, (_, round) => slots.map(({ at, length, value }) => (
    { time: after(start, round * steps.length + at), pitch: value, duration: after(undefined, length * hold), ...velocity !== undefined && { velocity } }))).flat();
}
