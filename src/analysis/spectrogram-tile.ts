import type { FrequencyAxis } from './frequency-axis.js';

export const TILE_COLUMNS = 64;
/** A level is a byte: this many steps to the decibel, with full scale at 255. */
const STEPS_PER_DECIBEL = 2;

/** Asks for `TILE_COLUMNS` columns of a stream's spectrogram. */
export interface TileOrder {
  /** Tile 0 begins with the stream. */
  readonly index: number;
  readonly secondsPerColumn: number;
  readonly rows: number;
  readonly axis: FrequencyAxis;
  /** How much of the stream the view shows, by which a large remote file is refused; `null` if none may be. */
  readonly visibleSeconds: number | null;
}

/** Levels, column after column and each from its lowest row up. */
export type Tile = Uint8ClampedArray;

export function levelOfPower(power: number): number {
  return 255 + STEPS_PER_DECIBEL * 10 * Math.log10(power);
}

export function powerOfLevel(level: number): number {
  return level ? 10 ** ((level - 255) / STEPS_PER_DECIBEL / 10) : 0;
}
