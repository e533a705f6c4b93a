import type { Player } from '../../core/player.js';
import { clamp, type VisibleRange } from '../timeline/time-range.js';
import type { ViewSettings } from '../timeline/view-settings.js';
import { frameRateOf } from './frame-rate.js';

/** The samples across the timeline at full zoom. */
const FEWEST_FRAMES = 32;
/** The share of the view that is left behind the playhead when a page is turned. */
const PAGE_MARGIN = 0.05;

/** The part of a player's timeline that is shown, and how it follows playback. */
export class Viewport implements ViewSettings {
  /** Whether the view turns pages to keep up with playback. */
  following: boolean = true;
  /** While something is dragged on the timeline, it must not move away under the pointer. */
  isHeld: boolean = false;
  readonly #player: Player;
  readonly #changed: () => void;
  /** Both are kept as asked for and clamped when read, because the duration may come later. */
  #zoom: number = 1;
  #start: number | undefined;
  /** A start that was set along with a zoom, in either order, wins over the zoom's anchor. */
  #isStartFresh: boolean = false;
  #stateAtScroll: string = '';

  constructor(player: Player, changed: () => void) {
    this.#player = player;
    this.#changed = changed;
  }

  /** Where the timeline starts: after 0 once a stream has let go of its beginning. */
  get firstSeconds(): number {
    return this.#player.model.transport.start;
  }

  get maxZoom(): number {
    return this.#duration ? Math.max(1, (this.#duration * frameRateOf(this.#player)) / FEWEST_FRAMES) : Infinity;
  }

  get zoom(): number {
    return clamp(this.#zoom, 1, this.maxZoom);
  }

  set zoom(zoom: number) {
    if (this.#duration && !this.#isStartFresh) {
      this.keepUp();
      const place = this.#placeOf(this.#player.currentTime);
      this.#zoomAround(zoom, this.#shows(this.#player.currentTime) ? place : 0.5);
    } else {
      this.#zoom = zoom || 1;
    }
  }

  get visibleStart(): number {
    return this.#duration ? this.range.startSeconds : Math.max(0, this.#start ?? 0);
  }

  set visibleStart(seconds: number) {
    this.#isStartFresh = true;
    // A page that writes back what it has read has not scrolled.
    if (seconds !== this.visibleStart) this.following = false;
    this.#stateAtScroll = this.#playState;
    this.#start = seconds || 0;
  }

  get range(): VisibleRange {
    const { zoom } = this;
    const lengthSeconds = this.#duration / zoom;
    const start = this.#start ?? this.firstSeconds + (this.#player.currentTime - this.firstSeconds) * (1 - 1 / zoom);
    return { startSeconds: clamp(start, this.firstSeconds, this.firstSeconds + this.#duration - lengthSeconds), lengthSeconds };
  }

  /** Called once changes have been shown. */
  settle(): void {
    if (!this.#duration) return;
    this.#isStartFresh = false;
    this.#start = this.range.startSeconds;
    if (this.zoom === 1) this.following = true;
  }

  /** Keeps the time at `place`, from 0 at the left edge to 1 at the right, where it is, or takes it to `newPlace`. */
  zoomAt(factor: number, place: number, newPlace: number = place): void {
    const showedPlayhead = this.#shows(this.#player.currentTime);
    this.#zoomAround(this.zoom * factor, place, newPlace);
    if (showedPlayhead && !this.#shows(this.#player.currentTime)) this.following = false;
    this.#changed();
  }

  scrollTo(seconds: number): void {
    this.following = false;
    this.#moveTo(seconds);
  }

  scrollBy(pages: number): void {
    const { startSeconds, lengthSeconds } = this.range;
    this.scrollTo(startSeconds + pages * lengthSeconds);
  }

  /** Brings the playhead into view, and follows it from there. */
  follow(): void {
    this.following = true;
    this.#reveal();
    this.#changed();
  }

  /** For a seek or a start. Their events come a moment late, and a `visibleStart` set in between is the later wish. */
  followUnlessScrolled(): void {
    if (this.#stateAtScroll !== this.#playState) this.follow();
  }

  keepUp(): void {
    if (this.following && !this.#player.paused) this.#reveal();
  }

  /** Of all that can be sought. */
  get #duration(): number {
    return Number.isFinite(this.#player.duration) ? this.#player.duration - this.firstSeconds : 0;
  }

  get #playState(): string {
    return `${this.#player.model.transport.playhead.epoch} ${this.#player.paused}`;
  }

  #placeOf(seconds: number): number {
    const { startSeconds, lengthSeconds } = this.range;
    return (seconds - startSeconds) / lengthSeconds;
  }

  #shows(seconds: number): boolean {
    return Math.abs(this.#placeOf(seconds) - 0.5) <= 0.5 + 1e-6;
  }

  #zoomAround(zoom: number, place: number, newPlace: number = place): void {
    const { startSeconds, lengthSeconds } = this.range;
    this.#zoom = clamp(zoom || 1, 1, this.maxZoom);
    this.#start = startSeconds + place * lengthSeconds - newPlace * this.range.lengthSeconds;
  }

  #reveal(): void {
    const { currentTime, paused, playbackRate, model: { transport } } = this.#player;
    if (this.isHeld || !this.#duration || this.#shows(currentTime)) return;
    const { lengthSeconds } = this.range;
    const { from, to } = transport.loopRange;
    // A loop that fits is shown whole, and then no page needs turning.
    if (transport.isLoopOn && currentTime >= from && currentTime <= to && to - from <= lengthSeconds) this.#moveTo((from + to - lengthSeconds) / 2);
    else this.#moveTo(currentTime - lengthSeconds * (paused ? 0.5 : playbackRate < 0 ? 1 - PAGE_MARGIN : PAGE_MARGIN));
  }

  #moveTo(seconds: number): void {
    const before = this.range.startSeconds;
    this.#start = seconds;
    if (this.range.startSeconds !== before || !this.following) this.#changed();
  }
}
