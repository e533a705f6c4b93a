import type { Track } from '../core/track.js';
import type { Editor } from '../edit/editor.js';
import type { Span } from '../edit/scope.js';
import type { Placement } from './passes.js';
import { SEAM_SECONDS } from './take-room.js';

/** A recording that lies on its track. */
export interface Take {
  readonly track: Track;
  /** A 32-bit float WAV of all that came in, also before a punch-in and in earlier laps of a loop. */
  readonly file: File;
  /** The ids of its clips, in the order of the timeline. */
  readonly clips: readonly string[];
  /** Where its first clip starts, in seconds on the timeline. */
  readonly start: number;
  /** Where its last clip ends. */
  readonly end: number;
}

export interface Landing {
  readonly armed: Track;
  readonly isRemoved: boolean;
  readonly file: File;
  readonly sampleRate: number;
  readonly placements: readonly Placement[];
  /** The seconds that the track's clips were seen to last, by id. */
  readonly lengths: ReadonlyMap<string, number>;
}

/** A player that was closed has forgotten how long its sources are, so their clips could not be cut. */
function restoreLengths(editor: Editor, track: Track, lengths: Landing['lengths']): void {
  for (const { id, start, end, options: { cueIn = 0, cueOut, stretch = 1 } } of editor.clipsOf(track)) {
    const length = lengths.get(id);
    if (length && cueOut == null && !(end > start)) editor.updateClip(id, { cueOut: cueIn + length / stretch });
  }
}

/** Takes away what lies under the spans of a take, which are in the order of the timeline. */
export function clearUnderTake(editor: Editor, track: Track, spans: readonly Span[], lengths: Landing['lengths']): void {
  restoreLengths(editor, track, lengths);
  const before = editor.clipsOf(track);
  // A clip that runs on under an edge keeps a little there, and overlaps crossfade, so that a punch makes no click.
  const seamAt = (time: number, length: number): number => (
    length > 4 * SEAM_SECONDS && before.some(({ start, end }) => start < time - SEAM_SECONDS && end > time + SEAM_SECONDS) ? SEAM_SECONDS : 0);
  spans.forEach(({ start, end }, index) => {
    const [head, tail] = [spans[index - 1]?.end === start ? 0 : seamAt(start, end - start), spans[index + 1]?.start === end ? 0 : seamAt(end, end - start)];
    editor.clearRange(track, start + head, end - tail);
  });
}

/** Puts a take in place of what lies under it, as one step of the history. If its track has been removed, it gets a new one. */
export function landTake(editor: Editor, { armed, isRemoved, file, sampleRate, placements, lengths }: Landing): Take {
  const spans = placements.map(({ from, to, cueIn }) => ({ start: from / sampleRate, end: to / sampleRate, cueIn: cueIn / sampleRate }));
  const clips: string[] = [];
  let track = armed;
  editor.transaction(() => {
    if (isRemoved) track = editor.addTrack({ label: armed.label, clips: [] });
    clearUnderTake(editor, track, spans, lengths);
    for (const { start, end, cueIn } of spans) clips.push(editor.addClip(track, { srcObject: file, start, cueIn, cueOut: cueIn + end - start }));
  });
  return { track, file, clips, start: spans[0].start, end: spans[spans.length - 1].end };
}
