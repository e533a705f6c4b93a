import { powerOfLevel, TILE_COLUMNS } from '../../../analysis/spectrogram-tile.js';
import type { VisibleRange } from '../../timeline/time-range.js';
import type { ColorMap } from './color-map.js';
import type { TileLayout } from './tile-layout.js';
import type { TileStore } from './tile-store.js';

/** The levels at the two ends of a colour map. One band of music is seldom louder. */
const QUIETEST_DB = -96;
const LOUDEST_DB = -12;
const POWERS = Float32Array.from({ length: 256 }, (_, level) => powerOfLevel(level));

interface Picture extends VisibleRange {
  readonly canvas: HTMLCanvasElement;
}

/** Adds up the tracks' powers, a pixel for each column and row. A column that awaits a tile stays clear. */
function compose({ columns, rows, tiles }: TileLayout, store: TileStore, colors: ColorMap): { image: ImageData; isWhole: boolean } {
  const powers = new Float32Array(columns * rows);
  const awaited = new Uint8Array(columns);
  for (const placed of tiles) {
    const tile = store.get(placed);
    const [from, to] = [Math.max(0, placed.column), Math.min(columns, placed.column + TILE_COLUMNS)];
    if (tile === undefined) awaited.fill(1, from, to);
    const shift = placed.column * rows;
    for (let index = from * rows; tile && index < to * rows; index++) powers[index] += POWERS[tile[index - shift]];
  }
  const image = new ImageData(columns, rows);
  const [pixels, shades] = [new Uint32Array(image.data.buffer), new Uint32Array(colors.buffer)];
  for (let column = 0; column < columns; column++) {
    for (let row = 0; !awaited[column] && row < rows; row++) {
      const fraction = (10 * Math.log10(powers[column * rows + row]) - QUIETEST_DB) / (LOUDEST_DB - QUIETEST_DB);
      pixels[(rows - 1 - row) * columns + column] = shades[Math.round(Math.max(0, Math.min(1, fraction)) * (shades.length - 1))];
    }
  }
  return { image, isWhole: !awaited.includes(1) };
}

/**
 * Turns tiles into a picture, and shows the visible part of it.
 * While tiles are awaited, the last whole picture stands in, and beyond its edges the widest.
 */
export class SpectrogramPainter {
  #widest: Picture | undefined;
  #whole: Picture | undefined;
  #draft: Picture | undefined;

  forget(): void {
    this.#widest = this.#whole = this.#draft = undefined;
  }

  take(layout: TileLayout, store: TileStore, colors: ColorMap): void {
    const { image, isWhole } = compose(layout, store, colors);
    const canvas = Object.assign(this.#draft?.canvas ?? document.createElement('canvas'), { width: image.width, height: image.height });
    canvas.getContext('2d')?.putImageData(image, 0, 0);
    const picture = { canvas, startSeconds: layout.startSeconds, lengthSeconds: layout.lengthSeconds };
    [this.#whole, this.#draft] = isWhole ? [picture, undefined] : [this.#whole, picture];
    if (isWhole && picture.lengthSeconds >= (this.#widest?.lengthSeconds ?? 0)) this.#widest = picture;
  }

  paint(context: CanvasRenderingContext2D, range: VisibleRange, colors: ColorMap): void {
    const { width, height } = context.canvas;
    context.fillStyle = `rgb(${colors[0]} ${colors[1]} ${colors[2]} / ${colors[3] / 255})`;
    context.fillRect(0, 0, width, height);
    for (const picture of this.#draft ? [this.#widest, this.#whole, this.#draft] : [this.#whole]) {
      if (!picture || !(range.lengthSeconds > 0)) continue;
      const { canvas, startSeconds, lengthSeconds } = picture;
      const pixelsPerSecond = width / range.lengthSeconds;
      context.drawImage(canvas, (startSeconds - range.startSeconds) * pixelsPerSecond, 0, lengthSeconds * pixelsPerSecond, height);
    }
  }
}
