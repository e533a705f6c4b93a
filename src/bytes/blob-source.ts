import { PlayerError } from '../errors/player-error.js';
import type { ByteSource, Need } from './byte-source.js';
import { checkRead, closedError } from './read-guards.js';
import { clusterSpans, type Span } from './spans.js';

/** Reading over a gap this small costs less than one more call to the browser's file reader. */
const MAX_GAP_BYTES = 32 * 1024;
const MAX_JOINED_BYTES = 2 * 1024 * 1024;
/** Box and frame headers are read one after another, so a small read brings its neighbours along. */
const MIN_READ_BYTES = 32 * 1024;
/** Now and then Firefox never answers a read of a large blob that came through a `MessagePort`, but it answers the next. */
const ASK_AGAIN_AFTER_MS = [300, 1200, 5000];

interface BlobRead extends Span {
  readonly signal: AbortSignal;
  resolve(bytes: Uint8Array): void;
  reject(reason: unknown): void;
}

class BlobSource implements ByteSource {
  readonly remote = false;
  readonly size: number;
  readonly name: string;
  #blob: Blob | undefined;
  #batch: BlobRead[] = [];
  #lastSmallRead: { start: number; bytes: Uint8Array } | undefined;

  constructor(blob: Blob, name: string) {
    this.#blob = blob;
    this.size = blob.size;
    this.name = name;
  }

  read(start: number, length: number, { signal }: Need): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      checkRead(start, length);
      if (!this.#blob) throw closedError();
      const end = Math.min(start + length, this.size);
      const last = this.#lastSmallRead;
      if (end <= start) resolve(new Uint8Array());
      else if (last && start >= last.start && end <= last.start + last.bytes.length) {
        resolve(last.bytes.subarray(start - last.start, end - last.start));
      } else if (this.#batch.push({ start, end, signal, resolve, reject }) === 1) {
        queueMicrotask(() => this.#readBatch());
      }
    });
  }

  mark(): number {
    return 0;
  }

  holdsReadsSince(): boolean {
    return true;
  }

  close(): void {
    this.#blob = undefined;
    this.#lastSmallRead = undefined;
  }

  #readBatch(): void {
    for (const cluster of clusterSpans(this.#batch.splice(0), MAX_GAP_BYTES, MAX_JOINED_BYTES)) {
      void this.#readTogether(cluster, cluster.members);
    }
  }

  async #readTogether({ start, end }: Span, reads: readonly BlobRead[]): Promise<void> {
    let bytes: Uint8Array | undefined;
    try {
      bytes = await this.#slice(start, Math.min(this.size, Math.max(end, start + MIN_READ_BYTES)));
    } catch {
      // Browsers differ in which DOMException stands for a changed or deleted file.
    }
    if (this.#blob && bytes && bytes.length <= MIN_READ_BYTES) this.#lastSmallRead = { start, bytes };
    for (const read of reads) {
      if (read.signal.aborted) read.reject(read.signal.reason);
      else if (!this.#blob) read.reject(closedError());
      else if (bytes && bytes.length >= read.end - start) read.resolve(bytes.subarray(read.start - start, read.end - start));
      else read.reject(this.#unreadable());
    }
  }

  async #slice(start: number, end: number): Promise<Uint8Array | undefined> {
    const blob = this.#blob;
    if (!blob) return undefined;
    const timers: ReturnType<typeof setTimeout>[] = [];
    const buffer = await new Promise<ArrayBuffer>((resolve, reject) => {
      const ask = (): void => void blob.slice(start, end).arrayBuffer().then(resolve, reject);
      timers.push(...ASK_AGAIN_AFTER_MS.map((ms) => setTimeout(ask, ms)));
      ask();
    }).finally(() => timers.forEach((timer) => clearTimeout(timer)));
    return new Uint8Array(buffer);
  }

  #unreadable(): PlayerError {
    return new PlayerError('unreadable', `${this.name} can no longer be read. It may have been changed, moved or deleted; choose it again.`);
  }
}

/** Reads a `Blob` or `File` of any size, a slice at a time. */
export function openBlobSource(blob: Blob, name: string): ByteSource {
  return new BlobSource(blob, name);
}
