import type { Edit } from '../container.js';
import { uint64, viewOf } from './boxes.js';

/** An entry of an edit list. */
export interface DeclaredEdit {
  readonly movieTicks: number;
  /** Negative for an empty edit, which is silence. */
  readonly mediaTicks: number;
}

/** The clocks and bounds that turn an edit list into frames. */
export interface EditContext {
  readonly framesPerMovieTick: number;
  readonly framesPerMediaTick: number;
  /** The frame at which the media ends by the file's own clock. */
  readonly declaredEndFrame: number;
  /** Priming that is declared outside the edit list. It applies if the list trims nothing. */
  readonly primingFrames: number;
  /** Where the file's timeline starts. */
  readonly originFrame: number;
}

export function parseEditList(elst: Uint8Array): DeclaredEdit[] {
  const view = viewOf(elst);
  const isWide = elst[0] === 1;
  const entryBytes = isWide ? 20 : 12;
  const length = Math.min(view.getUint32(4), Math.floor((elst.length - 8) / entryBytes));
  return Array.from({ length }, (_, index) => {
    const at = 8 + index * entryBytes;
    return isWide
      ? { movieTicks: uint64(view, at), mediaTicks: Number(view.getBigInt64(at + 8)) }
      : { movieTicks: view.getUint32(at), mediaTicks: view.getInt32(at + 4) };
  });
}

function trimStart(edit: Edit, frames: number): Edit {
  return { start: edit.start, mediaStart: edit.mediaStart + frames, frameCount: edit.frameCount - frames };
}

/** The edits in frames. One that runs to the end of the media is left open. */
export function placeEdits(declared: readonly DeclaredEdit[], context: EditContext): Edit[] {
  const { framesPerMovieTick, framesPerMediaTick, declaredEndFrame, primingFrames, originFrame } = context;
  const lastIndex = declared.findLastIndex(({ mediaTicks }) => mediaTicks >= 0);
  const edits: Edit[] = [];
  let elapsedTicks = 0;
  declared.forEach(({ movieTicks, mediaTicks }, index) => {
    const start = Math.round(elapsedTicks * framesPerMovieTick);
    elapsedTicks += movieTicks;
    if (mediaTicks < 0) return;
    const mediaStart = Math.round(mediaTicks * framesPerMediaTick);
    const frameCount = Math.round(elapsedTicks * framesPerMovieTick) - start;
    // A duration is rounded to the movie's coarse clock, so one that stops within a tick of the end means the end.
    const isOpen = index === lastIndex && (movieTicks === 0 || mediaStart + frameCount > declaredEndFrame - framesPerMovieTick);
    if (isOpen || frameCount > 0) edits.push({ start, mediaStart, frameCount: isOpen ? Infinity : frameCount });
  });
  if (!edits.length) edits.push({ start: Math.round(elapsedTicks * framesPerMovieTick), mediaStart: 0, frameCount: Infinity });
  if (edits.length === 1 && edits[0].mediaStart === 0 && edits[0].frameCount > primingFrames) edits[0] = trimStart(edits[0], primingFrames);

  const shifted = edits
    .map((edit) => ({ ...trimStart(edit, Math.max(0, originFrame - edit.start)), start: Math.max(0, edit.start - originFrame) }))
    .filter(({ start, mediaStart, frameCount }) => frameCount > 0 && Number.isSafeInteger(start + mediaStart));
  return shifted.length ? shifted : [{ start: 0, mediaStart: 0, frameCount: Infinity }];
}

/** The edits as far as there is media for them; at least one, which may be empty. */
export function clipEdits(edits: readonly Edit[], mediaEndFrame: number): Edit[] {
  const clipped = edits
    .map((edit) => ({ ...edit, frameCount: Math.min(edit.frameCount, mediaEndFrame - edit.mediaStart) }))
    .filter(({ frameCount }) => frameCount > 0);
  return clipped.length ? clipped : [{ start: 0, mediaStart: 0, frameCount: 0 }];
}
