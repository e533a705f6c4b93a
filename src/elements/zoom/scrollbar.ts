import { html, type TemplateResult } from 'lit';
import { setStyle } from '../drawing/set-style.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { STRINGS } from './strings.js';
import type { Viewport } from './viewport.js';

const STEP_PAGES = 0.1;
const FAR_STEP_PAGES = 0.9;
const KEYS = {
  arrowleft: 'scrollBack', arrowup: 'scrollBack', arrowright: 'scrollForward', arrowdown: 'scrollForward',
  pageup: 'scrollBackFar', pagedown: 'scrollForwardFar', home: 'start', end: 'end',
};

/** Shows which part of the timeline is in view, and moves it. */
export class Scrollbar {
  readonly #host: MultitrackPlayer;
  readonly #viewport: Viewport;
  /** The pointer that drags, where it came down, and the position that stands for. */
  #drag: { readonly pointerId: number; readonly clientX: number; readonly position: number } | undefined;
  #spoken: { readonly percent: number; readonly text: string } | undefined;

  constructor(host: MultitrackPlayer, viewport: Viewport) {
    this.#host = host;
    this.#viewport = viewport;
  }

  render(): TemplateResult {
    const host = this.#host;
    const say = host.speaker(STRINGS);
    const { startSeconds, lengthSeconds } = this.#viewport.range;
    const written = (seconds: number): string => host.timeScale?.formatPointed(seconds) ?? host.formatTime(seconds);
    // A screen reader would speak each page that playback turns.
    const keepsQuiet = this.#viewport.following && !host.core.paused && host.renderRoot.querySelector('.scrollbar:focus');
    if (!keepsQuiet || !this.#spoken) this.#spoken = { percent: Math.round(this.#position * 100), text: say('viewRange', written(startSeconds), written(startSeconds + lengthSeconds)) };
    return html`<div class="scrollbar" part="scrollbar" role="scrollbar" tabindex="0" dir="ltr" aria-controls="lanes" aria-orientation="horizontal"
      aria-label=${say('viewScroll')} aria-valuenow=${this.#spoken.percent} aria-valuetext=${this.#spoken.text} @keydown=${this.#onKey}
      @pointerdown=${this.#onDown} @pointermove=${this.#onMove} @pointerup=${this.#endDrag} @lostpointercapture=${this.#endDrag}>
      <div class="scroll-thumb" part="scrollbar-thumb"></div>
    </div>`;
  }

  update(): void {
    const thumb = this.#host.renderRoot.querySelector<HTMLElement>('.scroll-thumb');
    thumb?.parentElement?.classList.toggle('raised', this.#endsWithSettings);
    setStyle(thumb, '--_position', this.#position.toFixed(5));
    setStyle(thumb, '--_share', `${(100 / this.#viewport.zoom).toFixed(3)}%`);
  }

  /** In a narrow player, the last strip's open settings lie where the scrollbar would. */
  get #endsWithSettings(): boolean {
    const host = this.#host;
    const strips = [host, host.renderRoot].flatMap((root) => [...root.querySelectorAll('track-strip')]);
    return Boolean(strips.find(({ model }) => model === host.core.tracks.at(-1))?.shadowRoot?.querySelector('.open'));
  }

  get #hiddenSeconds(): number {
    return this.#host.core.duration - this.#viewport.firstSeconds - this.#viewport.range.lengthSeconds;
  }

  /** From 0 at the start to 1 at the end. */
  get #position(): number {
    return (this.#viewport.range.startSeconds - this.#viewport.firstSeconds) / this.#hiddenSeconds || 0;
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const by = (pages: number) => () => this.#viewport.scrollBy(pages);
    handleShortcut(event, {
      scrollBack: by(-STEP_PAGES),
      scrollForward: by(STEP_PAGES),
      scrollBackFar: by(-FAR_STEP_PAGES),
      scrollForwardFar: by(FAR_STEP_PAGES),
      start: by(-Infinity),
      end: by(Infinity),
    }, KEYS);
  };

  readonly #onDown = (event: PointerEvent): void => {
    const { pointerId, clientX } = event;
    if (event.button !== 0) return;
    const bar = event.currentTarget as HTMLElement;
    const [rail, thumb] = [bar.getBoundingClientRect(), bar.children[0].getBoundingClientRect()];
    const isOnThumb = clientX >= thumb.left && clientX <= thumb.right;
    this.#drag = { pointerId, clientX, position: isOnThumb ? this.#position : (clientX - rail.left - thumb.width / 2) / (rail.width - thumb.width) };
    if (event.isTrusted) bar.setPointerCapture(pointerId);
    this.#onMove(event);
  };

  readonly #onMove = ({ pointerId, clientX, currentTarget }: PointerEvent): void => {
    if (this.#drag?.pointerId !== pointerId) return;
    const bar = currentTarget as HTMLElement;
    const travel = Math.max(1, bar.getBoundingClientRect().width - bar.children[0].getBoundingClientRect().width);
    this.#viewport.scrollTo(this.#viewport.firstSeconds + (this.#drag.position + (clientX - this.#drag.clientX) / travel) * this.#hiddenSeconds);
  };

  readonly #endDrag = (): void => {
    this.#drag = undefined;
  };
}
