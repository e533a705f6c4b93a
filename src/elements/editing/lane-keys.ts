import type { Track } from '../../core/track.js';
import type { EditorClip } from '../../edit/editor.js';
import { handleShortcut, SHORTCUTS } from '../timeline/shortcuts.js';
import { openPanel } from '../workbench/controls.js';
import { LANE_KEYS } from './default-keys.js';
import type { EditView } from './edit-view.js';

/** The keys of a lane, which is a list of its clips. */
export function handleLaneKey(view: EditView, track: Track, event: KeyboardEvent): void {
  const { editor, host, host: { core }, activeClip } = view;
  const inOrder = (of: Track): EditorClip[] => [...editor.clipsOf(of)].sort((one, other) => one.start - other.start);
  const clipNear = (clips: readonly EditorClip[], seconds: number): EditorClip | undefined => clips.find(({ end }) => end > seconds) ?? clips.at(-1);
  const clips = inOrder(track);
  const at = clips.findIndex(({ id }) => id === activeClip?.id);

  const choose = (clip: EditorClip | undefined, adds: boolean = false): void => {
    if (!clip) return;
    const kept = adds ? view.selectedClips : [];
    // Going back over what was added takes it away again.
    const isReturn = kept.some(({ id }) => id === clip.id);
    view.selectClips([...kept.filter(({ id }) => !isReturn || id !== activeClip?.id), clip]);
    view.reveal(clip);
  };
  const step = (steps: number, adds?: boolean) => () => choose(at < 0 ? clipNear(clips, core.currentTime) : clips[at + steps], adds);
  const stepLane = (steps: number) => () => {
    const next = core.tracks[core.tracks.indexOf(track) + steps] as Track | undefined;
    if (!next) return;
    view.selectTrack(next);
    choose(clipNear(inOrder(next), at < 0 ? core.currentTime : clips[at].start));
    view.wantsFocus = next;
    host.requestUpdate();
  };

  handleShortcut(event, {
    back: step(-1),
    forward: step(1),
    backFine: step(-1, true),
    forwardFine: step(1, true),
    start: () => choose(clips.at(0)),
    end: () => choose(clips.at(-1)),
    laneAbove: stepLane(-1),
    laneBelow: stepLane(1),
    clipPanel() {
      if (at < 0) step(0)();
      if (host.noControls || !view.activeClip) return;
      openPanel(host, 'clip');
      void host.updateComplete.then(() => host.renderRoot.querySelector<HTMLElement>('.panel.editing input')?.focus());
    },
  }, { ...SHORTCUTS, ...LANE_KEYS });
}
