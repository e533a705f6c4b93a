import type { Edit } from '../demux/container.js';

/** The index of the edit that covers the timeline's `frame`, or of the next one; `edits.length` past the last. */
export function editIndexAt(edits: readonly Edit[], frame: number): number {
  let low = 0;
  let high = edits.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (edits[middle].start + edits[middle].frameCount > frame) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The media frame heard at the timeline's `frame`, or the next one heard. Past the last edit, that edit's end. */
export function mediaFrameAt(edits: readonly Edit[], frame: number): number {
  const edit = edits[Math.min(editIndexAt(edits, frame), edits.length - 1)];
  return edit.mediaStart + Math.min(Math.max(0, frame - edit.start), edit.frameCount);
}

/** The same edits, counted at `scale` times the rate. */
export function scaleEdits(edits: readonly Edit[], scale: number): readonly Edit[] {
  if (scale === 1) return edits;
  return edits.map((edit) => ({ start: edit.start * scale, mediaStart: edit.mediaStart * scale, frameCount: edit.frameCount * scale }));
}
