import { uintAt } from '../byte-fields.js';
import { type Chapter, labelIn } from './chapter.js';

/** Longer comments hold pictures. */
const MAX_COMMENT_BYTES = 4096;

/** The chapters in a block of Vorbis comments: `CHAPTER001=00:01:30.000` and `CHAPTER001NAME=…`. */
export function chaptersInComments(block: Uint8Array): Chapter[] {
  const lengthAt = (at: number): number => uintAt(block, at, 4, true);
  const starts = new Map<number, number>();
  const labels = new Map<number, string>();
  const countAt = 4 + lengthAt(0);
  for (let at = countAt + 4, left = lengthAt(countAt); left > 0 && at < block.length; at += 4 + lengthAt(at), left--) {
    const comment = labelIn(block.subarray(at + 4, at + 4 + Math.min(lengthAt(at), MAX_COMMENT_BYTES)));
    const [, number, isName, value] = /^CHAPTER(\d+)(NAME)?=(.*)/is.exec(comment) ?? [];
    if (isName) labels.set(Number(number), value);
    else if (value) starts.set(Number(number), value.split(':').reduce((seconds, field) => seconds * 60 + Number(field.replace(',', '.')), 0));
  }
  return [...starts].map(([number, start]) => ({ start, label: labels.get(number) ?? '' }));
}
