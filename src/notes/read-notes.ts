import { checkNumber } from '../core/argument-checks.js';
import type { PlayerModel } from '../core/player-model.js';
import { checkTime, mapOf } from '../cues/timing.js';
import { describeThrown } from '../errors/player-error.js';
import type { NoteOptions } from './note-settings.js';
import { keyOf, MAX_NOTES, type Note } from './note.js';

const USUAL_VELOCITY = 0.8;

function readNote(model: PlayerModel, given: NoteOptions | undefined, name: string): Note[] {
  const { time, pitch, duration, velocity = USUAL_VELOCITY } = given ?? ({} as NoteOptions);
  const map = mapOf(model);
  const start = map.toSeconds(checkTime(model, `${name}.time`, time));
  const end = start + checkNumber(`${name}.duration`, map.lengthOf(checkTime(model, `${name}.duration`, duration), start), 0);
  checkNumber(`${name}.velocity`, velocity, 0, 1);
  return (typeof pitch === 'string' ? pitch.trim().split(/[\s,]+/) : [pitch].flat()).map((one) => {
    const key = keyOf(one);
    if (key === undefined) throw new TypeError(`${name}.pitch must be a name such as C#4 or a number from 0 to 127, not ${String(one).slice(0, 20)}.`);
    return { start, end, key, velocity };
  });
}

/** The notes that can be read, and what is wrong with the first that cannot. */
export function readNotes(model: PlayerModel, given: unknown): { notes: Note[]; problem?: string } {
  if (!Array.isArray(given)) return { notes: [], problem: 'notes must be an array, or the URL of a MIDI file.' };
  if (given.length > MAX_NOTES) return { notes: [], problem: `notes may be ${MAX_NOTES} at most.` };
  let problem: string | undefined;
  const notes = (given as NoteOptions[]).flatMap((note, index) => {
    try {
      return readNote(model, note, `notes[${index}]`);
    } catch (thrown) {
      problem ??= `${describeThrown(thrown)} Such notes are left out.`;
      return [];
    }
  });
  return { notes, problem };
}

/** A note as `track.notes` holds it. */
export function optionsOfNote({ start, end, key, velocity }: Note): NoteOptions {
  return { time: start, pitch: key, duration: end - start, velocity };
}
