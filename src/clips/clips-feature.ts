import type { CoreFeature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import { arrangeClips } from './clip-arranger.js';

export function open(model: PlayerModel): CoreFeature {
  const arrange = (): void => arrangeClips(model);
  return { prepare: arrange, close: arrange };
}
