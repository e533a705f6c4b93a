import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import { readMeters } from './read-tempo.js';
import { TempoMap, type TempoMapOptions } from './tempo-map.js';
import { warnOnce } from './warn-once.js';

const maps = new WeakMap<PlayerModel, TempoMapOptions & { map: TempoMap | undefined }>();

/** @internal The same object for as long as `bpm` and `meter` are the same. `undefined` without a `bpm` that can be read. */
export function tempoMapOf(model: PlayerModel): TempoMap | undefined {
  const { bpm, meter } = model.settings;
  if (!bpm) return undefined;
  const known = maps.get(model);
  if (known?.bpm === bpm && known.meter === meter) return known.map;
  const attempt = <Value>(read: () => Value, outcome: string): Value | undefined => {
    try {
      return read();
    } catch (thrown) {
      warnOnce(model, `${(thrown as Error).message} ${outcome}`);
      return undefined;
    }
  };
  const usableMeter = attempt(() => readMeters(meter), '4/4 is used.') && meter;
  const map = attempt(() => new TempoMap({ bpm, meter: usableMeter }), 'Musical time is off.');
  maps.set(model, { bpm, meter, map });
  return map;
}

/** The tempo map that a player has now, or `undefined` without `bpm`. */
export function tempoOf(player: AnyPlayer): TempoMap | undefined {
  return tempoMapOf(modelOf(player, 'tempoOf'));
}
