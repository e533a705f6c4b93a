import type { CoreFeature, FeatureEntry } from './features.js';
import { JSONG_URL, PLAYER_MODULE_SETTINGS, TRACK_MODULE_SETTINGS } from './module-settings.js';
import type { PlayerModel } from './player-model.js';

/** What a player loads on demand. Each takes the player's model. */
export const PLAYER_FEATURES: Record<string, FeatureEntry<PlayerModel, CoreFeature>> = {
  modules: {
    isWanted: ({ settings, tracks }) => JSONG_URL.test(settings.src) || PLAYER_MODULE_SETTINGS.some((name) => settings[name])
      || tracks.all.some((track) => TRACK_MODULE_SETTINGS.some((name) => track[name])),
    load: () => import('./modules.js'),
  },
  video: { isWanted: ({ settings }) => settings.video, load: () => import('../video/video-lock.js') },
  mediaSession: {
    isWanted: ({ settings, transport, features }) => !settings.noMediaSession && (transport.sounding || features.open.has('mediaSession')),
    load: () => import('../media-session/media-session.js'),
  },
  markers: {
    isWanted: ({ settings, markers, transport }) => settings.markers || markers.all.length || (transport.paused ? transport.readyState > 3 : transport.sounding),
    load: () => import('../markers/marker-features.js'),
  },
};
