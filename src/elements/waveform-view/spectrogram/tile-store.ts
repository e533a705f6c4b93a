import type { Tile, TileOrder } from '../../../analysis/spectrogram-tile.js';
import type { EngineSession } from '../../../core/link/engine-session.js';
import { describeThrown, PlayerError, type ErrorRecord } from '../../../errors/player-error.js';

/** Beyond this, tiles that are out of view are forgotten, the longest unseen first. */
const MAX_BYTES = 8 * 1024 * 1024;
/** One tile's bytes can arrive while another's are analysed. */
const QUESTIONS_AT_ONCE = 2;

export interface TileWish {
  readonly stream: number;
  readonly order: TileOrder;
}

/** The tile's file is too large, or could not be read. */
export interface Gap {
  readonly failure?: ErrorRecord;
}

function keyOf({ stream, order: { index, secondsPerColumn, rows, axis } }: TileWish): string {
  return [stream, index, secondsPerColumn, rows, axis.scale, axis.highestHertz].join();
}

/** Gets the tiles that a view wishes for from the worker, in order, and keeps them for when it scrolls or zooms back. */
export class TileStore {
  readonly session: EngineSession;
  /** Grows with each answer. */
  revision: number = 0;
  readonly #arrived: () => void;
  readonly #tiles = new Map<string, Tile>();
  /** Forgotten when the wishes change, so that a failure is tried again then. */
  readonly #gaps = new Map<string, Gap>();
  readonly #asked = new Map<string, AbortController>();
  #wishes = new Map<string, TileWish>();
  #signature = '';
  #bytes = 0;

  constructor(session: EngineSession, arrived: () => void) {
    this.session = session;
    this.#arrived = arrived;
  }

  get gap(): Gap | undefined {
    return this.#gaps.values().next().value;
  }

  get isBusy(): boolean {
    return this.#asked.size > 0;
  }

  /** `undefined` while the tile is awaited, and `null` if it will not come. */
  get(wish: TileWish): Tile | null | undefined {
    const key = keyOf(wish);
    return this.#tiles.get(key) ?? (this.#gaps.has(key) ? null : undefined);
  }

  /** Replaces all earlier wishes, and stops the work on those that are not among these. */
  wishFor(wishes: readonly TileWish[]): void {
    this.#wishes = new Map(wishes.map((wish) => [keyOf(wish), wish]));
    const signature = [...this.#wishes.keys(), wishes[0]?.order.visibleSeconds].join(' ');
    if (signature === this.#signature) return;
    this.#signature = signature;
    this.#gaps.clear();
    this.revision++;
    for (const [key, abort] of this.#asked) {
      if (this.#wishes.has(key)) continue;
      abort.abort();
      this.#asked.delete(key);
    }
    for (const key of this.#wishes.keys()) {
      const tile = this.#tiles.get(key);
      if (tile && this.#tiles.delete(key)) this.#tiles.set(key, tile);
    }
    this.#askForMore();
  }

  #askForMore(): void {
    for (const [key, wish] of this.#wishes) {
      if (this.#asked.size >= QUESTIONS_AT_ONCE) return;
      if (!this.#tiles.has(key) && !this.#gaps.has(key) && !this.#asked.has(key)) void this.#ask(key, wish);
    }
  }

  async #ask(key: string, { stream, order }: TileWish): Promise<void> {
    const abort = new AbortController();
    this.#asked.set(key, abort);
    const answer = await this.session.ask('spectrogram', stream, order, abort.signal)
      .then((tile): Tile | Gap => tile ?? {}, (thrown: unknown): Gap => ({ failure: thrown instanceof PlayerError ? thrown : { reason: 'engine', message: describeThrown(thrown) } }));
    if (abort.signal.aborted) return;
    this.#asked.delete(key);
    if (answer instanceof Uint8ClampedArray) this.#keep(key, answer);
    else this.#giveUpOn(stream, answer);
    this.revision++;
    this.#askForMore();
    this.#arrived();
  }

  /** The stream's other tiles would fare no better. */
  #giveUpOn(stream: number, gap: Gap): void {
    for (const [key, wish] of this.#wishes) if (wish.stream === stream) this.#gaps.set(key, gap);
  }

  #keep(key: string, tile: Tile): void {
    this.#tiles.set(key, tile);
    this.#bytes += tile.length;
    for (const [oldKey, { length }] of this.#tiles) {
      if (this.#bytes <= MAX_BYTES) return;
      if (!this.#wishes.has(oldKey) && this.#tiles.delete(oldKey)) this.#bytes -= length;
    }
  }
}
