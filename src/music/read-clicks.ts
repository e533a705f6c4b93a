// The `metronome` and `countIn` settings. Each reads as 0 when it is off or cannot be used.
import type { PlayerModel } from '../core/player-model.js';
import { GAIN } from '../elements/attributes/readers.js';
import { plainText } from './notation.js';
import { warnOnce } from './warn-once.js';

const MAX_GAIN = 4;
const MAX_COUNT_IN_BARS = 16;

function readSwitch(model: PlayerModel, name: 'metronome' | 'countIn', read: (text: string) => number | undefined, max: number, expects: string): number {
  const text = plainText(String(model.settings[name] || false));
  if (/^(false|off|no|none)$/.test(text)) return 0;
  // XHTML has an attribute repeat its name.
  const value = /^(true|on|yes|metronome|count-in|)$/.test(text) ? 1 : read(text) ?? NaN;
  if (value >= 0 && value <= max) return value;
  warnOnce(model, `${name} must be ${expects}, not "${text.slice(0, 40)}".`);
  return 0;
}

export function metronomeGainOf(model: PlayerModel): number {
  return readSwitch(model, 'metronome', (text) => GAIN.read(text), MAX_GAIN, `true, false or a gain up to ${MAX_GAIN}`);
}

export function countInBarsOf(model: PlayerModel): number {
  return readSwitch(model, 'countIn', (text) => Number(text.replace(/(m|bars?)$/, '')), MAX_COUNT_IN_BARS, `true, false or up to ${MAX_COUNT_IN_BARS} bars`);
}
