import type { PlayerModel } from '../core/player-model.js';
import { tempoMapOf } from '../music/tempo-of.js';
import { warnOnce } from '../music/warn-once.js';
import { readScore, type Score } from './score.js';

const scores = new WeakMap<PlayerModel, { readonly inputs: readonly unknown[]; readonly score: Score | undefined }>();

/** The same object for as long as the sections, the flow and the tempo are the same. */
export function scoreOf(model: PlayerModel): Score | undefined {
  const { sections, flow } = model.settings;
  const map = tempoMapOf(model);
  const inputs = [sections, flow, map];
  const known = scores.get(model);
  if (known?.inputs.every((input, i) => input === inputs[i])) return known.score;
  const score = readScore(sections, flow, map, (message) => warnOnce(model, message));
  scores.set(model, { inputs, score });
  return score;
}
