import type { CoreFeature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { MidiFiles } from './midi/midi-files.js';
import { NoteTrack } from './note-track.js';

/** Plays the tracks that are notes. */
export function open(model: PlayerModel): CoreFeature {
  const files = new MidiFiles(model);
  const opened = new Map<Track, NoteTrack>();

  function follow(tracks: readonly Track[]): void {
    for (const [track, noteTrack] of opened) {
      if (tracks.includes(track)) continue;
      noteTrack.close();
      opened.delete(track);
    }
    files.keepOnly((url) => tracks.some(({ notes }) => notes === url));
    for (const track of tracks) if (!opened.has(track)) opened.set(track, new NoteTrack(model, track));
    for (const noteTrack of opened.values()) noteTrack.prepare(files);
  }

  const forgetFailures = (): void => files.keepOnly((_, { error }) => !error);
  model.player.addEventListener('emptied', forgetFailures);
  return {
    get busy() {
      return [...opened.values()].some(({ busy }) => busy);
    },
    prepare: () => follow(model.tracks.all.filter(({ notes }) => notes)),
    close() {
      follow([]);
      model.player.removeEventListener('emptied', forgetFailures);
    },
  };
}
