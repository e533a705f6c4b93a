import type { FeatureEntry } from './features.js';
import type { PlayerModel } from './player-model.js';

/** What a player loads on demand. Each takes the player's model. */
export const PLAYER_FEATURES: Record<string, FeatureEntry<PlayerModel>> = {
};
