import type { Clip } from '../timeline/arrangement.js';
import { overlaps, streamRangeOf } from '../timeline/clip-frames.js';
import { gainOfFades } from '../timeline/fades.js';
import type { Stretch } from '../timeline/route.js';
import { BLOCK_FRAMES, type Block } from './protocol.js';

/** Nearly all sound goes through here, so it does nothing else. Positions come as doubles, which make slow indexes. */
function addSteadily(output: Float32Array, at: number, block: Block, read: number, length: number, gain: number): void {
  const end = (read + length) | 0;
  let from = read | 0;
  let to = at | 0;
  for (; from + 4 <= end; from += 4, to += 4) {
    output[to] += block[from] * gain;
    output[to + 1] += block[from + 1] * gain;
    output[to + 2] += block[from + 2] * gain;
    output[to + 3] += block[from + 3] * gain;
  }
  for (; from < end; from++, to++) output[to] += block[from] * gain;
}

/** The decoded blocks that the worker has sent, read by timeline position. The worker keeps them within its budget. */
export class BlockStore {
  readonly #streams: Map<number, Map<number, Block>> = new Map();
  /** By stream: its one block that has not all arrived, and the frame at which that stops. */
  readonly #parts: Map<number, { readonly index: number; readonly end: number }> = new Map();

  put(stream: number, index: number, block: Block, partFrames?: number): void {
    const part = this.#parts.get(stream);
    if (part && (partFrames || part.index === index)) this.take(stream, part.index);
    if (partFrames) this.#parts.set(stream, { index, end: index * BLOCK_FRAMES + partFrames });
    let blocks = this.#streams.get(stream);
    if (!blocks) this.#streams.set(stream, (blocks = new Map()));
    blocks.set(index, block);
  }

  take(stream: number, index: number): Block | undefined {
    const blocks = this.#streams.get(stream);
    const block = blocks?.get(index);
    blocks?.delete(index);
    if (this.#parts.get(stream)?.index === index) this.#parts.delete(stream);
    if (!blocks?.size) this.#streams.delete(stream);
    return block;
  }

  /** Whether all that `clips` have within `stretches` is here. */
  holds(clips: readonly Clip[], stretches: readonly Stretch[]): boolean {
    for (const stretch of stretches) {
      for (const clip of clips) {
        if (!overlaps(clip, stretch) || !clip.frameCount) continue;
        const { stream } = clip;
        const { from, to } = streamRangeOf(clip, stretch);
        const part = this.#parts.get(stream);
        for (let index = Math.floor(from / BLOCK_FRAMES); index * BLOCK_FRAMES < to; index++) {
          if (!this.#streams.get(stream)?.has(index) || (index === part?.index && to > part.end)) return false;
        }
      }
    }
    return true;
  }

  /** Adds what `clips` have within `stretches` to the two channels, from index `at` on. Missing blocks are silent. */
  addTo(left: Float32Array, right: Float32Array, at: number, clips: readonly Clip[], stretches: readonly Stretch[], direction: 1 | -1): void {
    for (const stretch of stretches) {
      const { due, gainStep } = stretch;
      for (const clip of clips) {
        if (!overlaps(clip, stretch)) continue;
        const { stream, start, cueIn, frameCount, reversed, gain: level = 1 } = clip;
        const { from: first, to } = streamRangeOf(clip, stretch);
        const step = reversed ? -1 : 1;
        const fades = clip.fades?.some((fade) => (fade.out ? fade.from < stretch.to : fade.to > stretch.from)) ? clip.fades : undefined;
        for (let from = first, length: number; from < to; from += length) {
          const read = from % BLOCK_FRAMES;
          length = Math.min(to - from, BLOCK_FRAMES - read);
          const block = this.#streams.get(stream)?.get((from - read) / BLOCK_FRAMES);
          if (!block?.length) continue;
          const frame = start + (reversed ? cueIn + frameCount - 1 - from : from - cueIn);
          const readRight = read + block.length - BLOCK_FRAMES;
          let heard = direction > 0 ? frame - stretch.from : stretch.to - 1 - frame;
          if (!fades && !gainStep && direction === step) {
            addSteadily(left, at + due + heard, block, read, length, stretch.gain * level);
            addSteadily(right, at + due + heard, block, readRight, length, stretch.gain * level);
          } else for (let i = 0; i < length; i++, heard += direction * step) {
            const gain = (stretch.gain + gainStep * heard) * (fades ? level * gainOfFades(fades, frame + i * step) : level);
            left[at + due + heard] += block[read + i] * gain;
            right[at + due + heard] += block[readRight + i] * gain;
          }
        }
      }
    }
  }
}
