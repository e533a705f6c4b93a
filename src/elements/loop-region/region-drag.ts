import { css, type CSSResult } from 'lit';
import type { Range } from '../../timeline/ranges.js';
import { setStyle } from '../drawing/set-style.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { gridStepOf, shownTempoOf } from '../music/shown-grid.js';
import { clamp } from '../timeline/time-range.js';
import { snapped } from './snapped.js';
import { drafts, editLoop, hasLoopPoints, loopOf, shifted, withEdgeAt, type Grip } from './loop-points.js';

/** A press that moves less than this sideways is a click. */
const MOUSE_SLOP_PIXELS = 4;
const TOUCH_SLOP_PIXELS = 8;
const MILLISECOND = 0.001;

/** Until dragging works, presses go through the handles to the seek slider. */
export const dragStyles: CSSResult = css`
  .loop-handle.in-view { pointer-events: auto; cursor: ew-resize; touch-action: pan-y; user-select: none; }
`;

interface Drag {
  readonly pointerId: number;
  readonly grip: Grip;
  readonly startX: number;
  readonly startSeconds: number;
}

/** Makes, resizes and moves the loop by pointer, until `signal` aborts. */
export class RegionDrag {
  readonly #host: MultitrackPlayer;
  #drag: Drag | undefined;

  constructor(host: MultitrackPlayer, signal: AbortSignal) {
    this.#host = host;
    const surface = host.renderRoot.querySelector('.surface') as HTMLElement;
    // On the way down, so that the seek slider does not take a press on the ruler, while the zoom's gestures still hear of it.
    const listen = <Type extends keyof HTMLElementEventMap>(type: Type, listener: (event: HTMLElementEventMap[Type]) => void): void => (
      (type === 'keydown' ? host.renderRoot : surface).addEventListener(type, listener as EventListener, { capture: true, signal }));
    listen('pointerdown', (event) => this.#press(event));
    listen('pointermove', (event) => this.#move(event));
    listen('pointerup', (event) => this.#release(event));
    listen('pointercancel', () => this.#end());
    listen('keydown', (event) => {
      if (event.key !== 'Escape' || !this.#drag) return;
      event.preventDefault();
      this.#end();
    });
    signal.addEventListener('abort', () => this.#end());
  }

  get #seek(): HTMLElement {
    return this.#host.renderRoot.querySelector('.seek') as HTMLElement;
  }

  #secondsAt({ clientX }: PointerEvent): number {
    const { left, width } = this.#seek.getBoundingClientRect();
    const { startSeconds, lengthSeconds } = this.#host.visibleRange;
    return startSeconds + clamp((clientX - left) / width, 0, 1) * lengthSeconds;
  }

  #gripAt(event: PointerEvent): Grip | undefined {
    const { core, noControls, renderRoot } = this.#host;
    const target = event.target as Element;
    if (noControls || !(core.duration > 0) || target.getRootNode() !== renderRoot) return undefined;
    if (target.matches('.loop-handle')) return target.matches('.from') ? 'from' : 'to';
    const ruler = target.closest('.seek')?.querySelector('.ruler')?.getBoundingClientRect();
    if (!ruler || event.clientY < ruler.top || event.clientY >= ruler.bottom) return undefined;
    const [{ from, to }, seconds] = [loopOf(core), this.#secondsAt(event)];
    // A region that fills the timeline has nowhere to move to.
    return hasLoopPoints(core) && to - from < core.duration && seconds > from && seconds < to ? 'body' : 'ruler';
  }

  #press(event: PointerEvent): void {
    // A second finger means a pinch.
    if (this.#drag && this.#drag.pointerId !== event.pointerId) return this.#end();
    const grip = event.button === 0 && this.#gripAt(event);
    if (!grip) return;
    event.stopPropagation();
    this.#drag = { pointerId: event.pointerId, grip, startX: event.clientX, startSeconds: this.#secondsAt(event) };
    // Anywhere else, a finger would scroll a zoomed timeline.
    const holder = grip === 'from' || grip === 'to' ? event.target as Element : this.#seek.querySelector('.ruler');
    if (event.isTrusted) holder?.setPointerCapture(event.pointerId);
  }

  #move(event: PointerEvent): void {
    const { core } = this.#host;
    const drag = this.#drag;
    const grip = drag?.grip ?? this.#gripAt(event);
    setStyle(this.#seek, 'cursor', grip === 'body' ? 'grab' : grip === 'ruler' ? 'text' : grip ? 'ew-resize' : '');
    if (drag?.pointerId !== event.pointerId) return;
    if (!drafts.has(core) && Math.abs(event.clientX - drag.startX) < (event.pointerType === 'mouse' ? MOUSE_SLOP_PIXELS : TOUCH_SLOP_PIXELS)) return;
    const [region, tempo] = [this.#regionFor(drag, this.#secondsAt(event)), !event.altKey && shownTempoOf(this.#host)];
    const step = tempo && gridStepOf(tempo, region.from, this.#host.visibleRange.lengthSeconds / this.#seek.clientWidth);
    drafts.set(core, tempo && step ? snapped(region, drag.grip, tempo, step, core) : region);
    this.#host.requestUpdate();
  }

  #regionFor({ grip, startSeconds }: Drag, seconds: number): Range {
    const { core, core: { duration }, visibleRange } = this.#host;
    // Round numbers, unless the timeline is enlarged so far that they would be felt.
    const isCoarse = visibleRange.lengthSeconds / this.#seek.clientWidth > MILLISECOND;
    const round = (time: number): number => (isCoarse ? Math.round(time / MILLISECOND) * MILLISECOND : time);
    const loop = loopOf(core);
    if (grip === 'body') return shifted(loop, round(seconds - startSeconds), duration);
    if (grip !== 'ruler') {
      // A handle is grasped off its centre, and must still reach the ends of the audio.
      const isAtEnd = seconds <= 0 || seconds >= duration;
      return withEdgeAt(loop, grip, isAtEnd ? seconds : round(loop[grip] + seconds - startSeconds), duration);
    }
    const anchor = Math.min(duration, round(startSeconds));
    return withEdgeAt({ from: anchor, to: anchor }, seconds < startSeconds ? 'from' : 'to', seconds < duration ? round(seconds) : duration, duration);
  }

  #release(event: PointerEvent): void {
    const { core } = this.#host;
    const drag = this.#drag;
    if (drag?.pointerId !== event.pointerId) return;
    this.#move(event);
    const region = drafts.get(core);
    this.#end();
    if (!region) return void (core.currentTime = drag.startSeconds);
    if (drag.grip === 'ruler') core.loop = true;
    editLoop(core, region);
  }

  #end(): void {
    this.#drag = undefined;
    if (drafts.delete(this.#host.core)) this.#host.requestUpdate();
  }
}
