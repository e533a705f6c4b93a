import type { ByteWindow } from '../byte-window.js';
import type { FrameSyntax } from './frame-syntax.js';
import { type Damage, FrameWalker } from './frame-walker.js';

const READ_BYTES = 2 * 2 ** 20;
/** A total that is further than this factor from what the damage could hold is itself wrong. */
const MAX_SURPRISE = 12;

/** The best guess at how many frames a damaged stretch held, from its neighbours alone. */
export function likelyFramesIn(damage: Damage): number {
  return Math.max(1, Math.round(damage.likelyFrames));
}

/**
 * Counts the intact frames from `first`, the stream's first damage, to the end; what is missing from `totalFrames` was
 * lost. That is exact for one damaged stretch, and shared out by size among several. Gives the counts by start offset.
 */
export async function surveyLostFrames(window: ByteWindow, syntax: FrameSyntax, first: Damage, totalFrames: number): Promise<Map<number, number>> {
  const stretches = [first];
  const walker = new FrameWalker(window, syntax, { index: first.start.index, offset: first.endOffset }, async (damage) => {
    stretches.push(damage);
    return 0;
  });
  while (!walker.ended) await walker.advance(Infinity, READ_BYTES, () => undefined);

  let missing = totalFrames - walker.index;
  let likely = stretches.reduce((sum, damage) => sum + damage.likelyFrames, 0);
  const isCredible = missing >= stretches.length && missing <= likely * MAX_SURPRISE;
  return new Map(stretches.map((damage, order) => {
    const share = Math.min(Math.round((missing * damage.likelyFrames) / likely), missing - (stretches.length - 1 - order));
    const count = isCredible ? Math.max(1, share) : likelyFramesIn(damage);
    missing -= count;
    likely -= damage.likelyFrames;
    return [damage.start.offset, count];
  }));
}
