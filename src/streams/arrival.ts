import type { ByteSource } from '../bytes/byte-source.js';
import { unlessAborted } from '../bytes/waiting.js';
import type { CodecConfig } from '../demux/container.js';
import type { OpenedFile } from '../engine/stream.js';
import { PlayerError } from '../errors/player-error.js';
import { GrowingTrack, type TrackArrival } from './growing-track.js';
import { MAX_HELD_BYTES } from './limits.js';

/** So much of what has been played stays even when the stream is full, or a quarter of all where that is less. */
const KEPT_BEHIND_SECONDS = 10;
const DROP_STEP_SECONDS = 0.25;
/** Room is made a little ahead of need, so that it is not done for every chunk. */
const FILL_AFTER_DROPPING = 63 / 64;

/** One stream that can be read only once. It holds its tracks' packets within a limit, and tells the engine as they grow. */
export class Arrival implements TrackArrival {
  readonly name: string;
  readonly tracks: GrowingTrack[] = [];
  ended: boolean = false;
  failure: unknown;
  liveDelaySeconds: number | undefined;
  /** Its sender cannot be made to wait, so when it is full the oldest audio goes, played or not. */
  dropsUnplayed: boolean = false;
  readonly #signal: AbortSignal;
  readonly #limitBytes: number;
  readonly #changes: EventTarget = new EventTarget();
  #cause: unknown;
  #hasRoom: (() => void) | undefined;

  constructor(name: string, signal: AbortSignal, limitBytes: number = MAX_HELD_BYTES) {
    this.name = name;
    this.#signal = signal;
    this.#limitBytes = limitBytes;
  }

  get breaksOff(): boolean {
    return this.#cause !== undefined;
  }

  /** The end of its longest track. */
  get seconds(): number {
    return Math.max(0, ...this.tracks.map(({ frameCount, config }) => frameCount / config.sampleRate));
  }

  get heldBytes(): number {
    return this.tracks.reduce((sum, { heldBytes }) => sum + heldBytes, 0);
  }

  addTrack(config: CodecConfig, primingFrames: number = 0): GrowingTrack {
    const track = new GrowingTrack(this, config, primingFrames);
    this.tracks.push(track);
    return track;
  }

  /** Runs `fill`, which adds the packets, and gives the file that the engine plays meanwhile. */
  start(fill: () => Promise<void>): OpenedFile {
    void fill().then(() => {
      if (!this.seconds) throw new PlayerError('empty', `${this.name} ended before any of its sound arrived.`);
    }).catch((thrown: unknown) => {
      this.#cause = thrown;
      if (!this.seconds) this.failure = thrown;
    }).finally(() => {
      this.ended = true;
      this.#announce();
    });
    const source: ByteSource = {
      name: this.name, size: Infinity, remote: false, read: async () => new Uint8Array(), mark: () => 0, holdsReadsSince: () => true, close: () => undefined,
    };
    return { source, container: { tracks: this.tracks } };
  }

  /** Await it before taking more from the sender. It announces what was added, and waits while the stream is full. */
  async makeRoom(): Promise<void> {
    const hasRoom = this.#dropPlayed();
    this.#announce();
    if (!hasRoom) await unlessAborted(new Promise<void>((resolve) => { this.#hasRoom = resolve; }), this.#signal);
  }

  watch(listener: () => void, signal: AbortSignal): void {
    this.#changes.addEventListener('change', listener, { signal });
    // It may have failed while its decoder was being found.
    if (this.failure) queueMicrotask(() => this.#announce());
  }

  nextChange(): Promise<void> {
    return new Promise((resolve) => this.#changes.addEventListener('change', () => resolve(), { once: true }));
  }

  playheadMoved({ playedSeconds = 0, config }: GrowingTrack): void {
    if (this.breaksOff && !this.failure && playedSeconds >= this.seconds - 1 / config.sampleRate) {
      this.failure = this.#cause;
      queueMicrotask(() => this.#announce());
    }
    if (!this.#hasRoom || !this.#dropPlayed()) return;
    this.#hasRoom();
    this.#hasRoom = undefined;
  }

  /** Tells whether there is room. */
  #dropPlayed(): boolean {
    if (this.heldBytes < this.#limitBytes) return true;
    const first = Math.min(...this.tracks.map(({ firstFrame, config }) => firstFrame / config.sampleRate));
    const playheads = this.tracks.flatMap(({ playedSeconds }) => playedSeconds ?? []);
    const played = this.dropsUnplayed ? this.seconds : playheads.length ? Math.min(...playheads) : 0;
    const last = played - Math.min(KEPT_BEHIND_SECONDS, (this.seconds - first) / 4);
    for (let cut = first; cut < last && this.heldBytes > this.#limitBytes * FILL_AFTER_DROPPING;) {
      cut = Math.min(last, cut + DROP_STEP_SECONDS);
      for (const track of this.tracks) track.dropBefore(cut);
    }
    return this.heldBytes < this.#limitBytes;
  }

  #announce(): void {
    this.#changes.dispatchEvent(new Event('change'));
  }
}
