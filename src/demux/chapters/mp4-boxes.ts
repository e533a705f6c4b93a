import { textAt, uintAt } from '../byte-fields.js';
import { type ChapterFile, MAX_LIST_BYTES, MAX_STEPS } from './chapter.js';

/** The body of an MP4 box, which is read only as far as it is asked about. */
export class BoxBody {
  readonly #file: ChapterFile;
  readonly #start: number;
  readonly #end: number;

  constructor(file: ChapterFile, start: number = 0, end: number = file.size) {
    this.#file = file;
    this.#start = start;
    this.#end = end;
  }

  async* children(type: string): AsyncGenerator<BoxBody> {
    for (let at = this.#start, count = 0; at + 8 <= this.#end && count < MAX_STEPS; count++) {
      const header = await this.#file.read(at, 8);
      const shortSize = uintAt(header, 0, 4);
      const bodyAt = at + (shortSize === 1 ? 16 : 8);
      at += shortSize === 1 ? uintAt(await this.#file.read(at + 8, 8), 0, 8) : shortSize || Infinity;
      if (at < bodyAt) return;
      if (textAt(header, 4, 4) === type) yield new BoxBody(this.#file, bodyAt, Math.min(at, this.#end));
    }
  }

  /** The first box at a path such as `mdia/minf`. */
  async find(path: string): Promise<BoxBody | undefined> {
    const first = await this.children(path.slice(0, 4)).next();
    return first.done ? undefined : path.length > 4 ? first.value.find(path.slice(5)) : first.value;
  }

  /** The body of the first box at `path`; empty if there is none. */
  async bytes(path: string): Promise<Uint8Array> {
    const box = await this.find(path);
    return box ? this.#file.read(box.#start, Math.min(box.#end - box.#start, MAX_LIST_BYTES)) : new Uint8Array();
  }
}
