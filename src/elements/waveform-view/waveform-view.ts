import { css, type CSSResultGroup } from 'lit';
import type { ComputePeaks } from '../../core/player-options.js';
import type { PlayerError } from '../../errors/player-error.js';
import { COMPUTE_PEAKS, FLAG, keyword, ORDINAL, PIXELS, TEXT } from '../attributes/readers.js';
import { SettingsElement, type Settings } from '../attributes/settings-element.js';
import { ElementFeatures } from '../features/element-features.js';
import { baseStyles } from '../theme/base-styles.js';
import { seekStyles } from '../timeline/seek-styles.js';
import type { Shortcuts } from '../timeline/shortcuts.js';
import { VIEW_FEATURES, type ViewPlace } from './view-features.js';
import type { ViewFrame } from './view-frame.js';

const SETTINGS: Settings = {
  for: { reader: TEXT, fallback: '' },
  track: { reader: ORDINAL },
  peaks: { reader: TEXT, fallback: '' },
  src: { reader: TEXT, fallback: '' },
  computePeaks: { reader: COMPUTE_PEAKS, fallback: 'auto' },
  barWidth: { reader: PIXELS, fallback: 0 },
  barGap: { reader: PIXELS },
  barRadius: { reader: PIXELS, fallback: 0 },
  splitChannels: { reader: FLAG, fallback: false },
  mode: { reader: keyword(['waveform', 'spectrogram', 'scope', 'spectrum']), fallback: 'waveform' },
  frequencyScale: { reader: keyword(['mel', 'linear']), fallback: 'mel' },
  colorMap: { reader: TEXT, fallback: '' },
};

/**
 * A waveform, spectrogram, scope or spectrum of a player, or a picture of a file on its own.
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
  static override styles: CSSResultGroup = [baseStyles, seekStyles, css`:host { height: 72px; width: 100%; min-width: 0; box-sizing: border-box; }`];

  static {
    this.forward(SETTINGS);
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
  /** When the waveform of `src`, or a spectrogram, is computed: `auto` (the default: on screen, unless the file is remote and large), `always` or `never`.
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
  /** What is drawn: `waveform` (the default) or `spectrogram`, which seek their player, or the live `scope` or `spectrum`.
   * @attr mode */
  declare mode: 'waveform' | 'spectrogram' | 'scope' | 'spectrum';
  /** How a spectrogram spaces its frequencies: `mel` (the default), which gives the low ones more room, or `linear`.
   * @attr frequency-scale */
  declare frequencyScale: 'mel' | 'linear';
  /** A spectrogram's colours: `ember` (the default), `ocean`, `forest`, `gray`, or a list of CSS colours from quiet to loud.
   * @attr color-map */
  declare colorMap: string;

  /** @internal */
  readonly features: ElementFeatures<WaveformView, ViewPlace> = new ElementFeatures<WaveformView, ViewPlace>(this, VIEW_FEATURES);

  readonly #values = Object.fromEntries(Object.entries(SETTINGS).map(([name, { fallback }]) => [name, fallback]));

  /** Why there is nothing to draw, or `null`. */
  get error(): PlayerError | null {
    return this.frame?.error ?? null;
  }

  /** @internal */
  get frame(): ViewFrame | undefined {
    return this.features.open.get('view') as ViewFrame | undefined;
  }

  /** @internal Read by `handleShortcut`, so that a view has its player's keys. */
  get shortcuts(): Shortcuts | undefined {
    return this.frame?.owner?.shortcuts;
  }

  /** @internal */
  protected override modelFor(): object {
    return this.#values;
  }

  /** @internal */
  protected override render(): unknown {
    return this.features.render('root');
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'waveform-view': WaveformView;
  }
}
