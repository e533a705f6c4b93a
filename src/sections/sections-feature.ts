import type { CoreFeature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import { conductorOf } from './conductor.js';
import { songsOf } from './jsong/songs.js';

/** Plays a player's sections, and gets them from a JSONg manifest if `src` names one. */
export function open(model: PlayerModel): CoreFeature {
  const [conductor, songs] = [conductorOf(model), songsOf(model)];
  conductor.open();
  return {
    get busy() {
      return songs.isLoading;
    },
    get error() {
      return songs.error;
    },
    prepare() {
      songs.prepare();
      conductor.prepare(songs.isLoading);
    },
    close() {
      songs.close();
      conductor.close();
    },
  };
}
