// Judges a recording of a page. A busy machine may make the player wait at any time, so what was heard is a list of
// passages, each of which is a piece of the right mix.
import { expect } from 'chai';
import { matchDb } from '../support/signal.js';

const WINDOW_FRAMES = 128;
const SILENT = 1e-4;
/** The fades around a wait or a pause, and the windows that they touch. */
const MAX_EDGE_WINDOWS = 12;
/** How far from its last place the sound may seem to go on after a wait, since the fades are not part of a passage. */
export const EDGE_FRAMES = MAX_EDGE_WINDOWS * WINDOW_FRAMES;

/** The first place from `from` on, going round, where `mix` has `window`. */
function locate(window, mix, from, minDb) {
  const allowed = window.reduce((sum, sample) => sum + sample ** 2, 0) / 10 ** (minDb / 10);
  for (let step = 0; step < mix.length; step++) {
    const at = (from + step) % mix.length;
    let error = 0;
    for (let i = 0; i < window.length && error < allowed; i++) error += (window[i] - mix[(at + i) % mix.length]) ** 2;
    if (error < allowed) return at;
  }
  return undefined;
}

/**
 * The passages `{ from, to }`, in frames of `mix`, that `samples` consist of. One that loops counts on past the end.
 * It throws at any sound that is not the mix, and at a click or a slip: a change of place with no silence before it.
 */
export function passagesOf(samples, mix, minDb = 80) {
  const passages = [];
  let current;
  let edgeWindows = 0;
  let wasSilent = true;
  for (let at = 0; at + WINDOW_FRAMES <= samples.length; at += WINDOW_FRAMES) {
    const window = samples.subarray(at, at + WINDOW_FRAMES);
    if (current && matchDb(window, window.map((_, i) => mix[(current.to + i) % mix.length])) > minDb) {
      current.to += WINDOW_FRAMES;
      continue;
    }
    current = undefined;
    const quietFrames = window.filter((sample) => Math.abs(sample) < SILENT).length;
    wasSilent ||= quietFrames > WINDOW_FRAMES / 4;
    if (quietFrames === WINDOW_FRAMES) {
      edgeWindows = 0;
      continue;
    }
    const from = locate(window, mix, passages.at(-1)?.to ?? 0, minDb);
    if (from === undefined) {
      expect(++edgeWindows, `windows in a row that are not the mix, at ${at} after ${JSON.stringify(passages)}`).to.be.at.most(MAX_EDGE_WINDOWS);
      continue;
    }
    // The fade-out and the fade-in of the shortest wait follow each other directly. A click spoils two windows at most.
    expect(wasSilent || edgeWindows > 2, `silence before going on from ${from}, at ${at} after ${JSON.stringify(passages)}`).to.equal(true);
    passages.push(current = { from, to: from + WINDOW_FRAMES });
    [edgeWindows, wasSilent] = [0, false];
  }
  return passages;
}

/** Joins the passages that only a wait or a pause parts. What is left apart is a jump. */
export function joinWaits(passages, mixFrames) {
  const joined = [];
  for (const { from, to } of passages) {
    const last = joined.at(-1);
    const lap = last ? Math.round((last.to - from) / mixFrames) * mixFrames : 0;
    if (last && Math.abs(from + lap - last.to) <= EDGE_FRAMES) last.to = to + lap;
    else joined.push({ from, to });
  }
  return joined;
}
