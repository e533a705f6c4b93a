import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { type Box, MAX_BOX_HEADER_BYTES, parseBoxHeader } from './boxes.js';
import { tooLarge } from './mp4-errors.js';

/** Holds the descriptive boxes of a trak, or the header of a table with its first page. */
export const WINDOW_BYTES = 4096;
const MAX_BODY_BYTES = 1 << 20;
const MAX_BOXES = 20_000;
const MAX_WINDOWS = 256;

interface Window {
  readonly start: number;
  readonly end: number;
  readonly bytes: Promise<Uint8Array>;
}

/** Walks boxes by range while a file is being opened. It reads in windows, so that neighbours share a round trip. */
export class HeaderReader {
  readonly source: ByteSource;
  readonly need: Need;
  readonly #windows: Window[] = [];
  #boxCount = 0;

  constructor(source: ByteSource, need: Need) {
    this.source = source;
    this.need = need;
  }

  /** Whether these bytes have been asked for already. */
  covers(start: number, length: number): boolean {
    return this.#windowAround(start, length) !== undefined;
  }

  /** Starts to read bytes that will probably be wanted. */
  prefetch(start: number, length: number): void {
    if (!this.covers(start, length)) this.#open(start, length);
  }

  async read(start: number, length: number, windowBytes = WINDOW_BYTES): Promise<Uint8Array> {
    if (start >= this.source.size) return new Uint8Array();
    const window = this.#windowAround(start, length) ?? this.#open(start, Math.max(length, windowBytes));
    return (await window.bytes).subarray(start - window.start, start - window.start + length);
  }

  async boxAt(start: number, windowBytes?: number): Promise<Box | undefined> {
    if (++this.#boxCount > MAX_BOXES) throw tooLarge(this.source.name, `its header has more than ${MAX_BOXES} boxes`);
    return parseBoxHeader(await this.read(start, MAX_BOX_HEADER_BYTES, windowBytes), start);
  }

  async body(box: Box): Promise<Uint8Array> {
    if (box.end - box.bodyStart > MAX_BODY_BYTES) throw tooLarge(this.source.name, 'a box in its header is larger than 1 MB');
    return this.read(box.bodyStart, box.end - box.bodyStart);
  }

  /** The boxes inside `parent`, cut to its end. Each is read only once the one before it has been taken. */
  async* children(parent: Box): AsyncGenerator<Box> {
    for (let start = parent.bodyStart; start + 8 <= parent.end;) {
      const box = await this.boxAt(start);
      if (!box || box.bodyStart > parent.end) return;
      start = Math.min(box.end, parent.end);
      yield { ...box, end: start };
    }
  }

  async child(parent: Box, type: string): Promise<Box | undefined> {
    for await (const box of this.children(parent)) {
      if (box.type === type) return box;
    }
    return undefined;
  }

  #windowAround(start: number, length: number): Window | undefined {
    return this.#windows.find((window) => window.start <= start && start + length <= window.end);
  }

  #open(start: number, length: number): Window {
    const window = { start, end: start + length, bytes: this.source.read(start, length, this.need) };
    // A guess may never be awaited; whoever does await it still sees the failure.
    window.bytes.catch(() => undefined);
    if (this.#windows.push(window) > MAX_WINDOWS) this.#windows.shift();
    return window;
  }
}
