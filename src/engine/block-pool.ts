import { BLOCK_FRAMES, type Block } from '../mixer/protocol.js';

const MAX_POOLED_BYTES = 8 * 2 ** 20;

/** Blocks that the mixer has given back, so that steady playback allocates none. */
export class BlockPool {
  /** Mono ones, then stereo ones. */
  readonly #free: readonly Block[][] = [[], []];
  #bytes: number = 0;

  take(channels: number): Block {
    const block = this.#free[channels - 1].pop();
    this.#bytes -= block?.byteLength ?? 0;
    return block ?? new Float32Array(channels * BLOCK_FRAMES);
  }

  give(block: Block): void {
    if (this.#bytes + block.byteLength > MAX_POOLED_BYTES) return;
    this.#bytes += block.byteLength;
    this.#free[block.length / BLOCK_FRAMES - 1].push(block);
  }
}
