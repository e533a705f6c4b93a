import { type Feature, type FeatureEntry, Features } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';

/** The page's own markers, even an empty list, take the place of the files' chapters. */
const MARKER_FEATURES: Record<string, FeatureEntry<PlayerModel>> = {
  'marker files': { isWanted: ({ settings }) => typeof settings.markers === 'string', load: () => import('./marker-file.js') },
  'chapters': { isWanted: ({ settings }) => !settings.markers, load: () => import('./chapter-markers.js') },
  'marker events': { isWanted: ({ settings, markers }) => typeof settings.markers === 'string' || markers.all.length, load: () => import('./marker-events.js') },
};

/** Loads what a player's markers need, so that only one line of this is in the script that every page loads. */
export function open(model: PlayerModel): Feature {
  const features = new Features(model, MARKER_FEATURES, () => model.changed());
  return {
    update() {
      features.sync(true);
      features.update();
    },
    close: () => features.sync(false),
  };
}
