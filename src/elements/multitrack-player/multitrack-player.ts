import { html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import type { Player } from '../../core/player.js';
import type { Track } from '../../core/track.js';
import { magnificationFor } from '../drawing/magnification.js';
import type { DetailSource, Outline } from '../drawing/outline.js';
import { setStyle } from '../drawing/set-style.js';
import { showSlider } from '../drawing/show-slider.js';
import { WaveformDemand } from '../drawing/waveform-demand.js';
import { ElementFeatures } from '../features/element-features.js';
import { baseStyles } from '../theme/base-styles.js';
import { controlStyles } from '../theme/control-styles.js';
import { formatTime } from '../timeline/format-time.js';
import { seekStyles } from '../timeline/seek-styles.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { wholeRange, type VisibleRange } from '../timeline/time-range.js';
import type { TimeScale } from '../timeline/time-scale.js';
import { togglePlayback } from '../timeline/toggle-playback.js';
import type { ViewSettings } from '../timeline/view-settings.js';
import { assignSlots } from '../track-strip/assign-slots.js';
import { announcePlayer } from '../waveform-view/player-directory.js';
import type { ListenerMethod } from './event-map.js';
import { LightChildren } from './light-children.js';
import { LooksElement } from './looks-element.js';
import { playerStyles } from './multitrack-player.styles.js';
import { PLAYER_FEATURES, type PlayerPlace } from './player-features.js';
import { PlayerTimeline } from './player-timeline.js';
import { reservedRows } from './reserved-rows.js';
import { announcement, renderStatus, statusOf } from './status.js';
import { renderTransport, shownVolume } from './transport.js';

const STRIP_PARTS = 'header,name,label,mute,solo,pressed,collapse,more,settings,gain,pan,offset,lane,waveform,meter,track-error,clip,selected';

/**
 * Plays many audio tracks as one, with a transport, a timeline and a strip for each track.
 *
 * @tagname multitrack-player
 *
 * @slot - The `<track-strip>` elements; anything else here is fallback content, shown only until the script runs.
 * @slot heading - A title, shown in the transport after the time.
 * @slot controls - Your own controls, shown in the transport before the loop button.
 * @slot empty - What is shown while there is nothing to play.
 *
 * @fires {Event} loadstart - Loading has begun.
 * @fires {Event} loadedmetadata - The tracks and the duration are known.
 * @fires {Event} loadeddata - The audio at the current position has arrived.
 * @fires {Event} durationchange - `duration` has changed.
 * @fires {Event} progress - `buffered` has changed.
 * @fires {Event} canplay - Enough is loaded for playback to start.
 * @fires {Event} canplaythrough - Playback is not expected to wait for more audio.
 * @fires {Event} play - Playback has been asked for.
 * @fires {Event} playing - Sound has started, or has resumed after a wait.
 * @fires {Event} waiting - All tracks are waiting because one has run out of audio.
 * @fires {Event} seeking - A seek has begun.
 * @fires {Event} seeked - A seek has finished.
 * @fires {Event} timeupdate - `currentTime` has changed.
 * @fires {Event} pause - Playback has been paused.
 * @fires {Event} ended - Playback has reached the end.
 * @fires {Event} ratechange - `playbackRate` has changed.
 * @fires {Event} volumechange - `volume` or `muted` has changed.
 * @fires {Event} emptied - What was loaded has been let go.
 * @fires {Event} error - Nothing can play; the player's `error` says why.
 * @fires {PlayerTrackEvent} addtrack - The event's `track` has been added.
 * @fires {PlayerTrackEvent} removetrack - The event's `track` has been removed.
 * @fires {PlayerTrackEvent} trackchange - A setting of the event's `track` has changed.
 * @fires {PlayerTrackEvent} trackerror - The event's `track` has failed, and its `error` says why.
 * @fires {PlayerTrackEvent} trackpeaks - All of the event's `track` has been read, and its `waveform` is complete.
 * @fires {Event} viewchange - The timeline has been zoomed or scrolled, so `zoom` or `visibleStart` has changed.
 * @fires {Event} markerschange - `markers` has changed.
 * @fires {PlayerMarkerEvent} markerenter - Playback has entered the event's `marker`.
 * @fires {PlayerMarkerEvent} markerleave - Playback has left the event's `marker`.
 *
 * @csspart frame - The card around everything.
 * @csspart transport - The bar above the tracks.
 * @csspart play - The play and pause button.
 * @csspart time - The current time and the duration together.
 * @csspart current-time - The current time.
 * @csspart duration - The duration.
 * @csspart heading - The box around the `heading` slot.
 * @csspart tools-button - The button that opens the tools.
 * @csspart loop - The loop button.
 * @csspart mute-all - The button that mutes the whole mix.
 * @csspart pressed - Added to a loop, mute or solo button while it is on.
 * @csspart volume - The volume slider.
 * @csspart tracks - The box around all strips.
 * @csspart strip - A strip that the player made itself, whose own parts can be styled through the player too.
 * @csspart seek - The slider that covers the ruler and the waveforms.
 * @csspart ruler - The row of times.
 * @csspart buffered - The bar of buffered ranges, which is drawn in this part's `color`.
 * @csspart played - The bar from the start to the playhead.
 * @csspart playhead - The line at the current time.
 * @csspart busy - The notice shown while loading or waiting.
 * @csspart blocked - The button shown when the browser blocks autoplay.
 * @csspart error - The message shown when nothing can play.
 * @csspart retry - The button that loads again after a failure.
 * @csspart empty - The box shown while there is nothing to play.
 *
 * @cssprop --multitrack-background - The colour of the card.
 * @cssprop --multitrack-text - The colour of text, from which the greys are mixed.
 * @cssprop --multitrack-accent - The colour of the play button, the volume slider, the played bar and the playhead.
 * @cssprop --multitrack-on-accent - The colour of icons and text on the accent colour.
 * @cssprop --multitrack-border - The colour of the outline and the dividing lines.
 * @cssprop --multitrack-playhead - The colour of the playhead, in place of the accent.
 * @cssprop --multitrack-buffered - The colour of buffered ranges.
 * @cssprop --multitrack-error - The colour of error messages.
 * @cssprop --multitrack-focus - The colour of the keyboard focus ring.
 * @cssprop [--multitrack-unplayed-fade=38%] - How far waveforms fade ahead of the playhead.
 * @cssprop --multitrack-font - The font family.
 * @cssprop [--multitrack-font-size=14px] - The size of the text.
 * @cssprop [--multitrack-radius=14px] - The radius of the card's corners.
 * @cssprop --multitrack-shadow - The card's box shadow.
 * @cssprop [--multitrack-track-height=88px] - The least height of each strip.
 * @cssprop --multitrack-rows - How many strips' height is held before a file's tracks are known.
 * @cssprop [--multitrack-header-width=272px] - The width of the strips' headers.
 * @cssprop [--multitrack-header-width-narrow=96px] - The width of the strips' headers in a player narrower than 640px.
 */
export class MultitrackPlayer extends LooksElement {
  /** @internal */
  static override styles: CSSResultGroup = [baseStyles, controlStyles, seekStyles, playerStyles];
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id'];
  }

  /** Listens for one of the player's events. */
  declare addEventListener: ListenerMethod<MultitrackPlayer, AddEventListenerOptions> & HTMLElement['addEventListener'];
  /** Stops listening for one of the player's events. */
  declare removeEventListener: ListenerMethod<MultitrackPlayer, EventListenerOptions> & HTMLElement['removeEventListener'];

  /** @internal */
  magnification: number = 1;
  /** @internal Whether the listener has pointed at the player or put the focus in it, so that gestures and keys may follow. */
  touched: boolean = false;
  /** @internal The defaults are inherited, so that it shows which of them the page has set. */
  view: ViewSettings = Object.create({ zoom: 1, visibleStart: 0 }) as ViewSettings;
  /** @internal */
  declare timeScale: TimeScale | undefined;
  /** @internal */
  declare detail: DetailSource | undefined;
  /** @internal What is shown while a drag changes the duration, which would otherwise move the timeline under the pointer. */
  declare heldRange: VisibleRange | undefined;
  /** @internal */
  readonly features: ElementFeatures<MultitrackPlayer, PlayerPlace> = new ElementFeatures<MultitrackPlayer, PlayerPlace>(this, PLAYER_FEATURES);

  readonly #children = new LightChildren(this, () => this.requestUpdate());
  /** @internal */
  readonly timeline: PlayerTimeline = new PlayerTimeline(this);
  readonly #demand = new WaveformDemand();

  constructor() {
    super();
    this.core.observe(() => this.requestUpdate());
    const onTouch = (): void => {
      this.touched = true;
      this.requestUpdate();
    };
    for (const type of ['pointerover', 'focusin']) this.addEventListener(type, onTouch, { once: true });
  }

  /** @internal */
  get visibleRange(): VisibleRange {
    const { duration, tracks, model } = this.core;
    // Each waveform shows as soon as its peaks arrive, though the duration waits for the last.
    return this.heldRange ?? this.view.range ?? wholeRange(duration || Math.max(0, ...tracks.map((track) => track.offset + track.duration || 0)), model.transport.start);
  }

  /** @internal */
  waveformOf(track: Track): Outline | null {
    return this.detail?.outlines.get(track) ?? track.waveform;
  }

  /** @internal */
  formatTime(seconds: number): string {
    return this.timeScale?.format(seconds) ?? formatTime(seconds, this.core.duration);
  }

  /** @internal */
  stripsChanged(): void {
    this.#children.invalidate();
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.currentCore().detached = false;
    announcePlayer(this);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    announcePlayer(this);
    // A move in the DOM is a removal and an insertion, and must not stop the sound.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#demand.set(undefined);
      this.core.detached = true;
    });
  }

  /** @internal */
  override attributeChangedCallback(name: string, before: string | null, text: string | null): void {
    if (name === 'id') announcePlayer(this);
    else super.attributeChangedCallback(name, before, text);
  }

  /** @internal */
  protected override modelFor(property: string): object {
    return property === 'zoom' || property === 'visibleStart' ? this.view : super.modelFor(property);
  }

  /** @internal */
  protected override currentCore(): Player {
    this.#children.flush();
    return this.core;
  }

  /** @internal */
  protected override render(): TemplateResult {
    const core = this.currentCore();
    const status = statusOf(core);
    const covered = status === 'failed' || status === 'empty';
    // A strip in markup has a slot of its own, so that all are shown, and tabbed through, in the order of the tracks.
    const rows = core.tracks.map((track) => {
      const strip = this.#children.strips.find(({ model }) => model === track);
      return strip ? html`<slot .strip=${strip}></slot>` : html`<track-strip part="strip" exportparts=${STRIP_PARTS} .owner=${this} .model=${track}></track-strip>`;
    });
    return html`<div class="root ${this.noControls ? 'bare' : ''}" part="frame" role="group" aria-label=${this.say('player')} @keydown=${this.#onKey}>
      ${this.noControls ? nothing : renderTransport(this)}${this.features.render('toolbar')}
      <div class="timeline">
        ${this.features.render('corner')}
        <div class="surface" ?inert=${covered}>${this.timeline.render()}${this.features.render('surface')}</div>
        <div class="reserve" ?hidden=${core.tracks.length > 0}></div>
        <div class="tracks" part="tracks" ?inert=${covered}>${rows}<slot></slot></div>
        ${renderStatus(this, status, () => this.renderRoot.querySelector<HTMLElement>('button.play, .seek')?.focus({ preventScroll: true }))}
      </div>
      ${this.features.render('below')}
      <div class="spoken" role="status">${announcement(this, status)}</div>
    </div>`;
  }

  /** @internal */
  protected override updated(): void {
    const { core, renderRoot } = this;
    const { strips } = this.#children;
    const allStrips = [...strips, ...renderRoot.querySelectorAll('track-strip')];
    assignSlots(this, renderRoot);
    this.timeline.updated();
    this.magnification = this.fullScale ? 1 : magnificationFor(core.tracks, this.detail?.loudest);
    setStyle(renderRoot.querySelector('.tracks'), '--_rows', String(strips.length > 0 ? 1 : reservedRows(core.srcObject ?? core.src)));
    setStyle(renderRoot.querySelector('.tracks'), 'min-height', allStrips.some(({ collapsed }) => collapsed) ? '0' : '');
    showSlider(renderRoot.querySelector('.volume'), shownVolume(core) * 100, shownVolume(core));
    for (const strip of allStrips) (strip as Partial<typeof strip>).requestUpdate?.();
    this.#demand.set(this.timeline.playhead.onScreen ? core : undefined);
  }

  #onKey(event: KeyboardEvent): void {
    const { core } = this;
    handleShortcut(event, {
      playPause: () => togglePlayback(core),
      loop: () => { core.loop = !core.loop; },
      mute: () => { core.muted = !core.muted; },
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'multitrack-player': MultitrackPlayer;
  }
}
