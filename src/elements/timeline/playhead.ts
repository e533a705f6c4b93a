import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Player } from '../../core/player.js';
import type { BoxSize } from '../drawing/box-size.js';
import { setStyle } from '../drawing/set-style.js';
import { clamp, fractionAt, type VisibleRange } from './time-range.js';
import type { TimeScale } from './time-scale.js';

/** However short the audio or dense the screen. Without a GPU, each step costs milliseconds. */
const MAX_STEPS_PER_SECOND = 20;
/** Waking a little late makes sure that the step is due. */
const MARGIN_MS = 8;

/** What a playhead and a seek slider need to know of the view that they are in. */
export interface TimelineView {
  readonly size: BoxSize;
  player(): Player | undefined;
  range(): VisibleRange;
  /** Without it, times are whole seconds written as minutes. */
  scale?(): TimeScale | undefined;
  /** Called before each timed step. Never for an update, which it may cause: time would have moved on again, without end. */
  tick?(): void;
}

/**
 * Follows a player's time outside Lit's updates. It steps about once for each device pixel, in time with the clock's seconds,
 * and has no timer while the player stands still, the page is hidden or the host is off screen.
 */
export class Playhead implements ReactiveController {
  /** Whether any of the host is in the viewport of a visible page. */
  onScreen = false;

  readonly #host: ReactiveControllerHost & Element;
  readonly #view: TimelineView;
  readonly #show: (seconds: number, cssPixels: number) => void;
  #observer: IntersectionObserver | undefined;
  #intersecting = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #heldSeconds: number | undefined;

  constructor(host: ReactiveControllerHost & Element, view: TimelineView, show: (seconds: number, cssPixels: number) => void) {
    this.#host = host;
    this.#view = view;
    this.#show = show;
    host.addController(this);
  }

  /** Shows a time in place of the player's, as during a drag; `undefined` lets go. */
  hold(seconds: number | undefined): void {
    this.#heldSeconds = seconds;
    this.#step();
  }

  hostConnected(): void {
    this.#observer = new IntersectionObserver((entries) => {
      this.#intersecting = entries[entries.length - 1].isIntersecting;
      this.#onVisibilityChange();
    });
    this.#observer.observe(this.#host);
    document.addEventListener('visibilitychange', this.#onVisibilityChange);
  }

  hostUpdated(): void {
    this.#step();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    document.removeEventListener('visibilitychange', this.#onVisibilityChange);
    clearTimeout(this.#timer);
    this.onScreen = this.#intersecting = false;
    this.#heldSeconds = undefined;
  }

  readonly #onVisibilityChange = (): void => {
    this.onScreen = this.#intersecting && !document.hidden;
    this.#host.requestUpdate();
  };

  readonly #tick = (): void => {
    this.#view.tick?.();
    this.#step();
  };

  readonly #step = (): void => {
    clearTimeout(this.#timer);
    const player = this.#view.player();
    const range = this.#view.range();
    const { deviceWidth, cssWidth } = this.#view.size;
    const seconds = this.#heldSeconds ?? player?.currentTime ?? 0;
    const pixel = fractionAt(range, seconds) * deviceWidth;
    this.#show(seconds, (Math.floor(pixel) * cssWidth) / (deviceWidth || 1));
    const isOutside = Math.abs((seconds - range.startSeconds) / range.lengthSeconds - 0.5) > 0.501;
    setStyle(this.#host.shadowRoot?.querySelector('.playhead') ?? null, 'visibility', isOutside ? 'hidden' : '');

    if (!player || player.paused || player.waiting || !this.onScreen) return;
    const rate = player.playbackRate;
    // A clock that shows fractions of a second must run, however slowly the playhead moves.
    const wanted = this.#view.scale?.()?.showsFractions ? Infinity : deviceWidth / range.lengthSeconds;
    const stepSeconds = 1 / Math.floor(clamp(wanted || 1, 1, MAX_STEPS_PER_SECOND / Math.abs(rate)));
    this.#timer = setTimeout(this.#tick, (((rate > 0 ? stepSeconds : 0) - (seconds % stepSeconds)) / rate) * 1000 + MARGIN_MS);
  };
}
