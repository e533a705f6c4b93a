import type { Track } from '../../core/track.js';
import { Editor, type EditorClip } from '../../edit/editor.js';
import { PlayerError } from '../../errors/player-error.js';
import { formatLoopPoint } from '../loop-region/loop-points.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { Translate } from '../strings.js';
import { announce } from '../tools/announce.js';
import { STRINGS } from './strings.js';

export type EditString = keyof typeof STRINGS;

/** The line at the time that a drag has reached. */
export interface Guide {
  readonly seconds: number;
  readonly isSnapped: boolean;
}

const SNAP_PIXELS = 8;
const MILLISECOND = 0.001;

const views = new WeakMap<MultitrackPlayer, EditView>();

/** What the editing controls of one player and its strips share. None of it is part of the project. */
export class EditView {
  readonly host: MultitrackPlayer;
  readonly editor: Editor;
  readonly say: Translate<EditString>;
  isSnapping: boolean = true;
  hoveredId: string | undefined;
  /** The selected clip that keys go on from, and whose values the panel shows. */
  activeId: string | undefined;
  guide: Guide | undefined;
  /** Where a range that is being marked by key begins. */
  anchorSeconds: number | undefined;
  /** The track whose name is being typed in its strip. */
  renamed: Track | undefined;
  /** The track whose lane takes the focus once it is shown. */
  wantsFocus: Track | undefined;
  /** Where files that are being dragged would land: on a track, or `null` for new ones. */
  dropTarget: Track | null | undefined;
  /** The track that is being dragged, and the place that it would take. */
  reordering: { readonly track: Track; readonly index: number } | undefined;
  /** Why the last edit failed. */
  fault: string = '';
  /** How many edits are still reading audio. */
  pendingCount: number = 0;

  constructor(host: MultitrackPlayer) {
    this.host = host;
    this.editor = new Editor(host);
    this.say = host.speaker(STRINGS);
  }

  get selectedClips(): EditorClip[] {
    const ids = new Set(this.editor.selection.clips);
    return ids.size > 0 ? this.allClips.filter(({ id }) => ids.has(id)) : [];
  }

  get allClips(): EditorClip[] {
    return this.host.core.tracks.flatMap((track) => this.editor.clipsOf(track));
  }

  get activeClip(): EditorClip | undefined {
    const { clips } = this.editor.selection;
    const id = this.activeId !== undefined && clips.includes(this.activeId) ? this.activeId : clips.at(0);
    return id === undefined ? undefined : this.editor.clip(id);
  }

  get hasSelection(): boolean {
    const { clips, range } = this.editor.selection;
    return clips.length > 0 || range !== null;
  }

  /** The track that the track panel acts on. */
  get currentTrack(): Track | undefined {
    const { tracks } = this.host.core;
    return this.editor.selection.tracks.find((track) => tracks.includes(track)) ?? tracks.at(0);
  }

  get secondsPerPixel(): number {
    return this.host.visibleRange.lengthSeconds / (this.host.timeline.size.cssWidth || Infinity);
  }

  selectClips(clips: readonly EditorClip[], active: EditorClip | undefined = clips.at(-1)): void {
    this.activeId = active?.id;
    this.editor.select({ clips: [...new Set(clips.map(({ id }) => id))], range: null, tracks: [...new Set(clips.map(({ track }) => track))] });
  }

  /** The selected tracks follow the clips, so that a paste or a split finds them there. */
  moveSelected(seconds: number, trackSteps: number = 0): void {
    this.editor.move(this.editor.selection.clips, seconds, trackSteps);
    this.selectClips(this.selectedClips, this.activeClip);
  }

  selectTrack(track: Track): void {
    this.editor.select({ clips: [], range: null, tracks: [track] });
  }

  selectRange(oneSeconds: number, otherSeconds: number, tracks: readonly Track[]): void {
    const [start, end] = [Math.min(oneSeconds, otherSeconds), Math.max(oneSeconds, otherSeconds)];
    this.editor.select({ clips: [], range: end > start ? { start, end } : null, tracks });
  }

  /** Where something dragged to `seconds` lands. Alt suspends snapping. */
  land(seconds: number, { altKey }: MouseEvent, except: readonly string[] = []): Guide {
    const snapped = this.isSnapping && !altKey ? this.editor.snap(seconds, { within: SNAP_PIXELS * this.secondsPerPixel, except }) : seconds;
    if (snapped !== seconds) return { seconds: snapped, isSnapped: true };
    // Round numbers, unless the timeline is enlarged so far that they would be felt.
    return { seconds: this.secondsPerPixel > MILLISECOND ? Number(seconds.toFixed(3)) : seconds, isSnapped: false };
  }

  /** Scrolls a zoomed timeline to a clip that is out of sight. */
  reveal({ start, end }: EditorClip): void {
    const { startSeconds, lengthSeconds } = this.host.visibleRange;
    if (this.host.zoom > 1 && (end <= startSeconds || start >= startSeconds + lengthSeconds)) this.host.visibleStart = Math.max(0, start - lengthSeconds / 4);
  }

  timeText(seconds: number): string {
    return formatLoopPoint(this.host, seconds);
  }

  numberText(value: number, decimals: number = 3): string {
    return this.host.language.numerals(String(Number(value.toFixed(decimals))));
  }

  tell(name: EditString, ...values: (string | number)[]): void {
    announce(this.host, this.say(name, ...values));
  }

  /** Runs an edit, and shows why if it is refused. */
  attempt(edit: () => unknown): void {
    const fail = (thrown: unknown): void => {
      this.fault = thrown instanceof PlayerError ? this.host.language.explain(thrown) : thrown instanceof Error ? thrown.message : String(thrown);
    };
    this.fault = '';
    this.host.requestUpdate();
    try {
      const result = edit();
      if (!(result instanceof Promise)) return;
      this.pendingCount++;
      void result.catch(fail).finally(() => {
        this.pendingCount--;
        this.host.requestUpdate();
      });
    } catch (thrown) {
      fail(thrown);
    }
  }
}

export function editViewOf(host: MultitrackPlayer): EditView {
  const view = views.get(host) ?? new EditView(host);
  views.set(host, view);
  return view;
}
