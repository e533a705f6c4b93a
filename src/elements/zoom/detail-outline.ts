import type { Track } from '../../core/track.js';
import { PEAK_SCALE } from '../../peaks/waveform.js';
import type { Outline, Row } from '../drawing/outline.js';
import { clamp } from '../timeline/time-range.js';
import { sourceOf } from './source.js';
import type { Tile, TileStore } from './tile-store.js';

/** Denser samples are drawn as a shape. */
const MAX_TRACED_FRAMES_PER_PIXEL = 2;
const MIN_DOT_SPACING_PIXELS = 6;
const DOT_RADIUS_PIXELS = 2.25;
const LINE_PIXELS = 1.25;
/** Tells apart the lines of channels that share a row. */
const LATER_CHANNEL_OPACITY = 0.5;

/** Makes each column reach its neighbour, where a steep wave would fall apart into specks. */
function join(columns: Float32Array): void {
  for (let index = columns.length - 2; index > 0; index -= 2) {
    if (columns[index] > columns[index - 1]) columns[index] = columns[index - 1];
    if (columns[index + 1] < columns[index - 2]) columns[index + 1] = columns[index - 2];
  }
}

/** A source's outline from the finest tiles that have arrived, and elsewhere from its peaks. */
export class DetailOutline implements Outline {
  readonly stream: number;
  arrivals: number = 0;
  readonly #track: Track;
  readonly #store: TileStore;

  constructor(track: Track, stream: number, store: TileStore) {
    this.#track = track;
    this.stream = stream;
    this.#store = store;
  }

  get channels(): number {
    return sourceOf(this.#track).channels;
  }

  get revision(): number {
    return this.arrivals + (sourceOf(this.#track).waveform?.revision ?? 0);
  }

  columns(channel: number | undefined, startSeconds: number, secondsPerColumn: number, count: number): Float32Array {
    const { sampleRate, waveform: peaks } = sourceOf(this.#track);
    const columns = peaks?.columns(channel && Math.min(channel, peaks.channels - 1), startSeconds, secondsPerColumn, count) ?? new Float32Array(count * 2).fill(NaN);
    const tiles = this.#store.within(this.stream, startSeconds * sampleRate, (startSeconds + secondsPerColumn * count) * sampleRate);
    /** The resolution that each column has been drawn from. */
    const drawnFrom = new Float64Array(count).fill(Infinity);
    // A tile that is narrower than a few columns adds nothing, and would stand for more than it holds.
    for (const { waveform, firstFrame, framesPerPoint } of tiles.filter(({ frameCount }) => frameCount > 4 * secondsPerColumn * sampleRate)) {
      const fine = waveform.columns(channel, startSeconds - firstFrame / sampleRate, secondsPerColumn, count);
      for (let column = 0, index = 0; column < count; column++, index += 2) {
        if (Number.isNaN(fine[index]) || framesPerPoint > drawnFrom[column]) continue;
        const isShared = framesPerPoint === drawnFrom[column];
        columns[index] = isShared ? Math.min(columns[index], fine[index]) : fine[index];
        columns[index + 1] = isShared ? Math.max(columns[index + 1], fine[index + 1]) : fine[index + 1];
        drawnFrom[column] = framesPerPoint;
      }
    }
    join(columns);
    return columns;
  }

  trace(context: CanvasRenderingContext2D, channel: number | undefined, startSeconds: number, lengthSeconds: number, row: Row): boolean {
    const { sampleRate, duration } = sourceOf(this.#track);
    const pixelsPerFrame = context.canvas.width / (lengthSeconds * sampleRate);
    if (row.scale / pixelsPerFrame > MAX_TRACED_FRAMES_PER_PIXEL) return false;
    const leftFrame = startSeconds * sampleRate;
    const [from, to] = [Math.max(0, Math.floor(leftFrame)), Math.min(Math.round(duration * sampleRate) - 1, Math.ceil(leftFrame + lengthSeconds * sampleRate))];
    const tiles = this.#store.within(this.stream, from, to).filter(({ framesPerPoint }) => framesPerPoint === 1);
    const tileAt = (frame: number): Tile | undefined => tiles.find(({ firstFrame, frameCount }) => frame >= firstFrame && frame < firstFrame + frameCount);
    if (!tileAt(from) || !tileAt(to)) return false;

    const channels = channel === undefined ? Array.from({ length: this.channels }, (_, index) => index) : [Math.min(channel, this.channels - 1)];
    const radius = pixelsPerFrame >= MIN_DOT_SPACING_PIXELS * row.scale ? DOT_RADIUS_PIXELS * row.scale : 0;
    context.save();
    Object.assign(context, { strokeStyle: context.fillStyle, lineWidth: LINE_PIXELS * row.scale, lineJoin: 'round' });
    for (const drawn of channels) {
      const [line, dots] = [new Path2D(), new Path2D()];
      for (const { firstFrame, waveform: { points, channels: stride } } of tiles.sort((a, b) => a.firstFrame - b.firstFrame)) {
        for (let frame = Math.max(from, firstFrame); frame <= Math.min(to, firstFrame + points.length / stride / 2 - 1); frame++) {
          const sample = points[((frame - firstFrame) * stride + drawn) * 2] / PEAK_SCALE;
          const [x, y] = [(frame - leftFrame) * pixelsPerFrame, row.middle - clamp(sample * row.magnification, -1, 1) * row.reach];
          line.lineTo(x, y);
          if (!radius) continue;
          dots.moveTo(x, y);
          dots.arc(x, y, radius, 0, 2 * Math.PI);
        }
      }
      context.stroke(line);
      context.fill(dots);
      context.globalAlpha = LATER_CHANNEL_OPACITY;
    }
    context.restore();
    return true;
  }
}
