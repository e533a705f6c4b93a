import type { Clip } from '../timeline/arrangement.js';
import { advance, runLength, type Route } from '../timeline/route.js';
import { BLOCK_FRAMES, type Block } from './protocol.js';

/** The decoded blocks that the worker has sent, read by timeline position. The worker keeps them within its budget. */
export class BlockStore {
  readonly #streams: Map<number, Map<number, Block>> = new Map();

  put(stream: number, index: number, block: Block): void {
    let blocks = this.#streams.get(stream);
    if (!blocks) this.#streams.set(stream, (blocks = new Map()));
    blocks.set(index, block);
  }

  take(stream: number, index: number): Block | undefined {
    const blocks = this.#streams.get(stream);
    const block = blocks?.get(index);
    blocks?.delete(index);
    if (!blocks?.size) this.#streams.delete(stream);
    return block;
  }

  /** Whether `clips` can be played for `count` frames along the route from `frame`. */
  holds(clips: readonly Clip[], route: Route, frame: number, count: number): boolean {
    for (let run: number; (run = Math.min(count, runLength(route, frame))); count -= run, frame = advance(route, frame, run)) {
      for (const { stream, start, cueIn, frameCount } of clips) {
        const from = Math.max(0, frame - start) + cueIn;
        const to = Math.min(frameCount, frame + run - start) + cueIn;
        for (let index = Math.floor(from / BLOCK_FRAMES); from < to && index * BLOCK_FRAMES < to; index++) {
          if (!this.#streams.get(stream)?.has(index)) return false;
        }
      }
    }
    return true;
  }

  /** Adds `count` frames of `clips`, along the route from `frame`, to the two channels. Missing blocks are silent. */
  addTo(left: Float32Array, right: Float32Array, clips: readonly Clip[], route: Route, frame: number, count: number): void {
    for (let done = 0, run: number; (run = Math.min(count - done, runLength(route, frame))); done += run, frame = advance(route, frame, run)) {
      for (const { stream, start, cueIn, frameCount } of clips) {
        const to = Math.min(frameCount, frame + run - start) + cueIn;
        let from = Math.max(0, frame - start) + cueIn;
        let write = done + Math.max(0, start - frame);
        while (from < to) {
          const read = from % BLOCK_FRAMES;
          const length = Math.min(to - from, BLOCK_FRAMES - read);
          const block = this.#streams.get(stream)?.get((from - read) / BLOCK_FRAMES);
          if (block?.length) {
            const readRight = read + block.length - BLOCK_FRAMES;
            for (let i = 0; i < length; i++) {
              left[write + i] += block[read + i];
              right[write + i] += block[readRight + i];
            }
          }
          from += length;
          write += length;
        }
      }
    }
  }
}
