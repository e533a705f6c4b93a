import type { CoreFeature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import { Metronome } from './metronome.js';
import { checkNotation } from './notation.js';
import { tempoMapOf } from './tempo-of.js';
import { timeOf } from './time-of.js';
import { WrittenAttributes } from './written-attributes.js';
import { WrittenTimes } from './written-times.js';

/** Musical time for a player that has `bpm`: its notation, its metronome and its count-in. */
export function open(model: PlayerModel): CoreFeature {
  const { player, transport } = model;
  const [metronome, times, attributes] = [new Metronome(model), new WrittenTimes(model), new WrittenAttributes(model)];
  player.music = {
    get map() { return tempoMapOf(model); },
    get count() { return metronome.count; },
    read(name, text) {
      const map = tempoMapOf(model);
      checkNotation(name, text);
      if (!map) throw new TypeError(`${name} cannot be "${text}", because bpm cannot be read.`);
      return timeOf(map, name, text, transport.currentTime);
    },
    paused() { metronome.isAfterPause = true; },
  };
  return {
    prepare() {
      const map = tempoMapOf(model);
      if (!map) return;
      times.follow(map);
      attributes.follow(map);
    },
    update: () => metronome.update(),
    close() {
      // A seek that has been made must not be made again when the module next opens.
      for (const name of ['currentTime', 'start', 'end']) player.written[name] = undefined;
      player.music = undefined;
      metronome.close();
    },
  };
}
