// Checks of the editor's arguments, in words that name them.
import type { ClipOptions } from '../clips/clip-options.js';
import { faultsOfClip } from '../clips/read-clips.js';
import { checkNumber } from '../core/argument-checks.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';

export function checkObject<Value>(name: string, value: Value): Value {
  if (typeof value !== 'object' || !value || Array.isArray(value)) throw new TypeError(`${name} must be an object, not ${Array.isArray(value) ? 'an array' : String(value)}.`);
  return value;
}

export function checkWhole(name: string, value: unknown, min?: number, max?: number): number {
  if (!Number.isInteger(checkNumber(name, value, min, max))) throw new RangeError(`${name} must be a whole number, not ${String(value)}.`);
  return value as number;
}

export function checkTrack({ tracks }: PlayerModel, name: string, track: Track): Track {
  if (!tracks.all.includes(track)) throw new TypeError(`${name} must be one of player.tracks.`);
  return track;
}

export function checkClipTrack(model: PlayerModel, name: string, track: Track): Track {
  if (checkTrack(model, name, track).notes) throw new TypeError(`${name} plays notes, and cannot hold clips.`);
  return track;
}

export function checkClip(name: string, clip: ClipOptions): ClipOptions {
  const [fault] = faultsOfClip(clip);
  if (fault) throw new RangeError(`${name}.${fault[0]} ${fault[1]}.`);
  return clip;
}
