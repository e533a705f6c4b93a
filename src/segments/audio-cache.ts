import { type ByteCache, CachedFile } from '../bytes/byte-cache.js';
import type { Span } from '../bytes/spans.js';
import { joinBytes } from '../bytes/join-bytes.js';
import type { AudioFacts, Segment, SegmentAudio, SegmentContent } from './segment.js';

/** A packet's size, frame and length. */
const FIELDS = 3;
const NO_BYTES = new Uint8Array();

interface Entry extends Span {
  readonly facts: AudioFacts;
  readonly partCount: number;
}

/** Keeps the audio of segments, without their video, in the cache that all files share. */
export class AudioCache {
  /** The audio lies in it end to end, in the order of its arrival. */
  readonly file: CachedFile;
  readonly #entries: WeakMap<Segment, (Entry | undefined)[]> = new WeakMap();
  #end: number = 0;

  constructor(cache: ByteCache) {
    this.file = new CachedFile(cache);
  }

  put(segment: Segment, content: SegmentContent, forPlayback: boolean): void {
    this.#entries.set(segment, content.map((audio) => {
      if (!audio) return undefined;
      const { packets, head = NO_BYTES, tail = NO_BYTES, ...facts } = audio;
      const parts = [...[head, tail].map((data) => ({ data, frame: 0, frameCount: 0 })), ...packets];
      const table = new Float64Array(parts.flatMap(({ data, frame, frameCount }) => [data.length, frame, frameCount]));
      const bytes = joinBytes([new Uint8Array(table.buffer), ...parts.map(({ data }) => data)]);
      const start = this.#end;
      this.#end += bytes.length;
      this.file.store(start, bytes, forPlayback);
      return { start, end: this.#end, facts, partCount: parts.length };
    }));
  }

  /** One track of a segment: `null` if it has no sound there, and `undefined` if it must be fetched. */
  get(segment: Segment, track: number, forPlayback: boolean): SegmentAudio | null | undefined {
    const entries = this.#entries.get(segment);
    const entry = entries?.[track];
    if (!entry) return entries && null;
    const bytes = this.file.use(entry, forPlayback).at(0)?.bytes;
    if (!bytes) return undefined;
    const table = new Float64Array(bytes.buffer, bytes.byteOffset, entry.partCount * FIELDS);
    let offset = table.byteLength;
    const [head, tail, ...packets] = Array.from({ length: entry.partCount }, (_, index) => (
      { data: bytes.subarray(offset, (offset += table[index * FIELDS])), frame: table[index * FIELDS + 1], frameCount: table[index * FIELDS + 2] }
    ));
    return { ...entry.facts, packets, head: head.data, tail: tail.data };
  }
}
