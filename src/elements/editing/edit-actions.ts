import type { Track } from '../../core/track.js';
import type { EditorClip } from '../../edit/editor.js';
import { announce } from '../tools/announce.js';
import type { EditString, EditView } from './edit-view.js';
import { describeClip, fadeLengthsOf, pieceOfClip } from './shown-clips.js';

const NUDGE_SECONDS = 0.1;
const FINE_NUDGE_SECONDS = 0.01;
/** Zoomed in further, nudges shrink with the view, so that keys reach whatever a pointer can. */
const FULL_NUDGE_VIEW_SECONDS = 2;

export type EditAction =
  | 'undo' | 'redo' | 'split' | 'copy' | 'cut' | 'paste' | 'duplicate' | 'deleteClips' | 'rippleDelete' | 'crop'
  | 'selectAll' | 'selectNone' | 'markRange' | 'snap' | 'trimStart' | 'trimEnd' | 'fadeIn' | 'fadeOut'
  | 'nudgeClipBack' | 'nudgeClipForward' | 'nudgeClipBackFine' | 'nudgeClipForwardFine' | 'clipUp' | 'clipDown'
  | 'reverseClips' | 'normalize' | 'stripSilence';

/** An action that has nothing to act on is `undefined`, so that its button is idle and its key is left to others. */
export type EditActions = Record<EditAction, (() => void) | undefined>;

/** What the buttons and keys for clips do now. Each tells screen readers its result. `track` is the one that has the focus. */
export function editActions(view: EditView, track?: Track): EditActions {
  const { editor, host, host: { core }, hasSelection } = view;
  const { clips: ids, range } = editor.selection;
  const [hasClips, hasTime] = [ids.length > 0, core.duration > 0];
  const when = (isPossible: unknown, edit: () => unknown, spoken?: EditString): (() => void) | undefined => (isPossible ? () => view.attempt(() => {
    const result = edit();
    const tell = (): void => spoken && view.tell(spoken);
    return result instanceof Promise ? result.then(tell) : tell();
  }) : undefined);

  const tellActive = (): void => {
    const clip = view.activeClip;
    if (!clip) return;
    view.reveal(clip);
    announce(host, host.say('ofTrack', clip.track.label, describeClip(view, clip)));
  };
  const across = (clips: readonly EditorClip[], seconds: number): EditorClip[] => clips.filter(({ start, end }) => start < seconds && seconds < end);
  /** Edits the selected clips that the playhead is in. */
  const atPlayhead = (edit: (clip: EditorClip, seconds: number) => void, tell: () => void): (() => void) | undefined => when(hasClips, () => {
    const seconds = core.currentTime;
    const clips = across(view.selectedClips, seconds);
    if (clips.length === 0) return view.tell('editNoClipSpoken');
    editor.transaction(() => clips.forEach((clip) => edit(clip, seconds)));
    tell();
  });
  const tellFades = (): void => {
    const { fadeIn, fadeOut } = fadeLengthsOf(view.activeClip && pieceOfClip(view, view.activeClip));
    view.tell('editFadesSpoken', view.numberText(fadeIn), view.numberText(fadeOut));
  };
  const move = (seconds: number, trackSteps: number = 0): (() => void) | undefined => when(hasClips, () => {
    view.moveSelected(seconds * Math.min(1, host.zoom > 1 ? host.visibleRange.lengthSeconds / FULL_NUDGE_VIEW_SECONDS : 1), trackSteps);
    if (track && trackSteps) view.wantsFocus = view.activeClip?.track;
    tellActive();
  });

  const split = (): void => {
    const times = range ? [range.start, range.end] : [core.currentTime];
    const onTracks = (tracks: readonly Track[]): EditorClip[] => (tracks.length > 0 ? tracks : core.tracks).flatMap((each) => editor.clipsOf(each));
    // Selected clips that are elsewhere tell the tracks, so that one can play on and split again.
    const candidates = (seconds: number): EditorClip[] => {
      const selected = across(view.selectedClips, seconds);
      return selected.length > 0 ? selected : across(onTracks(track && !range ? [track] : hasSelection ? editor.selection.tracks : []), seconds);
    };
    if (!times.some((seconds) => candidates(seconds).length > 0)) return view.tell('editNoClipSpoken');
    editor.transaction(() => times.forEach((seconds) => editor.split(seconds, candidates(seconds).map(({ id }) => id))));
    view.tell('editSplitSpoken', times.map((seconds) => view.timeText(seconds)).join(', '));
  };
  const markRange = (): void => {
    const [anchor, seconds] = [view.anchorSeconds, core.currentTime];
    view.anchorSeconds = anchor === undefined ? seconds : undefined;
    if (anchor === undefined) return view.tell('editRangeBegunSpoken', view.timeText(seconds));
    view.selectRange(anchor, seconds, track ? [track] : editor.selection.tracks.length > 0 ? editor.selection.tracks : core.tracks);
    view.tell('editRangeSpoken', view.timeText(Math.min(anchor, seconds)), view.timeText(Math.max(anchor, seconds)));
  };
  const select = (clips: readonly EditorClip[]): void => {
    view.anchorSeconds = undefined;
    view.selectClips(clips, clips.at(0));
    view.tell('editSelectedSpoken', clips.length);
  };

  return {
    undo: when(editor.canUndo, () => editor.undo(), 'editUndoneSpoken'),
    redo: when(editor.canRedo, () => editor.redo(), 'editRedoneSpoken'),
    split: when(hasTime, split),
    copy: when(hasSelection, () => editor.copy(), 'editCopiedSpoken'),
    cut: when(hasSelection, () => editor.cut(), 'editCutSpoken'),
    paste: when(editor.canPaste, () => {
      const seconds = core.currentTime;
      editor.paste(seconds, track);
      view.tell('editPastedSpoken', view.timeText(seconds));
    }),
    duplicate: when(hasSelection, () => editor.duplicate(), 'editDuplicatedSpoken'),
    deleteClips: when(hasSelection, () => editor.delete(), 'editDeletedSpoken'),
    rippleDelete: when(hasSelection, () => editor.rippleDelete(), 'editDeletedSpoken'),
    crop: when(hasSelection, () => editor.crop(), 'editCroppedSpoken'),
    selectAll: when(hasTime, () => select(view.allClips)),
    selectNone: when(hasSelection || view.anchorSeconds !== undefined, () => select([])),
    markRange: when(hasTime, markRange),
    snap: when(true, () => { view.isSnapping = !view.isSnapping; }, view.isSnapping ? 'editSnapOffSpoken' : 'editSnapOnSpoken'),
    trimStart: atPlayhead(({ id }, start) => editor.trim(id, { start }), tellActive),
    trimEnd: atPlayhead(({ id }, end) => editor.trim(id, { end }), tellActive),
    fadeIn: atPlayhead(({ id, start }, seconds) => editor.fade(id, { fadeIn: seconds - start }), tellFades),
    fadeOut: atPlayhead(({ id, end }, seconds) => editor.fade(id, { fadeOut: end - seconds }), tellFades),
    nudgeClipBack: move(-NUDGE_SECONDS),
    nudgeClipForward: move(NUDGE_SECONDS),
    nudgeClipBackFine: move(-FINE_NUDGE_SECONDS),
    nudgeClipForwardFine: move(FINE_NUDGE_SECONDS),
    clipUp: move(0, -1),
    clipDown: move(0, 1),
    reverseClips: when(hasSelection, () => editor.reverse()),
    normalize: when(hasSelection && view.pendingCount === 0, () => editor.normalize(), 'editNormalizedSpoken'),
    stripSilence: when(hasSelection && view.pendingCount === 0, () => editor.stripSilence(), 'editStrippedSpoken'),
  };
}
