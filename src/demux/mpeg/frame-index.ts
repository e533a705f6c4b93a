import type { FramePlace } from './frame-syntax.js';

const SPACING_FRAMES = 32;
const MAX_PLACES = 32_768;

/** Some of the places that counting from the first frame has established. It thins out instead of growing. */
export class FrameIndex {
  #indexes: number[] = [];
  #offsets: number[] = [];
  #spacing = SPACING_FRAMES;
  #nextIndex = 0;

  constructor(firstOffset: number) {
    this.note({ index: 0, offset: firstOffset });
  }

  get last(): FramePlace {
    return this.#placeAt(this.#indexes.length - 1);
  }

  note({ index, offset }: FramePlace): void {
    if (index < this.#nextIndex) return;
    if (this.#indexes.length === MAX_PLACES) {
      this.#indexes = this.#indexes.filter((_, order) => order % 2 === 0);
      this.#offsets = this.#offsets.filter((_, order) => order % 2 === 0);
      this.#spacing *= 2;
    }
    this.#indexes.push(index);
    this.#offsets.push(offset);
    this.#nextIndex = index + this.#spacing;
  }

  /** The last known place that is not after frame `index`. */
  before(index: number): FramePlace {
    let low = 0;
    for (let high = this.#indexes.length - 1; low < high;) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#indexes[middle] <= index) low = middle;
      else high = middle - 1;
    }
    return this.#placeAt(low);
  }

  /** About how many bytes the frames around `index` have, if counting has passed them. */
  meanBytesAt(index: number): number | undefined {
    const from = this.before(index);
    const to = this.before(index + 2 * this.#spacing);
    return to.index > from.index ? (to.offset - from.offset) / (to.index - from.index) : undefined;
  }

  #placeAt(order: number): FramePlace {
    return { index: this.#indexes[order], offset: this.#offsets[order] };
  }
}
