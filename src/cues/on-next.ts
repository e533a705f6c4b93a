import { changeAt } from '../core/graph/change-at.js';
import { followPlayback } from '../core/link/follow-playback.js';
import { contextTimeIn } from '../core/link/passages.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import { checkTime, mapOf, type Time } from './timing.js';
import { waitingChange, type WaitingChange } from './waiting-change.js';

/** A line that is nearer than this may be rendered before the change reaches the audio thread. */
const MARGIN_SECONDS = 0.02;

/** Makes a change of the mix (gain, pan, mute, solo or scene) on the next line of a grid such as `beat`, `bar` or `2m`. */
export function onNext(player: AnyPlayer, grid: Time, change: () => void): WaitingChange {
  const model = modelOf(player, 'onNext');
  if (typeof change !== 'function') throw new TypeError('change must be a function.');
  mapOf(model).next(checkTime(model, 'grid', grid), 0);
  return waitingChange(model, change, (finish) => followPlayback(model, {
    passage(passage) {
      const { from, sampleRate, rate } = passage;
      const map = mapOf(model);
      const line = rate > 0 ? map.next(grid, (from - 0.5) / sampleRate) : map.previous(grid, (from + 0.5) / sampleRate);
      const contextTime = contextTimeIn(passage, line);
      if (contextTime === undefined || contextTime < (model.graph?.context.currentTime ?? 0) + MARGIN_SECONDS) return;
      finish(true);
      changeAt(contextTime, change);
    },
  }));
}
