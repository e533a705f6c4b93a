// Apart from the rest of the folder, so that a recorder without autosave loads none of it.
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';

export interface TakeDetails {
  /** Seconds on the track, without its offset. */
  readonly start: number;
  /** Seconds at the head of the samples that are not heard. */
  readonly cueIn: number;
  readonly sampleRate: number;
  readonly channels: number;
  readonly name: string;
}

/** Keeps a take as it is recorded, so that it outlives a tab that is killed. */
export interface TakeJournal {
  /** Interleaved little-endian float32 samples; call it at least once a second. */
  append(pcm: Blob): void;
  /** Call it once the take is a clip of its track. It is kept until that clip has been saved. */
  finish(): void;
  discard(): void;
}

/** What starts a journal, for each player that autosaves. */
export const journalKeepers: WeakMap<PlayerModel, (track: Track, details: TakeDetails) => TakeJournal> = new WeakMap();

/** Undefined if the player does not autosave. */
export function journalTake(model: PlayerModel, track: Track, details: TakeDetails): TakeJournal | undefined {
  return journalKeepers.get(model)?.(track, details);
}
