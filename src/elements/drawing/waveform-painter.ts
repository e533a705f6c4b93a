import { clamp, type VisibleRange } from '../timeline/time-range.js';
import type { BoxSize } from './box-size.js';
import type { Outline } from './outline.js';

/** Browsers leave a larger canvas blank, so beyond these it is drawn smaller and stretched. */
const MAX_SIDE_PIXELS = 16_384;
const MAX_AREA_PIXELS = 4096 * 4096;

export interface Layer {
  readonly waveform: Outline;
  readonly offsetSeconds: number;
}

/** Bar sizes are CSS pixels. With no `barWidth` the outline is continuous. */
export interface Look {
  readonly barWidth?: number;
  readonly barGap?: number;
  readonly barRadius?: number;
  readonly splitChannels?: boolean;
  readonly magnification?: number;
}

/** Min, max pairs of the outline around all layers; NaN where none has anything. */
function outline(layers: readonly Layer[], row: number | undefined, startSeconds: number, secondsPerColumn: number, count: number): Float32Array {
  const merged = new Float32Array(count * 2).fill(NaN);
  for (const { waveform, offsetSeconds } of layers) {
    const channel = row === undefined ? row : Math.min(row, waveform.channels - 1);
    const columns = waveform.columns(channel, startSeconds - offsetSeconds, secondsPerColumn, count);
    for (let index = 0; index < merged.length; index += 2) {
      if (Number.isNaN(columns[index])) continue;
      if (!(merged[index] < columns[index])) merged[index] = columns[index];
      if (!(merged[index + 1] > columns[index + 1])) merged[index + 1] = columns[index + 1];
    }
  }
  return merged;
}

/** Draws waveforms in a canvas's CSS `color`, and only when the picture would differ from the last. */
export class WaveformPainter {
  #drawn: unknown[] = [];

  /** Makes the next `paint` draw. Colours are not compared, because reading one forces a style pass. */
  invalidate(): void {
    this.#drawn = [];
  }

  paint(canvas: HTMLCanvasElement, size: BoxSize, range: VisibleRange, layers: readonly Layer[], look: Look = {}): void {
    const inputs = [
      canvas, size.deviceWidth, size.deviceHeight, range.startSeconds, range.lengthSeconds,
      look.barWidth, look.barGap, look.barRadius, look.splitChannels, look.magnification,
      ...layers.flatMap(({ waveform, offsetSeconds }) => [waveform, waveform.revision, offsetSeconds]),
    ];
    if (inputs.length === this.#drawn.length && inputs.every((input, index) => input === this.#drawn[index])) return;
    this.#drawn = inputs;

    // An empty canvas holds no pixels.
    const width = layers.length > 0 && range.lengthSeconds > 0 ? Math.min(size.deviceWidth, MAX_SIDE_PIXELS) : 0;
    const height = Math.min(size.deviceHeight, MAX_SIDE_PIXELS, Math.floor(MAX_AREA_PIXELS / (width || 1)));
    canvas.width = width;
    canvas.height = height;
    const context = width > 0 && height > 0 && canvas.getContext('2d');
    if (!context) return;
    context.fillStyle = getComputedStyle(canvas).color;

    const scale = width / size.cssWidth;
    const { barWidth = 0, barGap = barWidth / 2, barRadius = 0, magnification = 1 } = look;
    const bar = Math.max(1, Math.round(barWidth * scale));
    const pitch = barWidth && barGap ? bar + Math.max(1, Math.round(barGap * scale)) : bar;
    const count = Math.ceil(width / pitch);
    const rows = look.splitChannels ? Math.max(...layers.map(({ waveform }) => waveform.channels)) : 1;
    const reach = height / rows / 2;
    const thinnest = Math.max(1, Math.round(scale));

    for (let row = 0; row < rows; row++) {
      const channel = look.splitChannels ? row : undefined;
      const middle = reach * (2 * row + 1);
      const untraced = layers.filter(({ waveform, offsetSeconds }) => (
        !waveform.trace?.(context, channel, range.startSeconds - offsetSeconds, range.lengthSeconds, { middle, reach, magnification, scale })));
      const columns = outline(untraced, channel, range.startSeconds, (range.lengthSeconds * pitch) / width, count);
      for (let column = 0; column < count; column++) {
        const low = clamp(columns[2 * column] * magnification, -1, 1);
        const high = clamp(columns[2 * column + 1] * magnification, -1, 1);
        if (Number.isNaN(low)) continue;
        const tall = Math.max(thinnest, Math.round((high - low) * reach));
        // Near silence is put on the middle, where rounding would otherwise make it wobble.
        const centre = tall === thinnest && Math.abs(high + low) * reach < 2 ? middle : middle - ((high + low) * reach) / 2;
        const top = clamp(Math.round(centre - tall / 2), 0, height - tall);
        if (barWidth && barRadius) context.roundRect(column * pitch, top, bar, tall, barRadius * scale);
        else context.fillRect(column * pitch, top, bar, tall);
      }
    }
    context.fill();
  }
}
