import type { ByteSource } from '../bytes/byte-source.js';
import type { PcmCursor } from '../decode/decoded-track.js';
import { peakRunOf } from '../peaks/peak-run.js';
import { nextTask } from './next-task.js';
import type { ComputedPeaks, PeaksOrder } from './protocol.js';
import { channelsOf, isGrowing, MAX_WHOLE_REMOTE_BYTES, type Stream } from './stream.js';

/** A track's outline has at most this many points, so it takes the same memory at any length. */
const MAX_POINTS = 65_536;
const MIN_FRAMES_PER_POINT = 8;
const FRAMES_PER_POINT_AT_UNKNOWN_SIZE = 1024;
/** What is played as it is made is often only seconds long, and is held only within a window. */
const FRAMES_PER_POINT_AS_MADE = 256;
/** Decoded at a time: a few milliseconds of work, after which playback gets its turn. */
const STEP_FRAMES = 262_144;
const FILES_AT_ONCE = 3;
const TRACKS_OF_A_FILE_AT_ONCE = 3;
/** While playing, one short step at a time leaves a core to the sound. */
const STEP_FRAMES_WHILE_PLAYING = 98_304;
const RETRY_WHILE_PRESSED_MS = 50;

export interface ScannerOwner {
  /** Whether playback needs the worker's time now. */
  isPressed(): boolean;
  isPlaying(): boolean;
  computed(peaks: ComputedPeaks): void;
  /** All of `stream` has been read, so its length is now exact. */
  finished(stream: Stream): void;
}

interface Scan {
  readonly stream: Stream;
  readonly framesPerPoint: number;
  /** All before this frame has been drawn; `Infinity` once the scan is over. */
  frame: number;
  open?: { readonly cursor: Promise<PcmCursor>; readonly abort: AbortController };
}

function framesToScan({ stream, frame }: Scan): number {
  return isGrowing(stream) ? stream.decoded.frameCount - frame : Infinity;
}

/** Computes the peaks of streams that have no peaks file: from what is played, and by decoding them in the background. */
export class PeakScanner {
  readonly #owner: ScannerOwner;
  readonly #scans: Map<number, Scan> = new Map();
  readonly #busyFiles: Set<ByteSource> = new Set();
  #stepCount: number = 0;
  #order: PeaksOrder = { streams: [], scan: 'none' };

  constructor(owner: ScannerOwner) {
    this.#owner = owner;
  }

  add(stream: Stream): void {
    const fitting = Math.max(MIN_FRAMES_PER_POINT, 2 ** Math.ceil(Math.log2(stream.decoded.frameCount / MAX_POINTS)));
    const framesPerPoint = Number.isFinite(stream.source.size) && Number.isFinite(fitting) && !isGrowing(stream) ? fitting : stream.source.remote ? FRAMES_PER_POINT_AT_UNKNOWN_SIZE : FRAMES_PER_POINT_AS_MADE;
    this.#scans.set(stream.id, { stream, framesPerPoint, frame: 0 });
  }

  remove(streamId: number): void {
    const scan = this.#scans.get(streamId);
    if (scan) this.#closeCursor(scan);
    this.#scans.delete(streamId);
  }

  follow(order: PeaksOrder): void {
    this.#order = order;
    for (const scan of this.#scans.values()) if (!this.#isDue(scan)) this.#closeCursor(scan);
    this.#startFiles();
  }

  /** More of a stream has arrived. */
  grew(): void {
    this.#startFiles();
  }

  /** Takes the peaks of PCM that was decoded, for playback or here. */
  take(stream: Stream, channels: readonly Float32Array[], frame: number): void {
    const scan = this.#scans.get(stream.id);
    if (!scan || !this.#order.streams.includes(stream.id) || frame + channels[0].length <= scan.frame) return;
    const { framesPerPoint } = scan;
    const run = peakRunOf(channels, frame, framesPerPoint);
    this.#owner.computed({ stream: stream.id, channels: channels.length, sampleRate: stream.decoded.sampleRate, framesPerPoint, run });
  }

  #isDue({ stream: { id, source }, frame }: Scan): boolean {
    const { streams, scan } = this.#order;
    const isSmall = !source.remote || source.size <= MAX_WHOLE_REMOTE_BYTES;
    return frame < Infinity && streams.includes(id) && (scan === 'all' || (scan === 'small' && isSmall));
  }

  #dueScans(): Scan[] {
    return [...this.#scans.values()].filter((scan) => this.#isDue(scan) && framesToScan(scan) > 0);
  }

  #startFiles(): void {
    for (const { stream: { source } } of this.#dueScans()) {
      if (this.#busyFiles.size < FILES_AT_ONCE && !this.#busyFiles.has(source)) void this.#scanFile(source);
    }
  }

  /** A file's tracks advance together, so that the bytes that they share are fetched once. */
  async #scanFile(source: ByteSource): Promise<void> {
    this.#busyFiles.add(source);
    const secondsDone = ({ frame, stream }: Scan): number => frame / stream.decoded.sampleRate;
    for (let scans; (scans = this.#dueScans().filter(({ stream }) => stream.source === source)).length;) {
      const isPlaying = this.#owner.isPlaying();
      if (this.#owner.isPressed() || (isPlaying && this.#stepCount)) {
        await new Promise((resolve) => setTimeout(resolve, RETRY_WHILE_PRESSED_MS));
        continue;
      }
      const next = scans.sort((a, b) => secondsDone(a) - secondsDone(b)).slice(0, isPlaying ? 1 : TRACKS_OF_A_FILE_AT_ONCE);
      this.#stepCount++;
      await Promise.all(next.map((scan) => this.#step(scan, isPlaying ? STEP_FRAMES_WHILE_PLAYING : STEP_FRAMES)));
      this.#stepCount--;
    }
    this.#busyFiles.delete(source);
    this.#startFiles();
  }

  async #step(scan: Scan, frameCount: number): Promise<void> {
    const { track, decoded: { sampleRate } } = scan.stream;
    const firstFrame = Math.floor(((track.growth?.firstFrame ?? 0) * sampleRate) / track.config.sampleRate);
    if (scan.frame < firstFrame) {
      // A stream may have let go of hours while its picture was not wanted.
      scan.frame = firstFrame;
      return this.#closeCursor(scan);
    }
    const abort = scan.open?.abort ?? new AbortController();
    try {
      const need = { signal: abort.signal, dueInSeconds: (): number => Infinity };
      scan.open ??= { abort, cursor: scan.stream.openInBulk(need).then((track) => track.pcmFrom(scan.frame, need)) };
      const [decoded] = await Promise.all([(await scan.open.cursor).read(Math.min(frameCount, framesToScan(scan))), nextTask()]);
      if (abort.signal.aborted) return;
      if (decoded) this.take(scan.stream, channelsOf(scan.stream, decoded), scan.frame);
      scan.frame += decoded?.[0].length ?? Infinity;
    } catch {
      // The picture stops here. If the fault is real, playback meets it too, and reports it.
      if (abort.signal.aborted) return;
      scan.frame = Infinity;
      return this.#closeCursor(scan);
    }
    if (scan.frame < Infinity) return;
    this.#closeCursor(scan);
    this.#owner.finished(scan.stream);
  }

  #closeCursor(scan: Scan): void {
    scan.open?.abort.abort();
    scan.open = undefined;
  }
}
