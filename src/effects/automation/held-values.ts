import type { PlayerModel } from '../../core/player-model.js';
import type { AutomationPoint } from '../mix-settings.js';

/** What is heard in place of a curve while a control writes it. */
interface HeldValue {
  readonly key: string;
  readonly target: string;
  readonly points: readonly [AutomationPoint];
}

const all = new WeakMap<PlayerModel, Map<object, HeldValue>>();

/** By writer. */
export function heldValuesOf(model: PlayerModel): Map<object, HeldValue> {
  const held = all.get(model) ?? new Map();
  all.set(model, held);
  return held;
}
