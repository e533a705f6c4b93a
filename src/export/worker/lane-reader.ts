import type { Need } from '../../bytes/byte-source.js';
import { BlockPool } from '../../engine/block-pool.js';
import { BlockReader } from '../../engine/block-reader.js';
import { blocksOf, demandsOf } from '../../engine/demands.js';
import type { Stream } from '../../engine/stream.js';
import { PlayerError, toErrorRecord } from '../../errors/player-error.js';
import { BlockStore } from '../../mixer/block-store.js';
import type { Clip } from '../../timeline/arrangement.js';
import type { Range } from '../../timeline/ranges.js';

/** Each holds a decoder. A stream needs one for each clip of it that sounds across the edge of a piece. */
const MAX_READERS_OF_A_STREAM = 4;
/** Browsers limit how many decoders may be open, and more would gain nothing. */
const STREAMS_AT_ONCE = 8;

export type Stereo = readonly [Float32Array<ArrayBuffer>, Float32Array<ArrayBuffer>];

interface Supply {
  held: number[];
  readers: { readonly reader: BlockReader; readonly abort: AbortController }[];
}

/** Runs of consecutive numbers, each as its first and its length. */
function runsOf(indexes: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const index of indexes.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last && last[0] + last[1] === index) last[1]++;
    else runs.push([index, 1]);
  }
  return runs;
}

/** Reads clips piece by piece, with the blocks and the store that playback uses. A piece that follows the last needs no seek. */
export class LaneReader {
  readonly #streams: ReadonlyMap<number, Stream>;
  readonly #sampleRate: number;
  readonly #store: BlockStore = new BlockStore();
  readonly #pool: BlockPool = new BlockPool();
  readonly #supplies: Map<number, Supply> = new Map();
  #isClosed: boolean = false;

  constructor(streams: ReadonlyMap<number, Stream>, sampleRate: number) {
    this.#streams = streams;
    this.#sampleRate = sampleRate;
  }

  /** Decodes what `clips` play within `range`, and lets go of all else. */
  async load(clips: readonly Clip[], { from, to }: Range, need: Need): Promise<void> {
    const route = { direction: 1, end: to, endFadeFrames: 0, jumps: [], firstLap: 0 } as const;
    const arrangement = { sampleRate: this.#sampleRate, frameCount: to, pace: { speed: 1, pitch: 1 }, lanes: [{ slot: 0, audible: true, clips }], route };
    const demands = demandsOf(arrangement, { frame: from, laps: 0 }, to - from);
    const waiting = [...new Set([...this.#supplies.keys(), ...demands.keys()])];
    await Promise.all(Array.from({ length: STREAMS_AT_ONCE }, async () => {
      for (let id; (id = waiting.shift()) !== undefined;) await this.#supply(id, new Set(blocksOf(demands.get(id)).keys()), need);
    }));
  }

  /** Adds what `clips` play within the range that was loaded. */
  addTo([left, right]: Stereo, clips: readonly Clip[], { from, to }: Range): void {
    this.#store.addTo(left, right, 0, clips, [{ from, to, due: 0, gain: 1, gainStep: 0 }], 1);
  }

  close(): void {
    this.#isClosed = true;
    for (const { readers } of this.#supplies.values()) for (const { abort } of readers) abort.abort();
  }

  async #supply(id: number, wanted: ReadonlySet<number>, { dueInSeconds }: Need): Promise<void> {
    const stream = this.#streams.get(id) as Stream;
    const supply = this.#supplies.get(id) ?? { held: [], readers: [] };
    this.#supplies.set(id, supply);
    for (const index of supply.held) if (!wanted.has(index)) this.#pool.give(this.#store.take(id, index) as Float32Array<ArrayBuffer>);
    const held = new Set(supply.held);
    supply.held = [...wanted];
    for (const [first, count] of runsOf(supply.held.filter((index) => !held.has(index)))) {
      if (this.#isClosed) return;
      const abort = new AbortController();
      const open = supply.readers.find(({ reader }) => reader.nextIndex === first) ?? { abort, reader: new BlockReader(stream, this.#sampleRate, first, { signal: abort.signal, dueInSeconds }) };
      supply.readers = [open, ...supply.readers.filter((other) => other !== open)];
      for (const oldest of supply.readers.splice(MAX_READERS_OF_A_STREAM)) oldest.abort.abort();
      const blocks = await open.reader.read(count, this.#pool, () => undefined).catch((thrown: unknown) => {
        const { reason, message } = toErrorRecord(thrown, stream.source.name);
        throw new PlayerError(reason, message);
      });
      blocks.forEach((block, i) => this.#store.put(id, first + i, block));
    }
    if (wanted.size) return;
    for (const { abort } of supply.readers) abort.abort();
    this.#supplies.delete(id);
  }
}
