import type { CoreFeature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import { mixingOf } from './mixing.js';

export function open(model: PlayerModel): CoreFeature {
  return mixingOf(model).open();
}
