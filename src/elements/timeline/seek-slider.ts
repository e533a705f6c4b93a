import { html, type TemplateResult } from 'lit';
import type { Translate } from '../strings.js';
import { formatTime } from './format-time.js';
import type { Playhead, TimelineView } from './playhead.js';
import { handleShortcut } from './shortcuts.js';
import { clamp } from './time-range.js';
import { togglePlayback } from './toggle-playback.js';

const STEP_SECONDS = 5;
const FINE_STEP_SECONDS = 1;
const FAR_STEP_FRACTION = 0.1;
const FULL_STEP_VIEW_SECONDS = 50;
/** A finger that has moved less than this sideways may still be scrolling the page. */
const TOUCH_SLOP_PIXELS = 8;
/** Each seek may cost a request, so a drag makes only a few a second. */
const DRAG_SEEK_INTERVAL_MS = 150;

interface Drag {
  readonly pointerId: number;
  readonly startX: number;
  soughtAtMs: number;
  soughtSeconds?: number;
}

/** The surface of a timeline: seeks by pointer and keys, and tells assistive technology the position. */
export class SeekSlider {
  readonly #view: TimelineView;
  readonly #playhead: Playhead;
  readonly #say: Translate;
  #drag: Drag | undefined;
  #spoken = '';

  constructor(view: TimelineView, playhead: Playhead, say: Translate) {
    this.#say = say;
    this.#view = view;
    this.#playhead = playhead;
  }

  render(label: string, content: unknown): TemplateResult {
    const disabled = !(this.#view.range().lengthSeconds > 0);
    return html`<div class="seek" part="seek" role="slider" tabindex="0" dir="ltr" aria-label=${label} aria-disabled=${disabled}
      aria-valuemin="0" aria-valuenow="0" @keydown=${this.#onKey} @focus=${this.#onFocus} @pointerdown=${this.#onPointer}
      @pointermove=${this.#onPointer} @pointerup=${this.#onPointer} @lostpointercapture=${this.#endDrag}>${content}</div>`;
  }

  /** Screen readers speak each change of a focused slider, so there the passing of time is left out. */
  describe(surface: Element, evenIfFocused = false): void {
    const player = this.#view.player();
    const [now, duration] = [player?.currentTime ?? 0, player?.duration || 0];
    const text = this.#say('position', formatTime(now), formatTime(duration));
    if (text === this.#spoken && surface.hasAttribute('aria-valuetext')) return;
    if (!evenIfFocused && !player?.paused && surface.matches(':focus')) return;
    this.#spoken = text;
    surface.setAttribute('aria-valuemax', String(Math.floor(duration)));
    surface.setAttribute('aria-valuenow', String(Math.floor(Math.min(now, duration))));
    surface.setAttribute('aria-valuetext', text);
  }

  #seek(event: Event, seconds: number): void {
    const player = this.#view.player();
    if (!player || !(player.duration > 0)) return;
    player.currentTime = clamp(seconds, 0, player.duration);
    this.describe(event.currentTarget as Element, true);
  }

  readonly #onFocus = (event: Event): void => this.describe(event.currentTarget as Element, true);

  readonly #onKey = (event: KeyboardEvent): void => {
    const player = this.#view.player();
    if (!player) return;
    const { lengthSeconds } = this.#view.range();
    // Zoomed in, the steps shrink with the view, so that keys reach whatever a pointer can.
    const shrink = lengthSeconds < player.duration ? Math.min(1, lengthSeconds / FULL_STEP_VIEW_SECONDS) : 1;
    const by = (seconds: number) => () => this.#seek(event, player.currentTime + seconds);
    const farSeconds = Math.max(STEP_SECONDS, player.duration * FAR_STEP_FRACTION);
    handleShortcut(event, {
      playPause: () => togglePlayback(player),
      back: by(-STEP_SECONDS * shrink),
      forward: by(STEP_SECONDS * shrink),
      backFine: by(-FINE_STEP_SECONDS * shrink),
      forwardFine: by(FINE_STEP_SECONDS * shrink),
      backFar: by(-farSeconds),
      forwardFar: by(farSeconds),
      start: by(-Infinity),
      end: by(Infinity),
    });
  };

  readonly #onPointer = (event: PointerEvent): void => {
    const { type, pointerId, clientX, timeStamp } = event;
    const surface = event.currentTarget as HTMLElement;
    const { startSeconds, lengthSeconds } = this.#view.range();
    if (!(lengthSeconds > 0)) return;
    const { left, width } = surface.getBoundingClientRect();
    const fraction = clamp((clientX - left) / width, 0, 1);
    const seconds = startSeconds + fraction * lengthSeconds;
    this.#showPointer(surface, fraction, this.#view.scale?.()?.formatPointed(seconds) ?? formatTime(seconds));

    if (type === 'pointerdown' && event.button === 0 && !this.#drag) {
      this.#drag = { pointerId, startX: clientX, soughtAtMs: -Infinity };
      if (event.isTrusted) surface.setPointerCapture(pointerId);
    }
    const drag = this.#drag;
    if (drag?.pointerId !== pointerId) return;
    const released = type === 'pointerup';
    const mayScroll = event.pointerType !== 'mouse' && drag.soughtSeconds === undefined && Math.abs(clientX - drag.startX) < TOUCH_SLOP_PIXELS;
    if (mayScroll && !released) return;
    if (seconds !== drag.soughtSeconds && (released || timeStamp - drag.soughtAtMs > DRAG_SEEK_INTERVAL_MS)) {
      drag.soughtAtMs = timeStamp;
      drag.soughtSeconds = seconds;
      this.#seek(event, seconds);
    }
    if (released) this.#endDrag(event);
    else this.#playhead.hold(seconds);
  };

  readonly #endDrag = ({ pointerId }: PointerEvent): void => {
    if (this.#drag?.pointerId !== pointerId) return;
    this.#drag = undefined;
    this.#playhead.hold(undefined);
  };

  #showPointer(surface: HTMLElement, fraction: number, time: string): void {
    const pointer = surface.querySelector<HTMLElement>('.pointer');
    if (!pointer) return;
    pointer.style.left = `${fraction * 100}%`;
    pointer.style.setProperty('--_shift', `${fraction * -100}%`);
    pointer.dataset.time = time;
  }
}
