import type { FeatureEntry } from './features.js';
import type { PlayerModel } from './player-model.js';

/** What a player loads on demand. Each takes the player's model. */
export const PLAYER_FEATURES: Record<string, FeatureEntry<PlayerModel>> = {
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
