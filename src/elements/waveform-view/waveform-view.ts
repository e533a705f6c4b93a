import { html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import type { Player } from '../../core/player.js';
import type { ComputePeaks } from '../../core/player-options.js';
import type { Track } from '../../core/track.js';
import type { PlayerError } from '../../errors/player-error.js';
import { COMPUTE_PEAKS, FLAG, ORDINAL, PIXELS, TEXT } from '../attributes/readers.js';
import { SettingsElement } from '../attributes/settings-element.js';
import { BoxSize } from '../drawing/box-size.js';
import { setStyle } from '../drawing/set-style.js';
import { WaveformDemand } from '../drawing/waveform-demand.js';
import { WaveformPainter, type Layer } from '../drawing/waveform-painter.js';
import { say } from '../strings.js';
import { baseStyles } from '../theme/base-styles.js';
import { icon } from '../theme/icons.js';
import { trackColor } from '../theme/track-color.js';
import { Playhead, type TimelineView } from '../timeline/playhead.js';
import { SeekSlider } from '../timeline/seek-slider.js';
import { seekStyles } from '../timeline/seek-styles.js';
import { wholeRange } from '../timeline/time-range.js';
import { OwnSource } from './own-source.js';
import { findPlayer, watchPlayers } from './player-directory.js';
import { waveformViewStyles } from './waveform-view.styles.js';

/**
 * A waveform: either a view of a player, in which case it is a slider that seeks, or a picture of a file on its own.
 *
 * @tagname waveform-view
 *
 * @fires {Event} error - The view's own `peaks` or `src` could not be drawn; its `error` says why.
 *
 * @csspart waveform - The whole waveform, which is drawn in this part's `color`.
 * @csspart waveform-played - The waveform up to the playhead, which is drawn in this part's `color`.
 * @csspart seek - The slider, when the view belongs to a player.
 * @csspart playhead - The line at the current time.
 * @csspart error - The message shown when there is nothing to draw because of a failure.
 *
 * @cssprop --multitrack-waveform - The colour of the waveform, in place of the track's or the accent.
 * @cssprop --multitrack-waveform-played - The colour of the waveform up to the playhead.
 * @cssprop --multitrack-playhead - The colour of the playhead.
 */
export class WaveformView extends SettingsElement {
  /** @internal */
  static override styles: CSSResultGroup = [baseStyles, seekStyles, waveformViewStyles];

  static {
    this.forward({
      for: { reader: TEXT, fallback: '' },
      track: { reader: ORDINAL },
      peaks: { reader: TEXT, fallback: '' },
      src: { reader: TEXT, fallback: '' },
      computePeaks: { reader: COMPUTE_PEAKS, fallback: 'auto' },
      barWidth: { reader: PIXELS, fallback: 0 },
      barGap: { reader: PIXELS },
      barRadius: { reader: PIXELS, fallback: 0 },
      splitChannels: { reader: FLAG, fallback: false },
    });
  }

  /** The id of the player to show, in the same document or shadow root.
   * @attr for */
  declare for: string;
  /** Which of the player's or the file's tracks to show, counted from 1; without it, a player's audible tracks together or a file's first.
   * @attr track */
  declare track: number | undefined;
  /** The URL of a peaks file to draw when there is no `for`.
   * @attr peaks */
  declare peaks: string;
  /** The URL of an audio file to draw when there is no `for`, and `peaks` is absent or fails.
   * @attr src */
  declare src: string;
  /** When the waveform of `src` is computed: `auto` (the default: on screen, unless the file is remote and large), `always` or `never`.
   * @attr compute-peaks */
  declare computePeaks: ComputePeaks;
  /** The width of each bar in pixels; 0, the default, draws a continuous shape.
   * @attr bar-width */
  declare barWidth: number;
  /** The space between bars in pixels, half a bar's width by default.
   * @attr bar-gap */
  declare barGap: number | undefined;
  /** The radius of the bars' corners in pixels.
   * @attr bar-radius */
  declare barRadius: number;
  /** Whether each channel is drawn in a row of its own.
   * @attr split-channels */
  declare splitChannels: boolean;

  readonly #values = { for: '', peaks: '', src: '', computePeaks: 'auto', barWidth: 0, barRadius: 0, splitChannels: false };
  readonly #view: TimelineView = {
    size: new BoxSize(this, () => this.renderRoot.querySelector('canvas')),
    player: () => this.#player,
    range: () => findPlayer(this, this.for)?.visibleRange ?? wholeRange(this.#own?.duration ?? 0),
  };
  readonly #playhead = new Playhead(this, this.#view, (seconds, cssPixels) => this.#show(seconds, cssPixels));
  readonly #slider = new SeekSlider(this.#view, this.#playhead);
  readonly #demand = new WaveformDemand();
  readonly #painters = [new WaveformPainter(), new WaveformPainter()];
  #player: Player | undefined;
  #own: OwnSource | undefined;
  #reported: PlayerError | null = null;
  #stopObserving: (() => void) | undefined;
  #stopWatching: (() => void) | undefined;

  /** Why there is nothing to draw, or `null`. */
  get error(): PlayerError | null {
    return this.#single?.error ?? (this.#own ?? this.#player)?.error ?? null;
  }

  get #single(): Track | undefined {
    return this.for && this.track ? this.#player?.tracks[this.track - 1] : undefined;
  }

  /** @internal */
  protected override modelFor(): object {
    return this.#values;
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.#stopWatching = watchPlayers(() => this.for && this.requestUpdate());
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopWatching?.();
    // The update lets go of the player, unless this was only a move.
    this.requestUpdate();
  }

  /** @internal */
  protected override willUpdate(): void {
    const { peaks, src, track } = this;
    const files = this.isConnected && !this.for && (peaks || src) ? { peaks, src, track } : undefined;
    if (JSON.stringify(files) !== JSON.stringify(this.#own?.files)) {
      this.#own?.close();
      this.#own = files && new OwnSource(files, () => this.requestUpdate());
    }
    if (this.#own?.player) this.#own.player.computePeaks = this.computePeaks;
    const player = this.#own?.player ?? findPlayer(this, this.for)?.core;
    if (player === this.#player) return;
    this.#stopObserving?.();
    this.#player = player;
    this.#stopObserving = player?.observe(() => this.requestUpdate());
  }

  /** @internal */
  protected override render(): TemplateResult {
    const { error } = this;
    const named = (name: string): string => (this.#single ? say('ofTrack', name, this.#single.label) : name);
    const whole = html`<canvas part="waveform"></canvas>`;
    return html`<div class="root ${this.#layers().length > 0 ? 'drawn' : ''}" @transitionend=${this.#onColorChange}>
      ${this.for
        ? this.#slider.render(named(say('seek')), html`${whole}
          <div class="played"><canvas part="waveform-played"></canvas></div>
          <div class="playhead" part="playhead"></div>
          <div class="pointer"></div>`)
        : html`<div role="img" aria-label=${say('waveform')}>${whole}</div>`}
      ${error ? html`<div class="error" part="error" title=${error.message}>${icon('warning')}<bdi class="message">${error.message}</bdi></div>` : nothing}
    </div>`;
  }

  /** @internal */
  protected override updated(): void {
    const { renderRoot, error } = this;
    const [player, single] = [this.#player, this.#single];
    setStyle(renderRoot.querySelector('.root'), '--_own', single ? trackColor(single, (this.track ?? 1) - 1) : '');
    const layers = this.#layers();
    const look = { barWidth: this.barWidth, barGap: this.barGap, barRadius: this.barRadius, splitChannels: this.splitChannels };
    renderRoot.querySelectorAll('canvas').forEach((canvas, index) => this.#painters[index].paint(canvas, this.#view.size, this.#view.range(), layers, look));
    this.#demand.set(this.#playhead.onScreen ? player : undefined);
    const isNews = error && error !== this.#reported;
    this.#reported = error;
    if (isNews && this.#own) this.dispatchEvent(new Event('error'));
  }

  #layers(): Layer[] {
    const single = this.#single;
    const tracks = this.#player?.tracks.filter((track) => (this.track ? track === single : track.audible)) ?? [];
    const sources = this.#own ? [{ waveform: this.#own.waveform, offset: 0 }] : tracks;
    return sources.flatMap(({ waveform, offset }) => (waveform ? [{ waveform, offsetSeconds: offset }] : []));
  }

  #onColorChange(): void {
    for (const painter of this.#painters) painter.invalidate();
    this.requestUpdate();
  }

  #show(seconds: number, cssPixels: number): void {
    const seek = this.renderRoot.querySelector('.seek');
    if (!seek) return;
    seek.classList.toggle('started', seconds > 0);
    setStyle(seek.querySelector('.played'), 'width', `${cssPixels}px`);
    setStyle(seek.querySelector('.playhead'), 'left', `${cssPixels}px`);
    this.#slider.describe(seek);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'waveform-view': WaveformView;
  }
}
