import { html, nothing, type CSSResult } from 'lit';
import type { Player } from '../../core/player.js';
import type { Track } from '../../core/track.js';
import type { PlayerError } from '../../errors/player-error.js';
import { BoxSize } from '../drawing/box-size.js';
import { setStyle } from '../drawing/set-style.js';
import type { ElementFeature } from '../features/element-features.js';
import { icon } from '../theme/icons.js';
import { trackColor } from '../theme/track-color.js';
import { Playhead, type TimelineView } from '../timeline/playhead.js';
import { SeekSlider } from '../timeline/seek-slider.js';
import { wholeRange, type VisibleRange } from '../timeline/time-range.js';
import type { TimeScale } from '../timeline/time-scale.js';
import { OwnSource } from './own-source.js';
import { knownPlayers, playerWatchers, type ViewedPlayer } from './player-directory.js';
import { STRINGS } from './strings.js';
import type { ViewPlace } from './view-features.js';
import { viewFrameStyles } from './view-frame.styles.js';
import type { WaveformView } from './waveform-view.js';

const MODE_NAMES = { spectrogram: 'viewSpectrogram', scope: 'viewScope', spectrum: 'viewSpectrum' } as const;

/** What all modes of a view share: its player or its own files, its size, the slider with the playhead, and the error. */
export class ViewFrame implements ElementFeature<ViewPlace>, TimelineView {
  readonly styles: CSSResult = viewFrameStyles;
  readonly size: BoxSize;
  /** The files of a view that has no `for`. */
  own: OwnSource | undefined;
  /** Grows whenever the colours may have changed. */
  colorRevision: number = 0;

  readonly #host: WaveformView;
  readonly #playhead: Playhead;
  readonly #slider: SeekSlider;
  #player: Player | undefined;
  #reported: PlayerError | null = null;
  #stopObserving: (() => void) | undefined;

  constructor(host: WaveformView) {
    this.#host = host;
    this.size = new BoxSize(host, () => host.renderRoot.querySelector('canvas'));
    this.#playhead = new Playhead(host, this, (seconds, cssPixels) => this.#show(seconds, cssPixels));
    this.#slider = new SeekSlider(this, this.#playhead, host.say);
    playerWatchers.add(this.#refresh);
  }

  /** The player element that `for` names, in the same document or shadow root. */
  get owner(): ViewedPlayer | undefined {
    const host = this.#host;
    const found = host.isConnected && (host.getRootNode() as Document | ShadowRoot).getElementById(host.for);
    return found && knownPlayers.has(found) ? (found as Element as ViewedPlayer) : undefined;
  }

  /** The one track of its player that the view names. */
  get single(): Track | undefined {
    const { for: id, track } = this.#host;
    return id && track ? this.#player?.tracks[track - 1] : undefined;
  }

  /** The tracks to draw. */
  get tracks(): readonly Track[] {
    const { single } = this;
    return this.#player?.tracks.filter((track) => (this.#host.track && !this.own ? track === single : track.audible)) ?? [];
  }

  get error(): PlayerError | null {
    return this.single?.error ?? (this.own ?? this.#player)?.error ?? null;
  }

  get onScreen(): boolean {
    return this.#playhead.onScreen;
  }

  get #isLive(): boolean {
    return this.#host.mode === 'scope' || this.#host.mode === 'spectrum';
  }

  player(): Player | undefined {
    return this.#player;
  }

  range(): VisibleRange {
    return this.owner?.visibleRange ?? wholeRange(this.own?.duration ?? 0);
  }

  scale(): TimeScale | undefined {
    return this.owner?.timeScale;
  }

  render(place: ViewPlace): unknown {
    if (place !== 'root') return nothing;
    this.#bind();
    const [host, { single }] = [this.#host, this];
    const { say } = host;
    const error = this.error && host.language.explain(this.error);
    const named = (name: string): string => (single ? say('ofTrack', name, single.label) : name);
    const picture = host.features.render('picture');
    const title = host.mode === 'waveform' ? say('waveform') : host.speaker(STRINGS)(MODE_NAMES[host.mode]);
    return html`<div class="root" @transitionend=${this.#onColorChange}>
      ${host.for && !this.#isLive
        ? this.#slider.render(named(say('seek')), html`${picture}<div class="playhead" part="playhead"></div><div class="pointer"></div>`)
        : html`<div class="picture" role="img" dir="ltr" aria-label=${named(title)}>${picture}</div>`}
      ${host.features.render('note')}
      ${error ? html`<div class="error" part="error" title=${error}>${icon('warning')}<bdi class="message">${error}</bdi></div>` : nothing}
    </div>`;
  }

  update(): void {
    const [host, { error, single }] = [this.#host, this];
    setStyle(host.renderRoot.querySelector('.root'), '--_own', single ? trackColor(single, (host.track ?? 1) - 1) : '');
    const isNews = error && error !== this.#reported;
    this.#reported = error;
    if (isNews && this.own) host.dispatchEvent(new Event('error'));
  }

  close(): void {
    playerWatchers.delete(this.#refresh);
    this.#stopObserving?.();
    this.own?.close();
    for (const controller of [this.size, this.#playhead]) this.#host.removeController(controller);
  }

  readonly #refresh = (): void => this.#host.requestUpdate();

  readonly #onColorChange = (): void => {
    this.colorRevision++;
    this.#refresh();
  };

  #bind(): void {
    const { for: id, mode, src, track, computePeaks } = this.#host;
    const peaks = mode === 'waveform' ? this.#host.peaks : '';
    const files = !id && !this.#isLive && (peaks || src) ? { peaks, src, track } : undefined;
    if (JSON.stringify(files) !== JSON.stringify(this.own?.files)) {
      this.own?.close();
      this.own = files && new OwnSource(files, this.#refresh);
    }
    if (this.own?.player) this.own.player.computePeaks = mode === 'waveform' ? computePeaks : 'never';
    const player = this.own?.player ?? this.owner?.core;
    if (player === this.#player) return;
    this.#stopObserving?.();
    this.#player = player;
    this.#stopObserving = player?.observe(this.#refresh);
  }

  #show(seconds: number, cssPixels: number): void {
    const seek = this.#host.renderRoot.querySelector('.seek');
    if (!seek) return;
    seek.classList.toggle('started', seconds > 0);
    setStyle(seek.querySelector('.played'), 'width', `${cssPixels}px`);
    setStyle(seek.querySelector('.playhead'), 'left', `${cssPixels}px`);
    this.#slider.describe(seek);
  }
}

export function open(host: WaveformView): ViewFrame {
  return new ViewFrame(host);
}
