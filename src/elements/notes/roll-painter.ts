import type { Note, NoteList } from '../../notes/note.js';
import type { BoxSize } from '../drawing/box-size.js';
import type { VisibleRange } from '../timeline/time-range.js';

/** A few notes are not blown up to fill the lane. */
const MIN_KEYS = 13;
const MAX_WIDTH_PIXELS = 16_384;

/** Draws notes as bars in a canvas's CSS `color`: time across, pitch upwards, louder ones darker. */
export function paintRoll(canvas: HTMLCanvasElement, size: BoxSize, { startSeconds, lengthSeconds }: VisibleRange, notes: NoteList, take: readonly Note[]): void {
  const [width, height] = [canvas.width = Math.min(MAX_WIDTH_PIXELS, size.deviceWidth), canvas.height = size.deviceHeight];
  const context = width > 0 && height > 0 && lengthSeconds > 0 && canvas.getContext('2d');
  if (!context) return;
  // Of all notes, so that the rows stay put while the view scrolls.
  const [lowest, highest] = [...notes.all, ...take].reduce(([low, high], { key }) => [Math.min(low, key), Math.max(high, key)], [127, 0]);
  const keyCount = Math.max(MIN_KEYS, highest - lowest + 1);
  const [top, row, scale] = [(lowest + highest + keyCount - 1) / 2, height / keyCount, width / size.cssWidth];
  const xOf = (seconds: number): number => Math.round(Math.max(-scale, Math.min(width + scale, ((seconds - startSeconds) / lengthSeconds) * width)));
  context.fillStyle = getComputedStyle(canvas).color;
  for (const { start, end, key, velocity } of [...notes.within(startSeconds, startSeconds + lengthSeconds), ...take]) {
    const thickness = Math.max(Math.round(2 * scale), Math.round(row - scale));
    context.globalAlpha = 0.45 + 0.55 * velocity;
    context.fillRect(xOf(start), Math.min(height - thickness, Math.round((top - key) * row)), Math.max(scale, xOf(end) - xOf(start) - scale), thickness);
  }
}
