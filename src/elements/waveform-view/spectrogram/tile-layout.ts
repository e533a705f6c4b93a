import type { FrequencyAxis } from '../../../analysis/frequency-axis.js';
import { TILE_COLUMNS } from '../../../analysis/spectrogram-tile.js';
import type { BoxSize } from '../../drawing/box-size.js';
import { clamp, type VisibleRange } from '../../timeline/time-range.js';
import type { TileWish } from './tile-store.js';

const MAX_COLUMNS = 1536;
const MAX_ROWS = 384;
/** Heights are rounded up to this, so that a small resize needs no new tiles. */
const ROW_STEP = 16;
/** 2 ms. Finer columns would add nothing, since each hears 45 ms. */
const FINEST_SECONDS_PER_COLUMN = 2 ** -9;

export interface HeardStream {
  readonly stream: number;
  readonly offsetSeconds: number;
  readonly durationSeconds: number;
}

export interface PlacedTile extends TileWish {
  /** Where the tile begins, in columns of the layout. */
  readonly column: number;
}

/** A stretch of the timeline that holds the visible range, and the tiles that make it up, from left to right. */
export interface TileLayout extends VisibleRange {
  readonly columns: number;
  readonly rows: number;
  readonly tiles: readonly PlacedTile[];
}

/**
 * A column lasts a power of two seconds and tiles are counted in each stream's own time, so that the same tiles serve through
 * scrolling, small changes of zoom and changes of offset. With `anySize`, large remote files are not refused.
 */
export function layOutTiles(streams: readonly HeardStream[], range: VisibleRange, size: BoxSize, axis: FrequencyAxis, anySize: boolean): TileLayout {
  const secondsPerColumn = Math.max(FINEST_SECONDS_PER_COLUMN, 2 ** Math.round(Math.log2(range.lengthSeconds / clamp(size.cssWidth, 1, MAX_COLUMNS))));
  const rows = Math.min(MAX_ROWS, Math.ceil(size.deviceHeight / ROW_STEP) * ROW_STEP);
  const tileSeconds = secondsPerColumn * TILE_COLUMNS;
  const first = Math.floor(range.startSeconds / tileSeconds) * TILE_COLUMNS;
  const end = Math.ceil((range.startSeconds + range.lengthSeconds) / tileSeconds) * TILE_COLUMNS;
  const visibleSeconds = anySize ? null : (end - first) * secondsPerColumn;

  const tiles: PlacedTile[] = [];
  for (const { stream, offsetSeconds, durationSeconds } of streams) {
    const shift = Math.round(offsetSeconds / secondsPerColumn);
    const endIndex = Math.min((end - shift) / TILE_COLUMNS, durationSeconds / tileSeconds);
    for (let index = Math.max(0, Math.floor((first - shift) / TILE_COLUMNS)); index < endIndex; index++) {
      tiles.push({ stream, column: index * TILE_COLUMNS + shift - first, order: { index, secondsPerColumn, rows, axis, visibleSeconds } });
    }
  }
  // A file's tracks advance together, so that the bytes that they share are fetched once.
  tiles.sort((a, b) => a.column - b.column);
  return { startSeconds: first * secondsPerColumn, lengthSeconds: (end - first) * secondsPerColumn, columns: end - first, rows, tiles };
}
