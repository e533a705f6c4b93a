import type { Editor, EditorClip } from '../../edit/editor.js';
import { clamp } from '../timeline/time-range.js';
import { dragStepFor, type DragStep } from './clip-drags.js';
import type { EditView } from './edit-view.js';
import type { PointerFollower } from './follow-pointer.js';
import type { Hit } from './grips.js';
import { HeldView } from './held-view.js';
import { secondsAt, seekSliderOf } from './lanes.js';

interface Drag {
  readonly step: DragStep;
  readonly gesture: ReturnType<Editor['begin']>;
  readonly held: HeldView;
  event: PointerEvent;
}

/** One press on a lane, which turns out to be a click or a drag. */
export class LanePress implements PointerFollower {
  /** Whether a drag is an edit. A finger on anything but a selected clip is left to seek and to scroll. */
  isTaken: boolean;
  readonly #view: EditView;
  readonly #press: PointerEvent;
  readonly #hit: Hit;
  readonly #pressSeconds: number;
  readonly #selectionBefore: Editor['selection'];
  #drag: Drag | undefined;

  constructor(view: EditView, press: PointerEvent, hit: Hit) {
    this.#view = view;
    this.#press = press;
    this.#hit = hit;
    this.#pressSeconds = secondsAt(view.host, press.clientX);
    this.#selectionBefore = view.editor.selection;
    this.isTaken = press.pointerType !== 'touch' || this.#isOnSelected;
  }

  drag(event: PointerEvent): void {
    if (!this.isTaken) return;
    const drag = (this.#drag ??= this.#begin(event));
    drag.event = event;
    drag.held.clientX = event.clientX;
    this.#step();
  }

  release(_event: PointerEvent, wasDragged: boolean): void {
    // The seek slider has heard of a finger's press, and must not act on its end too.
    if (this.isTaken || !wasDragged) this.#dismissSlider();
    if (!wasDragged) this.#click();
    this.#drag?.gesture.commit();
    this.#end();
  }

  cancel(): void {
    if (this.#drag) {
      this.#dismissSlider();
      this.#drag.gesture.cancel();
      this.#view.editor.select(this.#selectionBefore);
      this.#view.tell('editCancelledSpoken');
    }
    this.#end();
  }

  get #isOnSelected(): boolean {
    const { clip } = this.#hit;
    return clip !== undefined && this.#selectionBefore.clips.includes(clip.id);
  }

  #begin(event: PointerEvent): Drag {
    const view = this.#view;
    const { shiftKey, ctrlKey, metaKey, clientX } = this.#press;
    const hit: Hit = shiftKey ? { ...this.#hit, grip: 'range' } : this.#hit;
    if (hit.clip && hit.grip !== 'range') view.selectClips([...this.#isOnSelected || ctrlKey || metaKey ? view.selectedClips : [], hit.clip]);
    seekSliderOf(view.host).dataset.dragged = hit.grip;
    return { step: dragStepFor(view, hit, this.#pressSeconds), gesture: view.editor.begin(), held: new HeldView(view.host, clientX, () => this.#step()), event };
  }

  #step(): void {
    const [view, drag] = [this.#view, this.#drag];
    if (!drag) return;
    view.attempt(() => {
      drag.gesture.rewind();
      view.guide = drag.step(secondsAt(view.host, drag.event.clientX) - this.#pressSeconds, drag.event);
    });
  }

  #click(): void {
    const view = this.#view;
    const { clip, track, grip } = this.#hit;
    const { shiftKey, ctrlKey, metaKey, pointerType } = this.#press;
    const { core } = view.host;
    if (clip && shiftKey) return view.selectClips(this.#clipsUpTo(clip), view.activeClip ?? clip);
    // A finger has no Ctrl, and on a full lane no empty place to tap.
    const toggles = ctrlKey || metaKey || (pointerType === 'touch' && grip === 'title' && this.#isOnSelected);
    if (clip && toggles) return view.selectClips(this.#isOnSelected ? view.selectedClips.filter(({ id }) => id !== clip.id) : [...view.selectedClips, clip]);
    if (clip) view.selectClips([clip]);
    else view.selectTrack(track);
    if (grip !== 'title' && core.duration > 0) core.currentTime = clamp(this.#pressSeconds, 0, core.duration);
  }

  /** All clips in the times and on the tracks from the active one to `clip`. */
  #clipsUpTo(clip: EditorClip): EditorClip[] {
    const { activeClip: anchor = clip, editor, host: { core: { tracks } } } = this.#view;
    const [first, last] = [tracks.indexOf(anchor.track), tracks.indexOf(clip.track)].sort((one, other) => one - other);
    const [from, to] = [Math.min(anchor.start, clip.start), Math.max(anchor.end, clip.end)];
    return [...tracks.slice(first, last + 1).flatMap((track) => editor.clipsOf(track)).filter(({ start, end }) => end > from && start < to), clip];
  }

  #dismissSlider(): void {
    seekSliderOf(this.#view.host).dispatchEvent(new PointerEvent('lostpointercapture', { pointerId: this.#press.pointerId }));
  }

  #end(): void {
    const view = this.#view;
    this.#drag?.held.release();
    this.#drag = view.guide = undefined;
    this.isTaken = false;
    delete seekSliderOf(view.host).dataset.dragged;
    view.host.requestUpdate();
  }
}
