import type { Detail, DetailRequest } from '../../analysis/detail.js';
import { Waveform } from '../../peaks/waveform.js';

/** Tiles that are in view are kept beyond this. */
const MAX_BYTES = 8 * 2 ** 20;
/** Each holds a decoder, and perhaps a connection. */
const QUESTIONS_AT_ONCE = 2;

export interface TileAddress extends DetailRequest {
  readonly stream: number;
  readonly sampleRate: number;
}

/** The outline of a stretch of a stream. Its own time starts at `firstFrame`. */
export interface Tile extends TileAddress {
  readonly waveform: Waveform;
}

export type AskForTile = (address: TileAddress, signal: AbortSignal) => Promise<Detail>;

function keyOf({ stream, framesPerPoint, firstFrame }: TileAddress): string {
  return `${stream} ${framesPerPoint} ${firstFrame}`;
}

/** Fetches the tiles that are wanted, a few at a time, and keeps those that were wanted last. */
export class TileStore {
  bytes: number = 0;
  readonly #ask: AskForTile;
  readonly #arrived: (tile: Tile) => void;
  /** The least recently wanted comes first. */
  readonly #tiles: Map<string, Tile> = new Map();
  readonly #asked: Map<string, AbortController> = new Map();
  /** These are tried again only once they have been out of view. */
  readonly #failed: Set<string> = new Set();
  #wanted: Map<string, TileAddress> = new Map();

  constructor(ask: AskForTile, arrived: (tile: Tile) => void) {
    this.#ask = ask;
    this.#arrived = arrived;
  }

  /** The tiles of a stream that hold any of the frames from `from` to `to`, at every resolution. */
  within(stream: number, from: number, to: number): Tile[] {
    return [...this.#tiles.values()].filter((tile) => tile.stream === stream && tile.firstFrame <= to && tile.firstFrame + tile.frameCount > from);
  }

  /** In order of urgency. Whatever else is under way is given up. */
  want(addresses: readonly TileAddress[]): void {
    this.#wanted = new Map(addresses.map((address) => [keyOf(address), address]));
    for (const key of [...this.#asked.keys(), ...this.#failed]) {
      if (this.#wanted.has(key)) continue;
      this.#asked.get(key)?.abort();
      this.#asked.delete(key);
      this.#failed.delete(key);
    }
    for (const key of this.#wanted.keys()) {
      const tile = this.#tiles.get(key);
      if (tile && this.#tiles.delete(key)) this.#tiles.set(key, tile);
    }
    this.#tidyAndAsk();
  }

  #tidyAndAsk(): void {
    for (const [key, { waveform }] of this.#tiles) {
      if (this.bytes <= MAX_BYTES || this.#wanted.has(key)) break;
      this.bytes -= waveform.points.byteLength;
      this.#tiles.delete(key);
    }
    for (const [key, address] of this.#wanted) {
      if (this.#asked.size >= QUESTIONS_AT_ONCE) return;
      if (!this.#tiles.has(key) && !this.#asked.has(key) && !this.#failed.has(key)) void this.#fetch(key, address);
    }
  }

  async #fetch(key: string, address: TileAddress): Promise<void> {
    const abort = new AbortController();
    this.#asked.set(key, abort);
    // The coarse picture stays. If the fault is real, playback meets it too, and reports it.
    const detail = await this.#ask(address, abort.signal).catch(() => undefined);
    if (abort.signal.aborted) return;
    this.#asked.delete(key);
    if (detail) {
      const tile = { ...address, waveform: new Waveform(detail.channels, address.sampleRate, address.framesPerPoint) };
      tile.waveform.merge({ firstPoint: 0, points: detail.points });
      this.#tiles.set(key, tile);
      this.bytes += detail.points.byteLength;
      this.#arrived(tile);
    } else {
      this.#failed.add(key);
    }
    this.#tidyAndAsk();
  }
}
