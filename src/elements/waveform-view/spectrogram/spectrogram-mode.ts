/**
 * @featureOf waveform-view
 * @csspart spectrogram - The picture in `spectrogram` mode.
 * @csspart note - The message that says why a spectrogram is missing.
 */
import { html, nothing, type CSSResult } from 'lit';
import type { FrequencyAxis } from '../../../analysis/frequency-axis.js';
import type { ComputePeaks } from '../../../core/player-options.js';
import type { ElementFeature } from '../../features/element-features.js';
import { fitCanvas } from '../fit-canvas.js';
import { frequencyMarks, placeFrequencies, renderFrequencies, type FrequencyMark } from '../frequency-labels/frequency-labels.js';
import type { ViewPlace } from '../view-features.js';
import type { ViewFrame } from '../view-frame.js';
import type { WaveformView } from '../waveform-view.js';
import { colorMapOf, type ColorMap } from './color-map.js';
import { SpectrogramPainter } from './spectrogram-painter.js';
import { spectrogramStyles } from './spectrogram.styles.js';
import { STRINGS } from './strings.js';
import { layOutTiles, type TileLayout } from './tile-layout.js';
import { TileStore } from './tile-store.js';

const LABEL_SPACING_PIXELS = 20;
/** Tiles that arrive within this time are drawn together. */
const GATHER_MS = 100;

/** `mode="spectrogram"`. */
class SpectrogramMode implements ElementFeature<ViewPlace> {
  readonly styles: CSSResult = spectrogramStyles;
  readonly #host: WaveformView;
  readonly #painter = new SpectrogramPainter();
  #store: TileStore | undefined;
  #layout: TileLayout | undefined;
  #marks: FrequencyMark[] = [];
  #colors: { readonly text: string; readonly map: ColorMap } | undefined;
  /** What the painter's pictures, its latest picture and the canvas were each made from. */
  readonly #made = { look: '', picture: '', canvas: '' };
  #canvas: HTMLCanvasElement | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: WaveformView) {
    this.#host = host;
  }

  render(place: ViewPlace): unknown {
    const { frame } = this.#host;
    if (!frame || frame.error) return nothing;
    if (place === 'picture') {
      this.#plan(frame);
      return html`<div class="spectrogram"><canvas part="spectrogram"></canvas>${renderFrequencies(this.#host, this.#marks)}</div>`;
    }
    const note = place === 'note' && this.#note(frame);
    return note ? html`<div class="note" part="note" dir="auto">${note}</div>` : nothing;
  }

  update(): void {
    const { frame, renderRoot, colorMap, frequencyScale } = this.#host;
    const canvas = renderRoot.querySelector('canvas');
    if (!frame || !canvas) return this.#store?.wishFor([]);
    placeFrequencies(this.#host, this.#marks);
    if (!frame.onScreen) return;

    const text = String(colorMap);
    if (this.#colors?.text !== text) this.#colors = { text, map: colorMapOf(text) };
    const [layout, store, range] = [this.#layout, this.#store, frame.range()];
    if (this.#isNew('look', [text, frequencyScale, this.#highestHertz(frame), !layout])) this.#painter.forget();
    const places = layout?.tiles.map(({ column }) => column);
    const isNewPicture = this.#isNew('picture', [this.#made.look, store?.revision, layout?.startSeconds, layout?.lengthSeconds, places]);
    if (isNewPicture && layout && store) this.#painter.take(layout, store, this.#colors.map);
    if (!this.#isNew('canvas', [this.#made.picture, range, frame.size.deviceWidth, frame.size.deviceHeight]) && canvas === this.#canvas) return;
    this.#canvas = canvas;
    const context = fitCanvas(canvas, frame.size);
    if (context) this.#painter.paint(context, range, this.#colors.map);
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#store?.wishFor([]);
  }

  #isNew(thing: 'look' | 'picture' | 'canvas', inputs: unknown[]): boolean {
    const before = this.#made[thing];
    this.#made[thing] = JSON.stringify(inputs);
    return before !== this.#made[thing];
  }

  /** Of all the player's tracks, so that muting one does not move the axis. */
  #highestHertz(frame: ViewFrame): number {
    const tracks = frame.single ? [frame.single] : (frame.player()?.tracks ?? []);
    return Math.max(0, ...tracks.map(({ sampleRate }) => sampleRate / 2));
  }

  #policy(frame: ViewFrame): ComputePeaks {
    const { computePeaks } = this.#host;
    return computePeaks === 'auto' ? (frame.owner?.core.computePeaks ?? computePeaks) : computePeaks;
  }

  /** Works out which tiles are in view, and asks for them. */
  #plan(frame: ViewFrame): void {
    const { size } = frame;
    const [link, range, policy] = [frame.player()?.model.link, frame.range(), this.#policy(frame)];
    if (this.#store?.session !== link?.session) {
      this.#store?.wishFor([]);
      this.#store = link && new TileStore(link.session, () => this.#onTile());
      this.#made.look = this.#made.picture = this.#made.canvas = '';
    }
    const axis: FrequencyAxis = { scale: this.#host.frequencyScale, lowestHertz: 0, highestHertz: this.#highestHertz(frame) };
    const canDraw = link && policy !== 'never' && axis.highestHertz > 0 && range.lengthSeconds > 0 && size.deviceWidth * size.deviceHeight > 0;
    const streams = frame.tracks.flatMap((track) => {
      const stream = link?.media.streamOf(track);
      return stream === undefined ? [] : [{ stream, offsetSeconds: track.offset, durationSeconds: track.duration }];
    });
    this.#marks = canDraw ? frequencyMarks(axis, (size.deviceHeight * size.cssWidth) / size.deviceWidth, LABEL_SPACING_PIXELS) : [];
    this.#layout = canDraw ? layOutTiles(streams, range, size, axis, policy === 'always') : undefined;
    this.#store?.wishFor((frame.onScreen && this.#layout?.tiles) || []);
  }

  #note(frame: ViewFrame): string | undefined {
    const say = this.#host.speaker(STRINGS);
    const [player, gap] = [frame.player(), this.#store?.gap];
    if (gap?.failure) return this.#host.language.explain(gap.failure);
    if (gap) return say(frame.own ? 'spectrogramTooLarge' : 'spectrogramZoomIn');
    if (this.#policy(frame) === 'never' || (!this.#host.for && !this.#host.src)) return say('spectrogramNone');
    return player?.preload === 'none' && player.paused && !this.#store ? say('spectrogramAfterPlay') : undefined;
  }

  #onTile(): void {
    const show = (): void => {
      clearTimeout(this.#timer);
      this.#timer = undefined;
      this.#host.requestUpdate();
    };
    if (this.#store?.isBusy) this.#timer ??= setTimeout(show, GATHER_MS);
    else show();
  }
}

export function open(host: WaveformView): ElementFeature<ViewPlace> {
  return new SpectrogramMode(host);
}
